vfd_unit_test(plainfont)
vfd_unit_test(standin USES vfd_font)
