#include "picture/regions/segment.h"

#include <string.h>

/* Distances between colours; see colour.h. */
enum {
    FLAT_STEP = 4,     /* a flat sample is nearer than this to each neighbour */
    RIDGE_HEIGHT = 16, /* a ridge stands out from both sides by this much */
    TOLERANCE = 12,    /* a region's samples are nearer than this to its first */
    STEP_COST = 10,    /* of each step that a region grows over mixed samples */
};

enum { UNLABELLED = UINT16_MAX, COSTS = 256 };

/* An offer to add a sample to a region, in the list of those of equal cost. */
typedef struct {
    int32_t sample, next;
    uint16_t label;
    uint16_t steps; /* from the region's seed */
} offer;

typedef struct {
    vfd_job *job;
    const vfd_samples *samples;
    vfd_segments *segments;
    VFD_LIST(int32_t) stack;
    VFD_LIST(int32_t) mixed;
    VFD_LIST(offer) offers; /* from index 1 */
    int32_t first_offers[COSTS];
    int32_t lowest_cost;
} segmenter;

static bool is_same(vfd_lab a, vfd_lab b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static bool is_flat(const vfd_lab *colour, ptrdiff_t stride)
{
    const vfd_lab around[] = {colour[-1], colour[1], colour[-stride], colour[stride]};
    for (size_t i = 0; i < VFD_COUNT(around); i++) {
        if (!is_same(*colour, around[i]) && !vfd_lab_within(*colour, around[i], FLAT_STEP)) {
            return false;
        }
    }
    return true;
}

/* An edge leads from one colour to another, but on a ridge both sides lie in the same direction. */
static bool is_ridge(const vfd_lab *colour, ptrdiff_t stride)
{
    const ptrdiff_t steps[] = {1, stride, stride + 1, stride - 1};
    for (size_t i = 0; i < VFD_COUNT(steps); i++) {
        const ptrdiff_t step = steps[i];
        const int32_t near = vfd_lab_dot(*colour, colour[-step], colour[step]);
        if (near >= RIDGE_HEIGHT * RIDGE_HEIGHT ||
            (near >= 0 && vfd_lab_dot(*colour, colour[-2 * step], colour[2 * step]) >=
                              RIDGE_HEIGHT * RIDGE_HEIGHT)) {
            return true;
        }
    }
    return false;
}

static bool is_background(const vfd_background *background, vfd_lab colour, vfd_sample_kind kind)
{
    if (background->kind == VFD_BACKGROUND_TRANSPARENT && kind == VFD_SAMPLE_FLAT) {
        return colour.alpha * VFD_TONE_FULL < background->min_alpha * VFD_COLOUR_FULL;
    }
    return vfd_lab_within(colour, background->colour,
                          kind == VFD_SAMPLE_FLAT ? VFD_COLOUR_NOISE : TOLERANCE);
}

static bool classify(segmenter *self)
{
    const vfd_samples *samples = self->samples;
    for (int32_t row = 0; row < vfd_samples_rows(samples); row++) {
        const int32_t start = vfd_samples_row(samples, row);
        for (int32_t i = start; i < start + samples->size.width; i++) {
            const vfd_lab *colour = samples->colours + i;
            vfd_sample_kind kind = VFD_SAMPLE_MIXED;
            if (is_flat(colour, samples->stride)) {
                kind = VFD_SAMPLE_FLAT;
            } else if (is_ridge(colour, samples->stride)) {
                kind = VFD_SAMPLE_RIDGE;
            } else if (!VFD_APPEND(self->job, &self->mixed, i)) {
                return false;
            }
            self->segments->kinds[i] = (uint8_t)kind;
            if (kind == VFD_SAMPLE_MIXED || !is_background(&samples->background, *colour, kind)) {
                self->segments->labels[i] = UNLABELLED;
            }
        }
    }
    return true;
}

static bool can_join(const segmenter *self, int32_t i, vfd_lab seed)
{
    const vfd_lab colour = self->samples->colours[i];
    return self->segments->labels[i] == UNLABELLED &&
           self->segments->kinds[i] != VFD_SAMPLE_MIXED &&
           (is_same(colour, seed) || vfd_lab_within(colour, seed, TOLERANCE));
}

/* Adds the start of each stretch of samples from `first` to `last` that can join. */
static bool push_stretches(segmenter *self, int32_t first, int32_t last, vfd_lab seed)
{
    bool inside = false;
    for (int32_t i = first; i <= last; i++) {
        const bool joins = can_join(self, i, seed);
        if (joins && !inside && !VFD_APPEND(self->job, &self->stack, i)) {
            return false;
        }
        inside = joins;
    }
    return true;
}

/* A flood fill over flat and ridge samples. Its tolerance splits a gradient into bands. */
static bool flood(segmenter *self, int32_t start, uint16_t label)
{
    const int32_t stride = self->samples->stride;
    vfd_region *region = &self->segments->regions.items[label];
    const vfd_lab seed = region->colour;
    bool ok = VFD_APPEND(self->job, &self->stack, start);
    while (ok && self->stack.count > 0) {
        int32_t first = self->stack.items[--self->stack.count];
        int32_t end = first;
        while (can_join(self, first - 1, seed)) {
            first--;
        }
        while (can_join(self, end, seed)) {
            end++;
        }
        for (int32_t i = first; i < end; i++) {
            self->segments->labels[i] = label;
        }
        region->area += end - first;
        if (end > first) {
            ok = push_stretches(self, first - stride - 1, end - stride, seed) &&
                 push_stretches(self, first + stride - 1, end + stride, seed);
        }
    }
    return ok;
}

/* The region that a seed of this colour belongs to, which is usually a new one. */
static size_t label_for(const segmenter *self, vfd_lab colour)
{
    const vfd_segments *segments = self->segments;
    for (size_t i = 1; self->samples->frames > 1 && i < segments->regions.count; i++) {
        if (vfd_lab_within(colour, segments->regions.items[i].colour, TOLERANCE)) {
            return i;
        }
    }
    return segments->regions.count;
}

static bool flood_from(segmenter *self, vfd_sample_kind kind)
{
    vfd_segments *segments = self->segments;
    for (int32_t i = 0; i < self->samples->count; i++) {
        if (segments->labels[i] != UNLABELLED || segments->kinds[i] != kind) {
            continue;
        }
        const vfd_region region = {.colour = self->samples->colours[i]};
        const size_t label = label_for(self, region.colour);
        if (label == VFD_REGION_LIMIT) {
            segments->has_too_many = true;
            return true;
        }
        if (label == segments->regions.count &&
            !VFD_APPEND(self->job, &segments->regions, region)) {
            return false;
        }
        if (!flood(self, i, (uint16_t)label)) {
            return false;
        }
    }
    return true;
}

static bool add_offer(segmenter *self, int32_t sample, uint16_t label, int32_t steps)
{
    const vfd_lab colour = self->segments->regions.items[label].colour;
    const int32_t distance = vfd_lab_distance(self->samples->colours[sample], colour);
    const int32_t cost = VFD_MIN(distance + steps * STEP_COST, COSTS - 1);
    const offer added = {sample, self->first_offers[cost], label, (uint16_t)VFD_MIN(steps, COSTS)};
    self->first_offers[cost] = (int32_t)self->offers.count;
    self->lowest_cost = VFD_MIN(self->lowest_cost, cost);
    return VFD_APPEND(self->job, &self->offers, added);
}

/* Gives each mixed sample to the neighbouring region of the nearest colour, best matches first. */
static bool grow(segmenter *self)
{
    uint16_t *labels = self->segments->labels;
    const int32_t around[] = {-1, 1, -self->samples->stride, self->samples->stride};
    bool ok = VFD_APPEND(self->job, &self->offers, (offer){0});
    for (size_t i = 0; i < self->mixed.count; i++) {
        const int32_t sample = self->mixed.items[i];
        for (size_t side = 0; ok && side < VFD_COUNT(around); side++) {
            if (labels[sample + around[side]] != UNLABELLED) {
                ok = add_offer(self, sample, labels[sample + around[side]], 0);
            }
        }
    }
    while (ok && self->lowest_cost < COSTS) {
        int32_t *first = &self->first_offers[self->lowest_cost];
        if (*first == 0) {
            self->lowest_cost++;
            continue;
        }
        const offer best = self->offers.items[*first];
        *first = best.next;
        if (labels[best.sample] != UNLABELLED) {
            continue;
        }
        labels[best.sample] = best.label;
        self->segments->regions.items[best.label].area++;
        for (size_t side = 0; ok && side < VFD_COUNT(around); side++) {
            if (labels[best.sample + around[side]] == UNLABELLED) {
                ok = add_offer(self, best.sample + around[side], best.label, best.steps + 1);
            }
        }
    }
    return ok;
}

bool vfd_segment(vfd_job *job, const vfd_samples *samples, vfd_segments *segments)
{
    *segments = (vfd_segments){.samples = samples,
                               .kinds = vfd_alloc(job, (size_t)samples->count, 1),
                               .labels = vfd_alloc(job, (size_t)samples->count, sizeof(uint16_t))};
    segmenter self = {.job = job, .samples = samples, .segments = segments};
    bool ok =
        segments->kinds && segments->labels &&
        VFD_APPEND(job, &segments->regions, (vfd_region){.colour = samples->background.colour}) &&
        classify(&self) && flood_from(&self, VFD_SAMPLE_FLAT) &&
        flood_from(&self, VFD_SAMPLE_RIDGE);
    if (ok && !segments->has_too_many) {
        ok = grow(&self);
    }
    vfd_release(job, self.stack.items);
    vfd_release(job, self.mixed.items);
    vfd_release(job, self.offers.items);
    return ok;
}

void vfd_segments_release(vfd_job *job, vfd_segments *segments)
{
    vfd_release(job, segments->kinds);
    vfd_release(job, segments->labels);
    vfd_release(job, segments->regions.items);
}
