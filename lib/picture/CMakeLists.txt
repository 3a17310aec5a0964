vfd_library(picture
    SOURCES advice.c canvas.c compare.c detail.c gifread.c glass.c halftone.c ink.c layout.c
            lines.c panel.c picture.c pngread.c pngwrite.c proof.c reel.c settings.c sheet.c
            source.c terminal.c thumbnail.c tones.c trim.c
    USES vfd_module PkgConfig::PNG GIF::GIF)
