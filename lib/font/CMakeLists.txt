pkg_check_modules(FONTCONFIG REQUIRED IMPORTED_TARGET GLOBAL fontconfig)
pkg_check_modules(UNIBREAK REQUIRED IMPORTED_TARGET GLOBAL libunibreak)

vfd_library(font
    SOURCES box_drawing.c cell_fitter.c cell_font.c cell_glyph.c cell_options.c cell_strikes.c
            characters.c charmap.c condense.c face.c font_file.c font_lookup.c font_options.c
            grid_fitting.c homoglyphs.c label.c label_fitter.c lint.c paragraph.c pieces.c
            png_glyphs.c proportional_font.c rasterize.c shaper.c small_size_fitting.c stems.c strike.c
            substitute.c text_layout.c thread_pool.c typesetter.c typesetter_pool.c variation.c
    USES vfd_picture PkgConfig::FONTCONFIG PkgConfig::FREETYPE PkgConfig::FRIBIDI
         PkgConfig::HARFBUZZ PkgConfig::UNIBREAK PkgConfig::UTF8PROC PkgConfig::ZLIB
         Threads::Threads m)
