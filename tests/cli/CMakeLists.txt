vfd_shell_test(messages)
