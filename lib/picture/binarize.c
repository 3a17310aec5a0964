#include "picture/binarize.h"

#include <string.h>

enum { BAYER_BITS = 3, BAYER_STEPS = 1 << 2 * BAYER_BITS };

/* Errors are kept in sixteenths, and reach two dots to either side and two rows down. */
enum { PARTS = 16, REACH = 2, SPAN = 2 * REACH + 1 };

typedef uint8_t kernel[REACH + 1][SPAN];

static const kernel floyd_steinberg = {{0, 0, 0, 7, 0}, {0, 3, 5, 1, 0}, {0, 0, 0, 0, 0}};
static const kernel atkinson = {{0, 0, 0, 2, 2}, {0, 2, 2, 2, 0}, {0, 0, 2, 0, 0}};

void vfd_binarize_threshold(vfd_plane plane, int32_t threshold, vfd_raster *dots)
{
    const size_t count = (size_t)dots->width * (size_t)dots->height;
    const uint8_t least = (uint8_t)threshold;
    uint8_t *lit = dots->dots;
    for (size_t i = 0; i < count; i++) {
        lit[i] = plane.mean[i] >= least;
    }
}

/* Bends the scale of tones so that `threshold` lies in its middle. */
static int32_t centred(int32_t tone, int32_t threshold)
{
    if (tone < threshold) {
        return tone * VFD_THRESHOLD_MIDDLE / threshold;
    }
    return VFD_TONE_FULL - (VFD_TONE_FULL - tone) * (VFD_TONE_FULL - VFD_THRESHOLD_MIDDLE) /
                               VFD_MAX(1, VFD_TONE_FULL - threshold);
}

static int32_t bayer_step(int32_t x, int32_t y)
{
    int32_t step = 0;
    for (int32_t bit = 0; bit < BAYER_BITS; bit++) {
        step = step << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    return step;
}

static void dither_ordered(const uint8_t *tones, int32_t threshold, vfd_raster *dots)
{
    for (int32_t y = 0; y < dots->height; y++) {
        for (int32_t x = 0; x < dots->width; x++) {
            const int32_t needed = (2 * bayer_step(x, y) + 1) * VFD_TONE_FULL;
            vfd_raster_set(dots, x, y, centred(*tones++, threshold) * 2 * BAYER_STEPS > needed);
        }
    }
}

/* `errors` is the dot's place in the first of three rows that are `stride` apart. */
static bool diffuse_dot(int32_t tone, const kernel shares, int32_t *errors, ptrdiff_t stride)
{
    const int32_t wanted = tone + *errors / PARTS;
    /* What is fully dark or lit stays clean, so no stray dot lands on a transparent background. */
    const bool lit = tone == VFD_TONE_FULL || (tone > 0 && wanted >= VFD_THRESHOLD_MIDDLE);
    const int32_t error = wanted - (lit ? VFD_TONE_FULL : 0);
    for (ptrdiff_t y = 0; y <= REACH; y++) {
        for (ptrdiff_t x = 0; x < SPAN; x++) {
            errors[y * stride + x - REACH] += error * shares[y][x];
        }
    }
    return lit;
}

static bool diffuse(vfd_job *job, const uint8_t *tones, int32_t threshold, const kernel shares,
                    vfd_raster *dots)
{
    const size_t stride = (size_t)dots->width + SPAN;
    int32_t *errors = vfd_alloc(job, (REACH + 1) * stride, sizeof *errors);
    if (!errors) {
        return false;
    }
    for (int32_t y = 0; y < dots->height; y++) {
        for (int32_t x = 0; x < dots->width; x++) {
            const int32_t tone = centred(*tones++, threshold);
            vfd_raster_set(dots, x, y,
                           diffuse_dot(tone, shares, errors + REACH + x, (ptrdiff_t)stride));
        }
        memmove(errors, errors + stride, REACH * stride * sizeof *errors);
        memset(errors + REACH * stride, 0, stride * sizeof *errors);
    }
    vfd_release(job, errors);
    return true;
}

bool vfd_binarize_dither(vfd_job *job, vfd_plane plane, int32_t threshold, vfd_dither dither,
                         vfd_raster *dots)
{
    if (dither == VFD_DITHER_BAYER) {
        dither_ordered(plane.mean, threshold, dots);
        return true;
    }
    return diffuse(job, plane.mean, threshold,
                   dither == VFD_DITHER_ATKINSON ? atkinson : floyd_steinberg, dots);
}
