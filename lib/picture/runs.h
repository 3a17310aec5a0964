/*
 * Rows of pixels, run-length encoded. A logo is mostly long runs of one colour, so a decoded
 * picture takes little memory, and a pass over it takes a fraction of the time of decoding it.
 */
#ifndef VFD_PICTURE_RUNS_H
#define VFD_PICTURE_RUNS_H

#include <string.h>

#include "raster/pixmap.h"

enum { VFD_TONE_FULL = 255 };

typedef struct {
    vfd_rgba colour; /* premultiplied by its alpha */
    uint16_t last;   /* the X of its last pixel */
    uint8_t light;   /* Rec. 601 luma times alpha, rounded down from the file's own precision */
} vfd_pixel_run;

typedef struct {
    const vfd_pixel_run *runs;
    size_t count;
} vfd_pixel_row;

/* The rows of each frame come from the top. A row is valid only during the call. */
typedef struct {
    void (*on_row)(void *context, int32_t frame, int32_t y, vfd_pixel_row row);
    void *context;
} vfd_row_sink;

/* Rec. 601 luma, times 1,000. */
static inline uint32_t vfd_luma_1000(vfd_rgba pixel)
{
    return 299U * pixel.red + 587U * pixel.green + 114U * pixel.blue;
}

/* The run of a pixel that is not premultiplied. */
vfd_pixel_run vfd_pixel_run_of(vfd_rgba pixel, int32_t last);

/* Adds `run` after `count` others, joined to the last if they are alike. Returns the new count. */
static inline size_t vfd_row_append(vfd_pixel_run *runs, size_t count, vfd_pixel_run run)
{
    if (count > 0 && runs[count - 1].light == run.light &&
        memcmp(&runs[count - 1].colour, &run.colour, sizeof run.colour) == 0) {
        count--;
    }
    runs[count] = run;
    return count + 1;
}

/* Encodes pixels that are not premultiplied. `runs` has room for `width` of them. */
vfd_pixel_row vfd_row_encode(const vfd_rgba *pixels, int32_t width, vfd_pixel_run *runs);

/* The run that holds the pixel at `x`. */
const vfd_pixel_run *vfd_row_at(vfd_pixel_row row, int32_t x);

/* The `width` pixels from `left`. It may use `runs`, which has room for `width` of them. */
vfd_pixel_row vfd_row_cut(vfd_pixel_row row, int32_t left, int32_t width, vfd_pixel_run *runs);

/* Rows, one after the other. All zeros is an empty store. */
typedef struct {
    VFD_LIST(vfd_pixel_run) runs;
    VFD_LIST(uint32_t) ends; /* of each row, as an index of `runs` */
} vfd_run_store;

bool vfd_run_store_add(vfd_job *job, vfd_run_store *store, vfd_pixel_row row);
vfd_pixel_row vfd_run_store_row(const vfd_run_store *store, size_t index);

/* Leaves it empty. */
void vfd_run_store_release(vfd_job *job, vfd_run_store *store);

/* The last of the equal pixels that start at `x`. */
int32_t vfd_row_end_of_run(const vfd_rgba *pixels, int32_t x, int32_t width);

#endif
