/* Points, sizes and rectangles. X runs to the right, and Y downwards. */
#ifndef VFD_BASE_COORDINATES_H
#define VFD_BASE_COORDINATES_H

#include <stdint.h>

typedef struct {
    int32_t x, y;
} vfd_point;

typedef struct {
    int32_t width, height;
} vfd_size;

typedef struct {
    int32_t x, y, width, height;
} vfd_rect;

#endif
