/*
 * Colours in which distance is roughly perceived difference. This is a linear approximation of
 * CIELAB, with alpha as a fourth axis: black, white and transparent are each 100 from the next.
 * Being linear, it puts an anti-aliased pixel on the line between the two colours that it mixes.
 */
#ifndef VFD_PICTURE_COLOUR_H
#define VFD_PICTURE_COLOUR_H

#include <string.h>

#include "raster/pixmap.h"

enum { VFD_COLOUR_FULL = 100 };

/* Colours closer than this are the same, apart from noise. */
enum { VFD_COLOUR_NOISE = 6 };

/* Colours that differ by this much have a visible edge between them. Less is shading. */
enum { VFD_EDGE_CONTRAST = 25 };

typedef struct {
    int8_t lightness, red_green, yellow_blue, alpha;
} vfd_lab;

/* Of a premultiplied pixel. */
static inline vfd_lab vfd_lab_of(vfd_rgba pixel)
{
    const int32_t red = pixel.red;
    const int32_t green = pixel.green;
    const int32_t blue = pixel.blue;
    return (vfd_lab){(int8_t)((108 * red + 244 * green + 50 * blue) / 1024),
                     (int8_t)((260 * red - 420 * green + 160 * blue) / 1024),
                     (int8_t)((130 * red + 260 * green - 390 * blue) / 1024),
                     (int8_t)(402 * pixel.alpha / 1024)};
}

/* The dot product of the ways from `origin` to `a` and to `b`. */
static inline int32_t vfd_lab_dot(vfd_lab origin, vfd_lab a, vfd_lab b)
{
    return (a.lightness - origin.lightness) * (b.lightness - origin.lightness) +
           (a.red_green - origin.red_green) * (b.red_green - origin.red_green) +
           (a.yellow_blue - origin.yellow_blue) * (b.yellow_blue - origin.yellow_blue) +
           (a.alpha - origin.alpha) * (b.alpha - origin.alpha);
}

static inline bool vfd_lab_equal(vfd_lab a, vfd_lab b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static inline bool vfd_lab_within(vfd_lab a, vfd_lab b, int32_t distance)
{
    return vfd_lab_dot(a, b, b) < distance * distance;
}

/* Rounded down, up to 511. Integers give the same result on every platform. */
static inline int32_t vfd_square_root(int32_t square)
{
    int32_t root = 0;
    for (int32_t bit = 1 << 8; bit > 0; bit >>= 1) {
        root += bit * ((root + bit) * (root + bit) <= square);
    }
    return root;
}

static inline int32_t vfd_lab_distance(vfd_lab a, vfd_lab b)
{
    return vfd_square_root(vfd_lab_dot(a, b, b));
}

#endif
