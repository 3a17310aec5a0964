vfd_library(link
    SOURCES enumerate.c file.c i2c.c link.c pty_server.c serial.c simulator.c spi.c usb.c
    USES vfd_sim PkgConfig::HIDAPI Threads::Threads)
