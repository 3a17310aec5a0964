#include "font/stems.h"

#include <stdlib.h>

static int32_t run_at(const vfd_raster *dots, int32_t x, int32_t y)
{
    if (vfd_raster_get(dots, x - 1, y)) {
        return 0;
    }
    int32_t width = 0;
    while (vfd_raster_get(dots, x + width, y)) {
        width++;
    }
    return width;
}

static int32_t index_of_most(const int32_t counts[VFD_STEM_LIMIT + 1])
{
    int32_t best = 0;
    for (int32_t width = 1; width <= VFD_STEM_LIMIT; width++) {
        if (counts[width] > counts[best]) {
            best = width;
        }
    }
    return best;
}

vfd_stems vfd_stems_measure(const vfd_raster *dots, int32_t length)
{
    vfd_stems stems = {0};
    int32_t runs[VFD_STEM_LIMIT + 1] = {0};
    for (int32_t y = 0; y < dots->height; y++) {
        int32_t crossings = 0;
        for (int32_t x = 0; x < dots->width; x++) {
            const int32_t width = run_at(dots, x, y);
            crossings += width > 0;
            if (width == 0 || width > VFD_STEM_LIMIT) {
                continue;
            }
            runs[width]++;
            if (run_at(dots, x, y - 1) == width) {
                continue; /* it was counted at its top */
            }
            int32_t rows = 1;
            while (run_at(dots, x, y + rows) == width) {
                rows++;
            }
            if (rows >= length && rows > width) {
                stems.rows[width] += rows;
            }
        }
        stems.gaps += VFD_MAX(0, crossings - 1);
    }
    stems.commonest_run = index_of_most(runs);
    return stems;
}

int32_t vfd_stems_width(const vfd_stems *stems)
{
    const int32_t width = index_of_most(stems->rows);
    return width ? width : stems->commonest_run;
}

int32_t vfd_stems_error(const vfd_stems *stems, int32_t width)
{
    int32_t error = 0;
    for (int32_t other = 1; other <= VFD_STEM_LIMIT; other++) {
        error += stems->rows[other] * abs(other - width);
    }
    /* A row crosses a diagonal or a curve at a slant, so there it may be half as wide again. */
    if (stems->commonest_run < width || stems->commonest_run > width + width / 2) {
        error += index_of_most(stems->rows) ? 1 : 2 * abs(stems->commonest_run - width);
    }
    return error;
}
