/*
 * Along each axis, an old pixel is as many units long as there are new ones, and a new pixel as
 * many as there are old ones, so every overlap is a whole number. Only the changes of colour in a
 * row are recorded, and added up once for each new row, so the time follows the number of runs.
 */
#include "picture/resample.h"

#include <string.h>

enum { CHANNELS = 4 };

typedef int64_t channel_sums[CHANNELS];

static void add_steps(const vfd_resampler *self, channel_sums *steps, vfd_pixel_row row,
                      int64_t weight)
{
    const uint32_t length = (uint32_t)self->from.width;
    uint32_t start = 0;
    vfd_rgba before = {0};
    for (size_t i = 0; i < row.count; i++) {
        const vfd_rgba colour = row.runs[i].colour;
        const int32_t change[CHANNELS] = {colour.red - before.red, colour.green - before.green,
                                          colour.blue - before.blue, colour.alpha - before.alpha};
        channel_sums *step = steps + start / length;
        const int64_t left = start % length * weight;
        const int64_t right = length * weight - left;
        for (size_t channel = 0; channel < CHANNELS; channel++) {
            step[0][channel] += change[channel] * right;
            step[1][channel] += change[channel] * left;
        }
        start = (row.runs[i].last + 1U) * (uint32_t)self->target.size.width;
        before = colour;
    }
}

/* Leaves the steps zero, for the next row. */
static void finish_row(const vfd_resampler *self, channel_sums *steps, vfd_rgba *pixels)
{
    const int64_t area = (int64_t)self->from.width * self->from.height;
    const int32_t width = self->target.size.width;
    channel_sums sums = {area / 2, area / 2, area / 2, area / 2};
    vfd_rgba mean = {0};
    for (int32_t x = 0; x < width; x++) {
        int64_t *step = steps[x];
        if (step[0] | step[1] | step[2] | step[3]) {
            for (size_t channel = 0; channel < CHANNELS; channel++) {
                sums[channel] += step[channel];
                step[channel] = 0;
            }
            mean = (vfd_rgba){(uint8_t)(sums[0] / area), (uint8_t)(sums[1] / area),
                              (uint8_t)(sums[2] / area), (uint8_t)(sums[3] / area)};
        }
        pixels[x] = mean;
    }
    memset(steps[width], 0, sizeof *steps);
}

static void copy_row(vfd_pixel_row row, vfd_rgba *pixels)
{
    for (size_t i = 0, x = 0; i < row.count; i++) {
        const vfd_pixel_run run = row.runs[i];
        for (; x <= run.last; x++) {
            pixels[x] = run.colour;
        }
    }
}

void vfd_resampler_add(const vfd_resampler *resampler, int32_t frame, int32_t y, vfd_pixel_row row)
{
    const vfd_resample_target *target = &resampler->target;
    vfd_rgba *pixels = target->pixels + (size_t)frame * target->frame_stride;
    if (!resampler->steps) {
        copy_row(row, pixels + (size_t)y * target->row_stride);
        return;
    }
    channel_sums *steps = resampler->steps + (size_t)(frame % resampler->interleaved) *
                                                 ((size_t)target->size.width + 1);
    const int64_t new_length = resampler->from.height;
    const int64_t bottom = (int64_t)(y + 1) * target->size.height;
    for (int64_t at = bottom - target->size.height; at < bottom;) {
        const int64_t new_y = at / new_length;
        const int64_t end = VFD_MIN((new_y + 1) * new_length, bottom);
        add_steps(resampler, steps, row, end - at);
        if (end % new_length == 0) {
            finish_row(resampler, steps, pixels + (size_t)new_y * target->row_stride);
        }
        at = end;
    }
}

bool vfd_resampler_new(const vfd_picture_source *source, vfd_size from, vfd_resample_target target,
                       vfd_resampler *resampler)
{
    *resampler = (vfd_resampler){from, target, VFD_MIN(source->interleaved, source->count), NULL};
    if (from.width == target.size.width && from.height == target.size.height) {
        return true;
    }
    resampler->steps =
        vfd_alloc(source->job, (size_t)resampler->interleaved * ((size_t)target.size.width + 1),
                  sizeof(channel_sums));
    return resampler->steps != NULL;
}

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    vfd_resampler_add(context, frame, y, row);
}

bool vfd_resample(vfd_picture_source *source, vfd_rect window, vfd_resample_target target)
{
    vfd_resampler resampler;
    const bool ok = vfd_resampler_new(source, vfd_size_of(window), target, &resampler) &&
                    source->read(source, window, (vfd_row_sink){on_row, &resampler});
    vfd_release(source->job, resampler.steps);
    return ok;
}
