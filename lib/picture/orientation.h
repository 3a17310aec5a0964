/* Rotating and mirroring, as what they do to the axes of the source. */
#ifndef VFD_PICTURE_ORIENTATION_H
#define VFD_PICTURE_ORIENTATION_H

#include <stdbool.h>

#include "base/coordinates.h"

typedef struct {
    bool swaps;                  /* the result's X runs along the source's Y */
    bool reverses_x, reverses_y; /* of the source */
} vfd_orientation;

static inline bool vfd_is_upright(vfd_orientation orientation)
{
    return !orientation.swaps && !orientation.reverses_x && !orientation.reverses_y;
}

/* The size after rotating, or the reverse. */
static inline vfd_size vfd_oriented(vfd_orientation orientation, vfd_size size)
{
    return orientation.swaps ? (vfd_size){size.height, size.width} : size;
}

/* The pixel, in a source of `size`, that ends up at `at`. */
static inline vfd_point vfd_oriented_origin(vfd_orientation orientation, vfd_size size,
                                            vfd_point at)
{
    if (orientation.swaps) {
        at = (vfd_point){at.y, at.x};
    }
    if (orientation.reverses_x) {
        at.x = size.width - 1 - at.x;
    }
    if (orientation.reverses_y) {
        at.y = size.height - 1 - at.y;
    }
    return at;
}

#endif
