vfd_library(link
    SOURCES enumerate.c file.c i2c.c link.c pty_server.c serial.c simulator.c spi.c
    USES vfd_sim Threads::Threads)

# Only the USB link needs hidapi. Without it, everything else is still built.
pkg_check_modules(HIDAPI IMPORTED_TARGET GLOBAL hidapi-hidraw)
if(HIDAPI_FOUND)
    target_sources(vfd_link PRIVATE usb.c usb_enumerate.c)
    target_link_libraries(vfd_link PRIVATE PkgConfig::HIDAPI)
else()
    message(WARNING "hidapi-hidraw was not found, so vfdflash will have no USB support.")
    target_sources(vfd_link PRIVATE usb_unavailable.c)
endif()
