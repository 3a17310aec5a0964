#include "picture/regions/lost_detail.h"

/* Lengths are in hundredths of a dot. */
enum { BLOCK = 8, DOT = 100 };

static int32_t blocks_in(int32_t dots)
{
    return (dots + BLOCK - 1) / BLOCK;
}

static bool is_edge(const vfd_segments *segments, int32_t a, int32_t b)
{
    return segments->labels[a] != segments->labels[b] &&
           !vfd_lab_within(vfd_region_at(segments, a)->colour, vfd_region_at(segments, b)->colour,
                           VFD_EDGE_CONTRAST);
}

int32_t *vfd_detail_measure(vfd_job *job, const vfd_segments *segments)
{
    const vfd_samples *samples = segments->samples;
    const vfd_size size = samples->size;
    const vfd_size dots = samples->dots;
    const vfd_size blocks = {blocks_in(dots.width), blocks_in(dots.height)};
    const int32_t sample_length = DOT * dots.height / size.height;
    int32_t *edges = vfd_alloc(job, vfd_area_of(blocks), sizeof *edges);
    for (int32_t y = 0; edges && y < size.height; y++) {
        int32_t *row = edges + (int64_t)y * dots.height / size.height / BLOCK * blocks.width;
        for (int32_t x = 0, i = vfd_samples_row(samples, y); x < size.width; x++, i++) {
            int32_t count = is_edge(segments, i, i - 1) + is_edge(segments, i, i - samples->stride);
            count += x + 1 == size.width && is_edge(segments, i, i + 1);
            count += y + 1 == size.height && is_edge(segments, i, i + samples->stride);
            if (count > 0) {
                row[(int64_t)x * dots.width / size.width / BLOCK] += count * sample_length;
            }
        }
    }
    return edges;
}

static int32_t shown_in_block(const vfd_raster *dots, int32_t left, int32_t top)
{
    int32_t count = 0;
    for (int32_t y = top; y < VFD_MIN(top + BLOCK, dots->height); y++) {
        for (int32_t x = left; x < VFD_MIN(left + BLOCK, dots->width); x++) {
            const bool lit = vfd_raster_get(dots, x, y);
            count +=
                (lit != vfd_raster_get(dots, x - 1, y)) + (lit != vfd_raster_get(dots, x, y - 1));
            count += (lit && x + 1 == dots->width) + (lit && y + 1 == dots->height);
        }
    }
    return count * DOT;
}

int32_t vfd_detail_lost_percent(const int32_t *edges, const vfd_raster *dots)
{
    int64_t all = 0;
    int64_t lost = 0;
    for (int32_t y = 0; y < dots->height; y += BLOCK) {
        for (int32_t x = 0; x < dots->width; x += BLOCK, edges++) {
            const int32_t shown = shown_in_block(dots, x, y);
            all += *edges;
            lost += VFD_MAX(0, *edges - shown);
        }
    }
    return (int32_t)(lost * 100 / VFD_MAX(all, 1));
}
