add_library(io_faults MODULE io_faults.c)
set_target_properties(io_faults PROPERTIES COMPILE_OPTIONS -Wall LINK_OPTIONS "") # no sanitizer

foreach(name clone cmake completion examples io_faults package rebuilds same-bytes starter)
    vfd_shell_test(${name} INSTALLED)
endforeach()
set_property(TEST packaging/io_faults APPEND PROPERTY ENVIRONMENT IO_FAULT_LIBRARY=$<TARGET_FILE:io_faults>)
set_property(TEST packaging/package APPEND PROPERTY ENVIRONMENT
             CPACK_CONFIG=${PROJECT_BINARY_DIR}/plain/CPackConfig.cmake)
