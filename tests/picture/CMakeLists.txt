foreach(name gif glass)
    vfd_unit_test(${name} USES vfd_picture)
endforeach()
