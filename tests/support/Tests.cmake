# The kinds of test. Each is named DIRECTORY/NAME, so `ctest -R ^script/` runs one directory.

pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

set(VFD_SUPPORT ${CMAKE_CURRENT_LIST_DIR})
set(VFD_PREFIX ${PROJECT_BINARY_DIR}/installed)

add_library(vfd_test_support STATIC ${VFD_SUPPORT}/unit.c)
target_include_directories(vfd_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(vfd_test_support PUBLIC VFD_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(vfd_test_support PUBLIC vfd_raster PkgConfig::CMOCKA)

set(VFD_TEST_PAGE ${PROJECT_BINARY_DIR}/page/vfdbmp.html)
add_test(NAME build-page COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${PROJECT_SOURCE_DIR}/web
         ${PROJECT_BINARY_DIR}/page --build-generator Ninja --build-noclean
         --build-options -DVFD_WERROR=ON)
set_tests_properties(build-page PROPERTIES FIXTURES_SETUP page TIMEOUT 300)

# Builds and installs the tools as a user gets them: optimised, with no sanitizer and no tests.
add_test(NAME install COMMAND ${VFD_SUPPORT}/install.sh
         ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/plain ${VFD_TEST_PAGE} ${VFD_PREFIX})
set_tests_properties(install PROPERTIES FIXTURES_SETUP installed FIXTURES_REQUIRED page TIMEOUT 900)

function(vfd_add_test name tools)
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME directory)
    add_test(NAME ${directory}/${name} COMMAND ${ARGN})
    # A sanitizer's report must not pass for the exit code of bad input.
    set_tests_properties(${directory}/${name} PROPERTIES TIMEOUT 600
        ENVIRONMENT "ASAN_OPTIONS=exitcode=99;UBSAN_OPTIONS=exitcode=99:print_stacktrace=1"
        ENVIRONMENT_MODIFICATION
            "PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PATH=path_list_prepend:${tools}")
    if(tools STREQUAL ${VFD_PREFIX}/bin)
        set_tests_properties(${directory}/${name} PROPERTIES FIXTURES_REQUIRED installed)
    endif()
endfunction()

# vfd_unit_test(NAME [SOURCES file...] USES target...): the cmocka program NAME.c.
function(vfd_unit_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME directory)
    add_executable(test_${directory}_${name} ${name}.c ${arg_SOURCES})
    target_link_libraries(test_${directory}_${name} PRIVATE vfd_test_support ${arg_USES})
    vfd_add_test(${name} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} test_${directory}_${name})
endfunction()

# vfd_shell_test(NAME [INSTALLED]): the script NAME.sh, with the sanitized or the installed tools.
function(vfd_shell_test name)
    set(tools ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
    if(INSTALLED IN_LIST ARGN)
        set(tools ${VFD_PREFIX}/bin)
    endif()
    vfd_add_test(${name} ${tools} bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh)
endfunction()

# vfd_case_tests(): one test for each cases/STEM.run; see run-case.sh.
function(vfd_case_tests)
    file(GLOB cases CONFIGURE_DEPENDS cases/*.run)
    foreach(case IN LISTS cases)
        cmake_path(GET case STEM stem)
        vfd_add_test(${stem} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${VFD_SUPPORT}/run-case.sh ${case})
    endforeach()
endfunction()
