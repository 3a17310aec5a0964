vfd_unit_test(commands SOURCES table.c USES vfd_module)
vfd_unit_test(statements SOURCES table.c USES vfd_script)
vfd_shell_test(names)
vfd_shell_test(writing)
