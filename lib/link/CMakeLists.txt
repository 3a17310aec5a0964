vfd_library(link
    SOURCES attached.c estimate.c fault.c file.c i2c.c link.c rig.c serial.c server.c simulated.c
            spi.c state.c usb.c
    USES vfd_sim PkgConfig::HIDAPI Threads::Threads)
