foreach(name fault_rates faults progress restarts)
    vfd_unit_test(${name} SOURCES fixture.c product.c USES vfd_product vfd_station)
endforeach()
