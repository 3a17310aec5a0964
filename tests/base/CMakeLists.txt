foreach(name files names raster text values)
    vfd_unit_test(${name})
endforeach()
