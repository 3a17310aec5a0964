/*
 * A line that covers less than half a dot falls below the threshold, but it still shows as a ridge
 * in the means. A dark line on a lit background is the same with the tones turned over.
 */
#include "picture/binarize.h"

typedef struct {
    const vfd_tones *tones;
    vfd_plane plane;
    int32_t turn; /* 0, or 255 to turn a tone over by exclusive or */
    int32_t threshold;
} view;

/* Around the picture there is no ink. */
static int32_t tone_at(const view *self, const uint8_t *tones, int32_t x, int32_t y)
{
    const vfd_size size = self->tones->size;
    const bool inside = x >= 0 && y >= 0 && x < size.width && y < size.height;
    return (inside ? tones[y * size.width + x] : 0) ^ self->turn;
}

static int32_t mean_at(const view *self, vfd_point at, vfd_point step, int32_t steps)
{
    return tone_at(self, self->plane.mean, at.x + step.x * steps, at.y + step.y * steps);
}

static int32_t most_at(const view *self, int32_t x, int32_t y)
{
    return tone_at(self, self->turn ? self->plane.least : self->plane.most, x, y);
}

static int32_t least_at(const view *self, int32_t x, int32_t y)
{
    return tone_at(self, self->turn ? self->plane.most : self->plane.least, x, y);
}

/* Whether the dot is only the rim of a shape that lies against it, with nothing beyond. */
static bool is_rim(const view *self, vfd_point at, vfd_point across, int32_t side)
{
    const vfd_point along = {across.y * side, across.x * side};
    if (mean_at(self, at, along, 1) < self->threshold) {
        return false;
    }
    for (int32_t i = -1; i <= 1; i++) {
        if (most_at(self, at.x - along.x + i * across.x, at.y - along.y + i * across.y) >=
            self->threshold) {
            return false;
        }
    }
    return true;
}

static bool is_ridge(const view *self, vfd_point at, vfd_point across)
{
    const int32_t mean = mean_at(self, at, across, 0);
    const int32_t before = mean_at(self, at, across, -1);
    const int32_t after = mean_at(self, at, across, 1);
    if (before >= mean || after > mean) {
        return false;
    }
    /* A line lies in two dots at most; past them, the tone must fall halfway to the background. */
    const int32_t background = least_at(self, at.x, at.y);
    const int32_t foot = VFD_MAX(VFD_MIN(before, mean_at(self, at, across, -2)),
                                 VFD_MIN(after, mean_at(self, at, across, 2)));
    if (2 * (foot - background) > mean - background) {
        return false;
    }
    /* With less ink than a line half a pixel wide would leave, it is a speck. */
    const vfd_tones *tones = self->tones;
    const int64_t pixels = across.x ? tones->pixels.width : tones->pixels.height;
    const int64_t dots = across.x ? tones->size.width : tones->size.height;
    const int32_t ink = mean - foot + VFD_MAX(0, VFD_MAX(before, after) - foot);
    return pixels * 2 * ink >= (most_at(self, at.x, at.y) - foot) * dots &&
           !is_rim(self, at, across, -1) && !is_rim(self, at, across, 1);
}

/* Whether a fainter line continues within two dots, the most that one across it can lie in. */
static bool continues(const view *self, vfd_point at, vfd_point across, int32_t side)
{
    const int32_t mean = mean_at(self, at, across, 0);
    for (int32_t i = 0; i < 2; i++) {
        at = (vfd_point){at.x + across.y * side, at.y + across.x * side};
        if (mean_at(self, at, across, 0) < mean && is_ridge(self, at, across)) {
            return true;
        }
    }
    return false;
}

/* Where two lines cross, there is no ridge, but a line at both sides. */
static bool is_on_line(const view *self, vfd_point at, vfd_point across)
{
    return is_ridge(self, at, across) ||
           (continues(self, at, across, -1) && continues(self, at, across, 1));
}

void vfd_binarize_keep_lines(const vfd_tones *tones, vfd_plane plane, int32_t threshold,
                             vfd_raster *dots)
{
    if (plane.most == plane.mean) {
        return;
    }
    const view views[] = {{tones, plane, 0, threshold},
                          {tones, plane, VFD_TONE_FULL, VFD_TONE_FULL + 1 - threshold}};
    size_t i = 0;
    for (vfd_point at = {0, 0}; at.y < dots->height; at.y++) {
        for (at.x = 0; at.x < dots->width; at.x++, i++) {
            const view *lost = &views[dots->dots[i]];
            if (plane.least[i] < threshold && plane.most[i] >= threshold &&
                (is_on_line(lost, at, (vfd_point){1, 0}) ||
                 is_on_line(lost, at, (vfd_point){0, 1}))) {
                dots->dots[i] ^= 1;
            }
        }
    }
}
