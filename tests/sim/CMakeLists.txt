foreach(name gp1202b02c gp1212a02a_drawing gp1212a02a_flash_rom gp1219a01a gp1232a02a m202sd16la state)
    vfd_unit_test(${name} SOURCES fixture.c USES vfd_sim)
endforeach()
