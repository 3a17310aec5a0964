/* A picture whose size is settled, and which can now be tried with any ink. */
#ifndef VFD_PICTURE_CONVERTER_H
#define VFD_PICTURE_CONVERTER_H

#include "picture/regions/regions.h"
#include "picture/shape_ink.h"
#include "raster/frame.h"
#include "raster/tile.h"

typedef enum {
    VFD_METHOD_GIVEN,      /* the ink is not auto */
    VFD_METHOD_REGIONS,    /* see regions/regions.h */
    VFD_METHOD_TONES,      /* a plain ink, as the settings or the size ask for */
    VFD_METHOD_PHOTOGRAPH, /* a plain ink, because the picture has no flat regions */
} vfd_method;

typedef struct {
    vfd_picture_source *source;
    const vfd_module *module;
    vfd_picture_geometry geometry;

    /* Each is read when it is first needed. */
    vfd_tones tones;
    vfd_regions regions;

    /* What vfd_converter_set_ink() was given, and what it made of "auto". */
    vfd_picture_settings settings;
    vfd_method method;
    vfd_ink_choice choice; /* unless the method is by regions */
    int32_t threshold;
} vfd_converter;

/* Converts every frame and reports on the result. With `tiles`, it also adds the comparison. */
bool vfd_convert_source(vfd_picture_source *source, const vfd_module *module,
                        const vfd_picture_settings *settings, vfd_raster_frames *frames,
                        vfd_tiles *tiles);

/* With no module, it is a drawing that keeps its size. Close the converter even if this fails. */
bool vfd_converter_open(vfd_picture_source *source, const vfd_module *module,
                        const vfd_picture_settings *settings, vfd_converter *converter);

/* Takes the ink, threshold, dither, thin lines and inversion of `settings`. */
bool vfd_converter_set_ink(vfd_converter *converter, const vfd_picture_settings *settings);

/* Makes sure of `tones`. */
bool vfd_converter_read_tones(vfd_converter *converter);

/* A frame on a new canvas. */
bool vfd_converter_render(const vfd_converter *converter, int32_t frame, vfd_raster *dots);

void vfd_converter_close(vfd_converter *converter);

/* diagnostics.c: whether nearly all of the first frame's border is light. It needs `tones`. */
bool vfd_converter_has_light_border(const vfd_converter *converter);

/* diagnostics.c: explains the result and suggests options. `lit` counts in all frames. */
bool vfd_converter_diagnose(vfd_converter *converter, size_t lit);

/* compare.c: adds the tiles of vfd_picture_compare(). It leaves some other ink set. */
bool vfd_converter_compare(vfd_converter *converter, vfd_tiles *tiles);

#endif
