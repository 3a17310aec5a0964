vfd_shell_test(image)
