cmake_minimum_required(VERSION 3.25)
project(crema C)

# The tools run on this computer, so a cross-compiler's sysroot is no place to look for them.
find_package(vfdtools 1.0 REQUIRED NO_CMAKE_FIND_ROOT_PATH)

add_library(display STATIC ../display.c)
vfdtools_add_product(display ../../assets/gp1212a02a/product.yaml NAME crema)

if(NOT CMAKE_CROSSCOMPILING)
    add_executable(firmware ../host.c)
    target_link_libraries(firmware PRIVATE display)
endif()

set(PORT /dev/ttyUSB0 CACHE STRING "The port that the target `flash` writes to")
add_custom_target(flash USES_TERMINAL VERBATIM DEPENDS crema_vfdimg
    COMMAND vfdtools::vfdflash write $<TARGET_PROPERTY:crema_vfdimg,VFD_IMAGE> --port ${PORT})
