#include "picture/regions/borders.h"

#include <string.h>

/* The inside of a region is skipped this many samples at a time. */
enum { BLOCK = 4 };

typedef struct {
    vfd_job *job;
    vfd_segments *segments;
    vfd_borders *borders;
    /* A hash table with chaining. Entries are indexes of `borders` plus 1, and 0 ends a chain. */
    uint32_t *buckets;
    uint32_t bucket_count;
    VFD_LIST(uint32_t) next; /* by entry */
} finder;

static vfd_border *border_of(finder *self, uint16_t a, uint16_t b)
{
    const vfd_region *regions = self->segments->regions.items;
    uint32_t *bucket = &self->buckets[(a * 40503U + b) % self->bucket_count];
    for (uint32_t entry = *bucket; entry != 0; entry = self->next.items[entry]) {
        vfd_border *border = &self->borders->items[entry - 1];
        if (border->a == a && border->b == b) {
            return border;
        }
    }
    if (!VFD_APPEND(self->job, &self->next, *bucket) ||
        !VFD_APPEND(
            self->job, self->borders,
            (vfd_border){a, b,
                         .contrast = vfd_lab_distance(regions[a].colour, regions[b].colour)})) {
        return NULL;
    }
    *bucket = (uint32_t)self->borders->count;
    return &self->borders->items[*bucket - 1];
}

static bool add_pair(finder *self, int32_t i, int32_t j)
{
    const vfd_segments *segments = self->segments;
    const uint16_t a = segments->labels[i];
    const uint16_t b = segments->labels[j];
    vfd_border *border = border_of(self, VFD_MIN(a, b), VFD_MAX(a, b));
    if (!border) {
        return false;
    }

    if (segments->kinds[i] == VFD_SAMPLE_FLAT || segments->kinds[j] == VFD_SAMPLE_FLAT) {
        border->smooth++;
    } else {
        border->sharp++;
        segments->regions.items[a].outline++;
        segments->regions.items[b].outline++;
        segments->regions.items[border->b].outer_outline += border->a == VFD_BACKGROUND_REGION;
    }
    return true;
}

bool vfd_borders_find(vfd_job *job, vfd_segments *segments, vfd_borders *borders)
{
    const vfd_samples *samples = segments->samples;
    finder self = {job, segments, borders, .bucket_count = (uint32_t)segments->regions.count * 4};
    self.buckets = vfd_alloc(job, self.bucket_count, sizeof *self.buckets);
    const uint16_t *labels = segments->labels;
    const int32_t stride = samples->stride;
    bool ok = self.buckets && VFD_APPEND(job, &self.next, 0);
    const int32_t end = samples->count - stride;
    for (int32_t i = 0; ok && i < end; i++) {
        while (i + BLOCK < end && memcmp(labels + i, labels + i + 1, BLOCK * sizeof *labels) == 0 &&
               memcmp(labels + i, labels + i + stride, BLOCK * sizeof *labels) == 0) {
            i += BLOCK;
        }
        if (labels[i] != labels[i + 1]) {
            ok = add_pair(&self, i, i + 1);
        }
        if (ok && labels[i] != labels[i + stride]) {
            ok = add_pair(&self, i, i + stride);
        }
    }
    vfd_release(job, self.buckets);
    vfd_release(job, self.next.items);
    return ok;
}

int32_t vfd_region_thickness(const vfd_samples *samples, const vfd_region *region)
{
    const int64_t thickness = (int64_t)region->area * 2 * 100 * samples->dots.height /
                              ((int64_t)VFD_MAX(region->outline, 1) * samples->size.height);
    return (int32_t)VFD_MIN(thickness, INT16_MAX);
}
