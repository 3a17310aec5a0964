pkg_check_modules(UMOCKDEV REQUIRED IMPORTED_TARGET umockdev-1.0)
add_executable(mock_modules mock.c)
target_link_libraries(mock_modules PRIVATE vfd_sim PkgConfig::UMOCKDEV)

foreach(name buses check confirm erase_wait faults records scan send serial_numbers station usb write)
    vfd_shell_test(${name})
endforeach()
vfd_shell_test(installed INSTALLED)
