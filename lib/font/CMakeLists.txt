vfd_library(font
    SOURCES box_drawing.c cell_fitter.c cell_font.c cell_glyph.c cell_options.c cell_strikes.c
            characters.c charmap.c eight_row_glyphs.c face.c font_file.c font_options.c
            grid_fitting.c label.c lint.c png_glyphs.c rasterize.c shape.c strike.c substitute.c
            text_layout.c thread_pool.c
    USES vfd_picture PkgConfig::FREETYPE PkgConfig::FRIBIDI PkgConfig::HARFBUZZ PkgConfig::UTF8PROC
         PkgConfig::ZLIB Threads::Threads)
