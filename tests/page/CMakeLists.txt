# Debian's Python, because that is the one with python3-selenium.
foreach(name conversion editing bad_files)
    vfd_add_test(${name} ${VFD_PREFIX}/bin /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}.py)
    set_property(TEST page/${name} APPEND PROPERTY ENVIRONMENT VFD_PAGE=${VFD_TEST_PAGE})
endforeach()
