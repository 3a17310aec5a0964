vfd_unit_test(plainfont)
