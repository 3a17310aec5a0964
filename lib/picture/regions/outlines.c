#include "picture/regions/outlines.h"

#include "picture/regions/borders.h"

/* In percent of a dot: a thinner region would be filled by its outline. */
enum { MIN_THICKNESS = 250 };

static bool needs_outline(const vfd_segments *segments, const vfd_region *region)
{
    const vfd_samples *samples = segments->samples;
    return !region->is_lit && region->outer_outline > 0 &&
           !vfd_lab_within(region->colour, samples->background.colour, VFD_EDGE_CONTRAST) &&
           vfd_region_thickness(samples, region) >= MIN_THICKNESS;
}

/* Whether the background is at most one dot away, with nothing lit between. Padding ends the walk.
 */
static bool reaches_background(const vfd_segments *segments, int32_t sample, int32_t step)
{
    const vfd_samples *samples = segments->samples;
    for (int32_t walked = 0; walked < samples->size.height; walked += samples->dots.height) {
        sample += step;
        if (segments->labels[sample] == VFD_BACKGROUND_REGION) {
            return true;
        }
        if (vfd_region_at(segments, sample)->is_lit) {
            return false;
        }
    }
    return false;
}

static bool is_on_outline(const vfd_segments *segments, int32_t centre)
{
    if (!needs_outline(segments, vfd_region_at(segments, centre))) {
        return false;
    }
    const int32_t steps[] = {-1, 1, -segments->samples->stride, segments->samples->stride};
    for (size_t side = 0; side < VFD_COUNT(steps); side++) {
        if (reaches_background(segments, centre, steps[side])) {
            return true;
        }
    }
    return false;
}

static bool any_needs_outline(const vfd_segments *segments)
{
    for (size_t i = 0; i < segments->regions.count; i++) {
        if (needs_outline(segments, &segments->regions.items[i])) {
            return true;
        }
    }
    return false;
}

void vfd_regions_draw_outlines(const vfd_segments *segments, uint8_t *coverage)
{
    const vfd_samples *samples = segments->samples;
    /* Without a uniform background, the only outer edge is the frame of the picture. */
    if (!vfd_background_is_uniform(&samples->background) || !any_needs_outline(segments)) {
        return;
    }
    for (int32_t frame = 0; frame < samples->frames; frame++) {
        for (int32_t y = 0; y < samples->dots.height; y++) {
            for (int32_t x = 0; x < samples->dots.width; x++, coverage++) {
                if (is_on_outline(segments, vfd_samples_centre(samples, frame, x, y))) {
                    *coverage = VFD_TONE_FULL;
                }
            }
        }
    }
}
