vfd_unit_test(csv USES vfd_station)
foreach(name out_of_memory unit_values visual_check)
    vfd_unit_test(${name} SOURCES ../flash/product.c USES vfd_product vfd_station)
endforeach()
