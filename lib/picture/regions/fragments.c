#include "picture/regions/fragments.h"

#include <stdlib.h>

/* A fragment is thinner than this, in percent of a dot. */
enum { FRAGMENT_THICKNESS = 100 };

/* The background takes only specks of fewer dots than this, since a pale hairline is artwork. */
enum { SPECK_DOTS = 3 };

static int least_contrast_first(const void *left, const void *right)
{
    const vfd_border *a = left;
    const vfd_border *b = right;
    if (a->contrast != b->contrast) {
        return a->contrast - b->contrast;
    }
    /* A total order gives the same result with every C library. */
    if (a->a != b->a) {
        return a->a - b->a;
    }
    return a->b - b->b;
}

/* Follows `parents`, a union-find forest, and halves the path. */
static uint16_t root_of(uint16_t *parents, uint16_t label)
{
    while (parents[label] != label) {
        parents[label] = parents[parents[label]];
        label = parents[label];
    }
    return label;
}

static bool can_join(const vfd_segments *segments, uint16_t small, uint16_t large)
{
    const vfd_samples *samples = segments->samples;
    const vfd_region *regions = segments->regions.items;
    const uint64_t dots =
        (uint64_t)regions[small].area * vfd_area_of(samples->dots) / vfd_area_of(samples->size);
    if (large == VFD_BACKGROUND_REGION && dots >= SPECK_DOTS) {
        return false;
    }
    return vfd_lab_within(regions[small].colour, regions[large].colour, VFD_EDGE_CONTRAST) &&
           vfd_region_thickness(samples, &regions[small]) < FRAGMENT_THICKNESS;
}

static void merge_across(vfd_segments *segments, const vfd_border *border, uint16_t *parents)
{
    const uint16_t a = root_of(parents, border->a);
    const uint16_t b = root_of(parents, border->b);
    /* The background has the lowest label, and regions with flat samples come before thin ones. */
    const uint16_t large = VFD_MIN(a, b);
    const uint16_t small = VFD_MAX(a, b);
    if (small != large && can_join(segments, small, large)) {
        parents[small] = large;
        segments->regions.items[large].area += segments->regions.items[small].area;
    }
}

/* Drops the merged regions. `numbers` has room for all. */
static void renumber(vfd_segments *segments, uint16_t *parents, uint16_t *numbers)
{
    vfd_region *regions = segments->regions.items;
    const size_t count = segments->regions.count;
    segments->regions.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (parents[i] == i) {
            numbers[i] = (uint16_t)segments->regions.count++;
            regions[numbers[i]] =
                (vfd_region){.colour = regions[i].colour, .area = regions[i].area};
        }
    }
    for (size_t i = 0; i < count; i++) {
        numbers[i] = numbers[root_of(parents, (uint16_t)i)];
    }
    for (int32_t i = 0; i < segments->samples->count; i++) {
        segments->labels[i] = numbers[segments->labels[i]];
    }
}

bool vfd_fragments_merge(vfd_job *job, vfd_segments *segments, vfd_borders *borders)
{
    const size_t count = segments->regions.count;
    uint16_t *parents = vfd_alloc(job, count * 2, sizeof *parents);
    if (!parents) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        parents[i] = (uint16_t)i;
    }
    qsort(borders->items, borders->count, sizeof *borders->items, least_contrast_first);
    for (size_t i = 0; i < borders->count; i++) {
        merge_across(segments, &borders->items[i], parents);
    }
    renumber(segments, parents, parents + count);
    vfd_release(job, parents);
    borders->count = 0;
    return vfd_borders_find(job, segments, borders);
}
