vfd_library(font
    SOURCES boxes.c characters.c charmap.c drawn.c face.c fit.c fit_glyph.c fit_strikes.c font.c
            fontfile.c grid.c ink.c label.c layout.c options.c review.c shape.c small.c standin.c
            strike.c typeface.c workers.c
    USES vfd_picture PkgConfig::FREETYPE PkgConfig::FRIBIDI PkgConfig::HARFBUZZ
         PkgConfig::UTF8PROC PkgConfig::ZLIB Threads::Threads)
