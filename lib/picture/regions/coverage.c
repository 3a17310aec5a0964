#include "picture/regions/coverage.h"

#include "picture/resample.h"

/* How lit a sample is. One on an edge is as lit as its colour is near that of the lit side. */
static uint8_t coverage_at(const vfd_segments *segments, int32_t i)
{
    const vfd_samples *samples = segments->samples;
    const vfd_region *own = vfd_region_at(segments, i);
    const int32_t around[] = {-1, 1, -samples->stride, samples->stride};
    int32_t mixed = 0;
    for (size_t side = 0; segments->kinds[i] == VFD_SAMPLE_MIXED && side < VFD_COUNT(around);
         side++) {
        const vfd_region *other = vfd_region_at(segments, i + around[side]);
        if (other->is_lit != own->is_lit) {
            const int32_t part = vfd_lab_dot(own->colour, samples->colours[i], other->colour);
            const int32_t whole = vfd_lab_dot(own->colour, other->colour, other->colour);
            mixed = VFD_MAX(mixed, part * VFD_TONE_FULL / VFD_MAX(1, whole));
        }
    }
    mixed = VFD_MIN(mixed, VFD_TONE_FULL);
    return (uint8_t)(own->is_lit ? VFD_TONE_FULL - mixed : mixed);
}

/* The coverage of one of the samples' rows, as alpha. */
static vfd_pixel_row encode_row(const vfd_segments *segments, int32_t row, vfd_pixel_run *runs)
{
    const int32_t start = vfd_samples_row(segments->samples, row);
    size_t count = 0;
    const uint8_t *kinds = segments->kinds + start;
    const uint16_t *labels = segments->labels + start;
    const int32_t width = segments->samples->size.width;
    for (int32_t x = 0; x < width; x++) {
        while (x + 1 < width && kinds[x] == VFD_SAMPLE_FLAT && kinds[x + 1] == VFD_SAMPLE_FLAT &&
               labels[x] == labels[x + 1]) {
            x++;
        }
        const vfd_pixel_run run = {{.alpha = coverage_at(segments, start + x)}, (uint16_t)x, 0};
        count = vfd_row_append(runs, count, run);
    }
    return (vfd_pixel_row){runs, count};
}

bool vfd_regions_cover(vfd_job *job, const vfd_segments *segments, uint8_t *coverage)
{
    const vfd_samples *samples = segments->samples;
    const size_t dots = vfd_area_of(samples->dots);
    const vfd_picture_source one_frame = {.job = job, .count = 1, .interleaved = 1};
    vfd_rgba *means = vfd_alloc(job, dots, sizeof *means);
    vfd_pixel_run *runs = vfd_alloc(job, (size_t)samples->size.width, sizeof *runs);
    const vfd_resample_target target = {samples->dots, means, (size_t)samples->dots.width, 0};
    vfd_resampler resampler = {0};
    const bool ok =
        means && runs && vfd_resampler_new(&one_frame, samples->size, target, &resampler);
    for (int32_t frame = 0; ok && frame < samples->frames; frame++) {
        for (int32_t y = 0; y < samples->size.height; y++) {
            vfd_resampler_add(&resampler, 0, y,
                              encode_row(segments, frame * samples->size.height + y, runs));
        }
        for (size_t i = 0; i < dots; i++) {
            *coverage++ = means[i].alpha;
        }
    }
    vfd_release(job, resampler.steps);
    vfd_release(job, means);
    vfd_release(job, runs);
    return ok;
}
