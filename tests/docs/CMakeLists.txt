vfd_shell_test(commands INSTALLED)
vfd_shell_test(manuals)
