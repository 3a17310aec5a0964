#include "picture/regions/segment.h"

#include <string.h>

#include "picture/regions/classify.h"

/* The cost of each step that a region grows over mixed samples, as a distance between colours. */
enum { STEP_COST = 16 };

/* An animation with more colours is a film or noise, and finding a seed's among them is slow. */
enum { COLOUR_LIMIT = 192 };

enum { COSTS = 256 };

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

    VFD_LIST(offer) offers; /* from index 1 */
    int32_t first_offers[COSTS];
    int32_t lowest_cost;
} segmenter;

static inline bool can_join(const segmenter *self, int32_t i, vfd_lab seed)
{
    const vfd_lab colour = self->samples->colours[i];
    return self->segments->labels[i] == VFD_UNLABELLED &&
           self->segments->kinds[i] != VFD_SAMPLE_MIXED &&
           (vfd_lab_equal(colour, seed) || vfd_lab_within(colour, seed, VFD_REGION_TOLERANCE));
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
        if (vfd_lab_within(colour, segments->regions.items[i].colour, VFD_REGION_TOLERANCE)) {
            return i;
        }
    }
    return segments->regions.count;
}

static bool flood_from(segmenter *self, vfd_sample_kind kind)
{
    vfd_segments *segments = self->segments;
    const uint16_t *labels = segments->labels;
    const uint8_t *kinds = segments->kinds;
    const int32_t count = self->samples->count;
    for (int32_t i = 0; i < count; i++) {
        if (labels[i] != VFD_UNLABELLED || kinds[i] != kind) {
            continue;
        }
        const vfd_region region = {.colour = self->samples->colours[i]};
        const size_t label = label_for(self, region.colour);
        if (label == VFD_REGION_LIMIT || (self->samples->frames > 1 && label == COLOUR_LIMIT)) {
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
    const uint8_t *kinds = self->segments->kinds;
    const uint8_t *end = kinds + self->samples->count;
    for (const uint8_t *at = kinds; (at = memchr(at, VFD_SAMPLE_MIXED, (size_t)(end - at))); at++) {
        const int32_t sample = (int32_t)(at - kinds);
        for (size_t side = 0; ok && side < VFD_COUNT(around); side++) {
            if (labels[sample + around[side]] != VFD_UNLABELLED) {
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
        if (labels[best.sample] != VFD_UNLABELLED) {
            continue;
        }
        labels[best.sample] = best.label;
        self->segments->regions.items[best.label].area++;
        for (size_t side = 0; ok && side < VFD_COUNT(around); side++) {
            if (labels[best.sample + around[side]] == VFD_UNLABELLED) {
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
    const vfd_region background = {.colour = samples->background.colour};
    if (!segments->kinds || !segments->labels || !VFD_APPEND(job, &segments->regions, background)) {
        return false;
    }
    vfd_samples_classify(segments);
    bool ok = flood_from(&self, VFD_SAMPLE_FLAT) && flood_from(&self, VFD_SAMPLE_RIDGE);
    if (ok && !segments->has_too_many) {
        ok = grow(&self);
    }
    vfd_release(job, self.stack.items);

    vfd_release(job, self.offers.items);
    return ok;
}

void vfd_segments_release(vfd_job *job, vfd_segments *segments)
{
    vfd_release(job, segments->kinds);
    vfd_release(job, segments->labels);
    vfd_release(job, segments->regions.items);
}
