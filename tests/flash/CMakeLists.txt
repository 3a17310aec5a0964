vfd_unit_test(csv USES vfd_flash)
foreach(name faults pages progress stock)
    vfd_unit_test(${name} SOURCES product.c USES vfd_flash)
endforeach()
