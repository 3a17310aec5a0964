vfd_library(picture
    SOURCES binarize.c compare.c converter.c decode_gif.c decode_png.c decoder.c detail.c
            diagnostics.c encode_png.c frame_source.c geometry.c ink.c picture.c resample.c
            settings.c thin_lines.c thumbnail.c trim.c
    USES vfd_module PkgConfig::PNG GIF::GIF)
