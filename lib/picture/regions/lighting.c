#include "picture/regions/lighting.h"

#include "picture/regions/max_cut.h"

/* What a border is worth, in percent, for each sample of its length. */
enum {
    OUTER_WEIGHT = 150,  /* an edge against the background */
    INNER_WEIGHT = 100,  /* an edge within the artwork */
    SMOOTH_WEIGHT = -50, /* no edge, but the border between two bands of a gradient */
};

/* An inner edge is better hidden below the first contrast, and has full weight from the second. */
enum { MIN_INNER_CONTRAST = 18, FULL_INNER_CONTRAST = 48 };

/* In percent of a dot: an outline up to this thickness must not leave its shape hollow. */
enum { DARK_OUTLINE = 200, LIGHT_OUTLINE = 60 };

/* An outline has the background on one of its two sides, so along nearly half of its edges. */
enum { OUTLINE_OUTER_PERCENT = 40 };

/* For each sample of a sharp border. */
static int32_t edge_weight(const vfd_border *border)
{
    if (border->a == VFD_BACKGROUND_REGION) {
        return OUTER_WEIGHT;
    }
    const int32_t excess = VFD_MIN(border->contrast, FULL_INNER_CONTRAST) - MIN_INNER_CONTRAST;
    return INNER_WEIGHT * excess / (FULL_INNER_CONTRAST - MIN_INNER_CONTRAST);
}

/* What is gained if one side of the border is lit and the other dark. */
static int64_t weight_of(const vfd_segments *segments, const vfd_border *border)
{
    /* The bands of a gradient that reach the picture's edge are background, whatever it costs. */
    if (border->a == VFD_BACKGROUND_REGION &&
        segments->samples->background.kind == VFD_BACKGROUND_GRADIENT) {
        return INT32_MIN;
    }
    return (int64_t)edge_weight(border) * border->sharp + (int64_t)SMOOTH_WEIGHT * border->smooth;
}

/* What is gained if `inside` is lit. Behind a thin outline, it counts as an outer region. */
static int64_t weight_behind(const vfd_segments *segments, const vfd_border *border,
                             uint16_t outline, uint16_t inside)
{
    const vfd_region *regions = segments->regions.items;
    const vfd_region *line = &regions[outline];
    const bool is_darker = line->colour.lightness < regions[inside].colour.lightness;
    if (vfd_region_thickness(segments->samples, line) >
        (is_darker ? DARK_OUTLINE : LIGHT_OUTLINE)) {
        return 0;
    }
    if ((int64_t)line->outer_outline * 100 < (int64_t)line->outline * OUTLINE_OUTER_PERCENT) {
        return 0;
    }
    return (int64_t)OUTER_WEIGHT * border->sharp;
}

/* What is gained if a region is lit, apart from its edges. It decides what they leave open. */
static int64_t bias_of(const vfd_samples *samples, const vfd_region *region)
{
    return (int64_t)region->area * samples->dots.height / samples->size.height;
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
            edges[border->a - 1].weight += weight_behind(segments, border, border->b, border->a);
            edges[border->b - 1].weight += weight_behind(segments, border, border->a, border->b);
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
