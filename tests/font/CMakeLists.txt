vfd_unit_test(substitute USES vfd_font)
