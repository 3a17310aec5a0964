foreach(name animation decoders formats geometry ink manifests outputs sources svg)
    vfd_shell_test(${name})
endforeach()
vfd_shell_test(limits INSTALLED)
