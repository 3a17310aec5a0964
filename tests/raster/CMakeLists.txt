vfd_unit_test(builtin_font)
vfd_unit_test(raster)
