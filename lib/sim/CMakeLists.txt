vfd_library(sim
    SOURCES film.c flash.c glyph.c line.c sim.c state.c
            gp1212a02a/boxes.c gp1212a02a/clock.c gp1212a02a/from.c gp1212a02a/model.c
            gp1212a02a/scroll.c gp1212a02a/text.c
            gp1202b02c.c gp1219a01a.c m202sd16la.c
    USES vfd_module vfd_picture PkgConfig::ZLIB)
