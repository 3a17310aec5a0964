vfd_library(sim
    SOURCES fault.c fault_injector.c flash_memory.c glyph.c gp1202b02c.c gp1219a01a.c
            gp1232a02a.c gp12x2.c m202sd16la.c
            scroll_text.c sim.c state_file.c state_format.c gp1212a02a/bitmaps.c gp1212a02a/clock.c
            gp1212a02a/flash_rom.c gp1212a02a/model.c gp1212a02a/scroll.c gp1212a02a/text.c
    USES vfd_module PkgConfig::ZLIB)
