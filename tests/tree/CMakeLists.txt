vfd_shell_test(layers)
