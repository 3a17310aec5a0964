# vfdflash as a build without hidapi links it, from the objects that are already there.
add_executable(vfdflash_without_usb
    $<TARGET_OBJECTS:vfdflash> ${PROJECT_SOURCE_DIR}/lib/link/usb_unavailable.c)
target_link_libraries(vfdflash_without_usb PRIVATE $<TARGET_PROPERTY:vfdflash,LINK_LIBRARIES>)

vfd_shell_test(without_hidapi)

add_library(usb_serial MODULE usb_serial.c)
set_target_properties(usb_serial PROPERTIES COMPILE_OPTIONS -Wall LINK_OPTIONS "" # no sanitizer
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
vfd_shell_test(serial)
vfd_shell_test(gp1232a02a)
