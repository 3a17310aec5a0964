vfd_unit_test(names USES vfd_codegen)
vfd_shell_test(header)
