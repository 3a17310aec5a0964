cmake_minimum_required(VERSION 3.25)
include(cmake/Version.cmake)
project(vfdtools VERSION ${VFD_VERSION} LANGUAGES C
        DESCRIPTION "Asset toolchain for Futaba vacuum fluorescent display modules")

option(BUILD_TESTING "Build the tests" ON)
option(VFD_BENCH "Build the benchmark's programs even without the tests" OFF)
option(VFD_FUZZ "Build the fuzz targets with libFuzzer; needs Clang" OFF)
option(VFD_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(VFD_WERROR "Treat compiler warnings as errors" OFF)
set(VFD_PAGE "" CACHE FILEPATH "A built vfdbmp.html to install; see web/CMakeLists.txt")

# Git ignores a build directory of any name.
if(NOT EXISTS ${PROJECT_BINARY_DIR}/CMakeLists.txt)
    file(WRITE ${PROJECT_BINARY_DIR}/.gitignore "*\n")
endif()

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(lib)
add_subdirectory(tools)
add_subdirectory(packaging)

if(BUILD_TESTING OR VFD_BENCH)
    add_subdirectory(bench)
endif()
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
