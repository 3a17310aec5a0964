vfd_shell_test(selftest)
