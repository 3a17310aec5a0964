/* The pixels of a preview. They index one small palette, so a PNG and a GIF look the same. */
#ifndef VFD_PREVIEW_CANVAS_H
#define VFD_PREVIEW_CANVAS_H

#include "preview/dot_grid.h"

/* From 0, the background, the colours rise to that of a dot at full brightness. */
enum { VFD_COLOUR_LIT = 61, VFD_COLOUR_CAPTION, VFD_COLOUR_SPARE, VFD_COLOURS };

typedef struct {
    uint8_t red, green, blue;
} vfd_colour;

typedef struct {
    int32_t width, height;
    uint8_t *pixels;
} vfd_canvas;

vfd_colour vfd_canvas_colour(int32_t index);

/* An empty canvas. Free it early with vfd_release(job, canvas->pixels). */
bool vfd_canvas_new(vfd_job *job, int32_t width, int32_t height, vfd_canvas *canvas);

static inline uint8_t *vfd_canvas_at(const vfd_canvas *canvas, int32_t x, int32_t y)
{
    return canvas->pixels + (size_t)y * (size_t)canvas->width + (size_t)x;
}

/* The pixels from one point to the next that suit grids of this size, with `points` in all. */
int32_t vfd_canvas_pitch(vfd_size grid, int64_t points);

/* Paints a grid and its glow, which needs room of one `pitch` all round. */
void vfd_canvas_paint(vfd_canvas *canvas, vfd_point at, const vfd_dot_grid *grid, int32_t pitch,
                      int32_t brightness);

/* A new canvas that holds one grid within a margin. */
bool vfd_canvas_of_grid(vfd_job *job, const vfd_dot_grid *grid, int32_t brightness,
                        vfd_canvas *canvas);

#endif
