#include "picture/regions/lighting.h"

#include "picture/regions/max_cut.h"

/* Weights are in percent, for each sample of a border's length. */
enum { FULL = 100, OUTER_WEIGHT = 150, INNER_WEIGHT = 75 };

/* An inner edge is worth showing from this contrast, and fully so after CONTRAST_RANGE more. */
enum { MIN_CONTRAST = 18, CONTRAST_RANGE = 30 };

/* The edges of a region that is thinner than a dot count less, down to this share. */
enum { THIN_WEIGHT = 20 };

static int32_t clamp(int32_t value, int32_t low, int32_t high)
{
    return VFD_MAX(low, VFD_MIN(value, high));
}

/* What is gained if one side of the border is lit and the other dark. */
static int64_t weight_of(const vfd_segments *segments, const vfd_border *border)
{
    const vfd_region *a = &segments->regions.items[border->a];
    const vfd_region *b = &segments->regions.items[border->b];
    const int32_t contrast = vfd_lab_distance(a->colour, b->colour);
    int32_t thickness = vfd_region_thickness(segments->samples, b);
    int32_t sharp = VFD_MIN(contrast * FULL / CONTRAST_RANGE, FULL) * OUTER_WEIGHT / FULL;
    if (border->a != VFD_BACKGROUND_REGION) {
        thickness = VFD_MIN(thickness, vfd_region_thickness(segments->samples, a));
        sharp = clamp((contrast - MIN_CONTRAST) * FULL / CONTRAST_RANGE, -FULL / 2, FULL) *
                INNER_WEIGHT / FULL;
    } else if (segments->samples->background.kind == VFD_BACKGROUND_GRADIENT) {
        return -(int64_t)border->sharp * FULL * FULL;
    }
    if (sharp > 0) {
        sharp = sharp * clamp(thickness, THIN_WEIGHT, FULL) / FULL;
    }
    return (int64_t)sharp * border->sharp - (int64_t)FULL * border->smooth;
}

/* What is gained if a region is lit, apart from its edges. */
static int64_t bias_of(const vfd_samples *samples, const vfd_region *region)
{
    if (samples->background.kind == VFD_BACKGROUND_GRADIENT) {
        return 0;
    }
    return (int64_t)vfd_square_root(region->area) * FULL / 4 +
           (int64_t)region->area * samples->dots.height / samples->size.height;
}

/* The first edges join each region to the background, in order. Returns the number of all. */
static size_t fill_edges(const vfd_segments *segments, const vfd_borders *borders,
                         vfd_cut_edge *edges)
{
    size_t used = 0;
    for (size_t i = 1; i < segments->regions.count; i++) {
        edges[used++] = (vfd_cut_edge){VFD_BACKGROUND_REGION, (int32_t)i,
                                       bias_of(segments->samples, &segments->regions.items[i])};
    }
    for (size_t i = 0; i < borders->count; i++) {
        const vfd_border *border = &borders->items[i];
        const int64_t weight = weight_of(segments, border);
        if (border->a == VFD_BACKGROUND_REGION) {
            edges[border->b - 1].weight += weight;
        } else {
            edges[used++] = (vfd_cut_edge){border->a, border->b, weight};
        }
    }
    return used;
}

bool vfd_regions_choose_lit(vfd_job *job, vfd_segments *segments, const vfd_borders *borders)
{
    const size_t count = segments->regions.count;
    vfd_cut_edge *edges = vfd_alloc(job, count + borders->count, sizeof *edges);
    bool *lit = vfd_alloc(job, count, sizeof *lit);
    const bool ok =
        edges && lit &&
        vfd_max_cut(job, (int32_t)count, edges, fill_edges(segments, borders, edges), lit);
    for (size_t i = 0; ok && i < count; i++) {
        segments->regions.items[i].is_lit = lit[i];
    }
    vfd_release(job, lit);
    vfd_release(job, edges);
    return ok;
}
