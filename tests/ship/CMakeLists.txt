add_library(ship_mishap MODULE mishap.c)
set_target_properties(ship_mishap PROPERTIES COMPILE_OPTIONS -Wall LINK_OPTIONS "") # no sanitizer

foreach(name clone cmake completion examples mishaps package rebuilds same-bytes starter)
    vfd_shell_test(${name} INSTALLED)
endforeach()
set_property(TEST ship/mishaps APPEND PROPERTY ENVIRONMENT MISHAP_LIBRARY=$<TARGET_FILE:ship_mishap>)
set_property(TEST ship/package APPEND PROPERTY ENVIRONMENT
             CPACK_CONFIG=${PROJECT_BINARY_DIR}/plain/CPackConfig.cmake)
