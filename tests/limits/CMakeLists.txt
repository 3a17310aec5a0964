vfd_shell_test(images INSTALLED)
vfd_shell_test(manifests INSTALLED)
vfd_shell_test(names)
vfd_shell_test(scripts INSTALLED)
