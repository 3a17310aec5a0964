foreach(name faults progress)
    vfd_unit_test(${name} SOURCES product.c USES vfd_product vfd_station)
endforeach()
