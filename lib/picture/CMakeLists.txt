vfd_library(picture
    SOURCES canvas.c face.c glass.c pngwrite.c sheet.c terminal.c
    USES vfd_module PkgConfig::PNG GIF::GIF)
