foreach(name animation formats geometry ink outputs sources)
    vfd_shell_test(${name})
endforeach()
vfd_shell_test(limits INSTALLED)
