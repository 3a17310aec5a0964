foreach(name files text values)
    vfd_unit_test(${name})
endforeach()
