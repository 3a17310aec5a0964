/* A picture that has been read and scaled, and can now be tried with any ink, cheaply. */
#ifndef VFD_PICTURE_CONVERTER_H
#define VFD_PICTURE_CONVERTER_H

#include "picture/ink.h"
#include "raster/tile.h"

typedef struct {
    vfd_frame_source frame_source;
    vfd_picture_geometry geometry;
    vfd_tones tones;
    /* What vfd_converter_set_ink() was given, and what it made of "auto". */
    vfd_picture_settings settings;
    vfd_ink_choice choice;
    int32_t threshold;
    int32_t finer; /* a threshold that shows details which the usual one loses; or 0 */
} vfd_converter;

/* With no module, the picture keeps its own size. Close the converter even if this fails. */
bool vfd_converter_open(vfd_job *job, vfd_location from, const vfd_module *module,
                        const vfd_strings *files, const vfd_picture_settings *settings,
                        vfd_converter *converter);

/* Takes the ink, threshold, dither, thin lines and inversion of `settings`. */
bool vfd_converter_set_ink(vfd_converter *converter, const vfd_picture_settings *settings);

/* A frame on a new canvas. */
bool vfd_converter_render(const vfd_converter *converter, int32_t frame, vfd_raster *dots);

/* Whether nearly all of the first frame's border is light. */
bool vfd_converter_has_light_background(const vfd_converter *converter);

/* Says what was chosen, and warns of a result that cannot be meant. `lit` counts in all frames. */
void vfd_converter_diagnose(const vfd_converter *converter, size_t lit);

/* Adds the tiles of vfd_picture_compare(), and leaves the converter with some other ink. */
bool vfd_converter_compare(vfd_converter *converter, vfd_tiles *tiles);

void vfd_converter_close(vfd_converter *converter);

#endif
