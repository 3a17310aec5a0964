# The logo converter as one web page, vfdbmp.html. `./run page` builds it. This is a project of its
# own, because it has another compiler than the tools.
cmake_minimum_required(VERSION 3.25)
set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_SOURCE_DIR}/wasm/toolchain.cmake)
project(vfdtools-page LANGUAGES C)

cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH root)
include(${root}/cmake/Compiler.cmake)
include(${root}/cmake/Targets.cmake)
include(${root}/cmake/Version.cmake)
include(${root}/lib/picture/core.cmake)
find_program(ESBUILD esbuild REQUIRED)
find_file(UTF8PROC_HEADER utf8proc.h REQUIRED NO_CMAKE_FIND_ROOT_PATH PATHS /usr/include)

# Only this header of the host is visible. The library itself is not linked: see wasm/unused.txt.
configure_file(${UTF8PROC_HEADER} include/utf8proc.h COPYONLY)
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/include)

set(base buffer.c job.c message.c option.c path.c quota.c text.c value.c)
list(TRANSFORM base PREPEND ${root}/lib/base/)
vfd_library(base SOURCES ${base})
add_subdirectory(${root}/lib/raster raster)
add_subdirectory(${root}/lib/module module)
# It needs threads, and no picture needs it.
set_source_files_properties(${root}/lib/module/charset.c TARGET_DIRECTORY vfd_module
                            PROPERTIES HEADER_FILE_ONLY ON)

list(TRANSFORM VFD_PICTURE_CORE_SOURCES PREPEND ${root}/lib/picture/)
add_executable(converter wasm/bridge.c ${VFD_PICTURE_CORE_SOURCES}
               ${root}/lib/codegen/array_header.c ${root}/lib/codegen/c_source.c
               ${root}/lib/preview/canvas.c ${root}/lib/preview/dot_grid.c)
set_target_properties(converter PROPERTIES SUFFIX .wasm LINK_OPTIONS "")
target_link_libraries(converter PRIVATE vfd_module)
# With the stack first, an overflow traps instead of overwriting data.
target_link_options(converter PRIVATE -mexec-model=reactor
    LINKER:--export=malloc,--export=free,--strip-all,--stack-first,-z,stack-size=1048576
    LINKER:--allow-undefined-file=${PROJECT_SOURCE_DIR}/wasm/unused.txt)

file(GLOB scripts CONFIGURE_DEPENDS src/*.js)
add_custom_command(OUTPUT vfdbmp.html VERBATIM
    DEPENDS converter ${scripts} bundle.sh index.html style.css
    COMMAND ${PROJECT_SOURCE_DIR}/bundle.sh ${ESBUILD} $<TARGET_FILE:converter> ${VFD_VERSION}
            vfdbmp.html)
add_custom_target(page ALL DEPENDS vfdbmp.html)
