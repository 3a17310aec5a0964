/* A thin stroke shows as a ridge in the coverage. A slit is the same with the coverage inverted. */
#include "picture/regions/strokes.h"

#include "picture/runs.h"

/* A ridge stands out from both sides by this much. Less coverage counts as none. */
enum { RIDGE_HEIGHT = 30 };

/* A shape is wider than a stroke if three dots across it hold this much. */
enum { WIDE_SHAPE = 384 };

typedef struct {
    const uint8_t *coverage;
    vfd_size size;
    int32_t inversion; /* 0, or 255 to invert the coverage by exclusive or */
} view;

/* Around the picture nothing is lit. */
static int32_t ink_at(const view *self, vfd_point at, vfd_point step, int32_t steps)
{
    const int32_t x = at.x + step.x * steps;
    const int32_t y = at.y + step.y * steps;
    if (x < 0 || y < 0 || x >= self->size.width || y >= self->size.height) {
        return self->inversion;
    }
    return self->coverage[y * self->size.width + x] ^ self->inversion;
}

/* Whether the dot is only the rim of a wider shape that lies against it, as at a disc's top. */
static bool is_rim(const view *self, vfd_point at, vfd_point across, int32_t side)
{
    const vfd_point inside = {at.x + across.y * side, at.y + across.x * side};
    const vfd_point outside = {at.x - across.y * side, at.y - across.x * side};
    for (int32_t i = -1; i <= 1; i++) {
        if (ink_at(self, outside, across, i) >= RIDGE_HEIGHT) {
            return false;
        }
    }
    const int32_t width = ink_at(self, inside, across, -1) + ink_at(self, inside, across, 0) +
                          ink_at(self, inside, across, 1);
    return width >= WIDE_SHAPE;
}

static bool is_ridge(const view *self, vfd_point at, vfd_point across)
{
    const int32_t ink = ink_at(self, at, across, 0);
    const int32_t before = ink_at(self, at, across, -1);
    const int32_t after = ink_at(self, at, across, 1);
    if (before >= ink || after > ink) {
        return false;
    }
    const int32_t foot = VFD_MAX(VFD_MIN(before, ink_at(self, at, across, -2)),
                                 VFD_MIN(after, ink_at(self, at, across, 2)));
    return ink - foot >= RIDGE_HEIGHT && !is_rim(self, at, across, -1) &&
           !is_rim(self, at, across, 1);
}

static bool is_on_stroke(const view *self, vfd_point at)
{
    return is_ridge(self, at, (vfd_point){1, 0}) || is_ridge(self, at, (vfd_point){0, 1});
}

void vfd_regions_keep_strokes(const uint8_t *coverage, vfd_raster *dots)
{
    const vfd_size size = {dots->width, dots->height};
    const view views[] = {{coverage, size, 0}, {coverage, size, VFD_TONE_FULL}};
    uint8_t *dot = dots->dots;
    for (vfd_point at = {0, 0}; at.y < size.height; at.y++) {
        for (at.x = 0; at.x < size.width; at.x++, dot++) {
            /* A dot on both a stroke and a slit, as between the parts of an i, stays as it is. */
            if (is_on_stroke(&views[*dot], at) && !is_on_stroke(&views[!*dot], at)) {
                *dot ^= 1;
            }
        }
    }
}
