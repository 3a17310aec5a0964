vfd_library(raster
    SOURCES builtin_font.c builtin_font_shapes.c raster.c
    USES vfd_base)
