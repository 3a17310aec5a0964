# The conversion itself. It needs no file, thread or decoder, so it also compiles to WebAssembly.
set(VFD_PICTURE_CORE_SOURCES
    auto_threshold.c background.c binarize.c cells.c compare.c converter.c diagnostics.c geometry.c
    margins.c memory_picture.c pixel_art.c resample.c runs.c settings.c shape_ink.c thin_lines.c
    tones.c
    regions/borders.c regions/classify.c regions/components.c regions/coverage.c regions/fragments.c
    regions/gaps.c regions/lettering.c regions/lighting.c regions/lost_detail.c regions/max_cut.c
    regions/outlines.c regions/photograph.c regions/regions.c regions/samples.c regions/segment.c
    regions/strokes.c)
