/* Dots as they look on a module's display: as a picture, as an animation, or in a terminal. */
#ifndef VFD_PREVIEW_PREVIEW_H
#define VFD_PREVIEW_PREVIEW_H

#include "module/module.h"

enum { VFD_FULL_BRIGHTNESS = 100, VFD_ANY_COLUMNS = INT32_MAX };

typedef struct {
    vfd_raster dots;    /* of any size */
    int32_t brightness; /* in percent */
    int32_t ms;
} vfd_preview_frame;

/* Adds a PNG file to `out`. */
bool vfd_preview_png(vfd_job *job, const vfd_module *module, const vfd_raster *dots,
                     int32_t brightness, vfd_buffer *out);

/*
 * Adds a looping GIF file of one frame or more, all of one size. Each starts within 20 ms of its
 * time; one that is too short for a GIF to show may be left out.
 */
bool vfd_preview_gif(vfd_job *job, const vfd_module *module, const vfd_preview_frame *frames,
                     size_t count, vfd_buffer *out);

/*
 * Adds lines of UTF-8 block characters in a frame, a column for each dot. To keep within `columns`,
 * it uses Braille patterns instead, and then draws in parts.
 */
void vfd_preview_terminal(const vfd_module *module, const vfd_raster *dots, int32_t columns,
                          bool colour, vfd_buffer *out);

/*
 * The same for a picture that is to be seen at a glance. Where its parts would not fit in `window`,
 * it is squeezed to the window's width instead, and a line says so.
 */
bool vfd_preview_terminal_whole(vfd_job *job, const vfd_module *module, const vfd_raster *dots,
                                vfd_size window, bool colour, vfd_buffer *out);

#endif
