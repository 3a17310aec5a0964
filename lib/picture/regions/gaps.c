#include "picture/regions/gaps.h"

/* In percent of a dot: the region that gives up a dot, and the other one, are at least so thick. */
enum { GIVER_THICKNESS = 200, OTHER_THICKNESS = 80 };

/* A figure makes up at least this share of the edges of a region that it lies on. */
enum { FIGURE_PERCENT = 10 };

static bool is_lit_between(const vfd_segments *segments, int32_t from, int32_t to, int32_t step)
{
    for (int32_t i = from; i <= to; i += step) {
        if (!vfd_region_at(segments, i)->is_lit) {
            return false;
        }
    }
    return true;
}

/* Of two neighbouring dots with these centres, the one in the thicker region may become a gap. */
static void separate(const vfd_segments *segments, int32_t from, int32_t to, int32_t step,
                     bool *gap_at_from, bool *gap_at_to)
{
    const vfd_region *a = vfd_region_at(segments, from);
    const vfd_region *b = vfd_region_at(segments, to);
    if (vfd_lab_within(a->colour, b->colour, VFD_EDGE_CONTRAST) ||
        !is_lit_between(segments, from, to, step)) {
        return;
    }
    if (a->figure != VFD_BACKGROUND_REGION && a->figure == b->figure) {
        return;
    }
    const int32_t of_a = vfd_region_thickness(segments->samples, a);
    const int32_t of_b = vfd_region_thickness(segments->samples, b);
    if (VFD_MAX(of_a, of_b) < GIVER_THICKNESS || VFD_MIN(of_a, of_b) < OTHER_THICKNESS) {
        return;
    }
    if (of_a > of_b || (of_a == of_b && a < b)) {
        *gap_at_from = true;
    } else {
        *gap_at_to = true;
    }
}

/* Gives each lit region the largest dark region that lies on it. */
static void find_figures(vfd_segments *segments, const vfd_borders *borders)
{
    vfd_region *regions = segments->regions.items;
    for (size_t i = 0; i < borders->count; i++) {
        const vfd_border *border = &borders->items[i];
        const uint16_t dark = regions[border->a].is_lit ? border->b : border->a;
        vfd_region *other = &regions[border->a + border->b - dark];
        if (dark == VFD_BACKGROUND_REGION || regions[dark].is_lit ||
            (int64_t)border->sharp * 100 < (int64_t)other->outline * FIGURE_PERCENT) {
            continue;
        }
        if (other->figure == VFD_BACKGROUND_REGION ||
            regions[dark].area > regions[other->figure].area) {
            other->figure = dark;
        }
    }
}

void vfd_regions_find_gaps(vfd_segments *segments, const vfd_borders *borders, bool *gaps)
{
    find_figures(segments, borders);
    const vfd_samples *samples = segments->samples;
    const vfd_size size = samples->dots;
    for (int32_t frame = 0; frame < samples->frames; frame++) {
        for (int32_t y = 0; y < size.height; y++) {
            for (int32_t x = 0; x < size.width; x++, gaps++) {
                const int32_t centre = vfd_samples_centre(samples, frame, x, y);
                if (x + 1 < size.width) {
                    separate(segments, centre, vfd_samples_centre(samples, frame, x + 1, y), 1,
                             gaps, gaps + 1);
                }
                if (y + 1 < size.height) {
                    separate(segments, centre, vfd_samples_centre(samples, frame, x, y + 1),
                             samples->stride, gaps, gaps + size.width);
                }
            }
        }
    }
}
