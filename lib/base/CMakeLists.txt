vfd_library(base
    SOURCES buffer.c clock.c csource.c depfile.c guess.c input.c job.c message.c option.c output.c
            plainfont.c plainfont_shapes.c quota.c raster.c text.c value.c
    USES PkgConfig::UTF8PROC)
