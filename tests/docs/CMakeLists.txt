vfd_shell_test(commands INSTALLED)
vfd_shell_test(links)
vfd_shell_test(manuals INSTALLED)
