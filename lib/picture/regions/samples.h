/* Step 1: the frames in perceptual colour, at a few samples a dot. */
#ifndef VFD_PICTURE_REGIONS_SAMPLES_H
#define VFD_PICTURE_REGIONS_SAMPLES_H

#include "picture/geometry.h"

/* Each frame has this much padding, so that every sample has neighbours. */
enum { VFD_SAMPLE_PADDING = 2 };

typedef struct {
    vfd_size size; /* of a frame, without its padding */
    vfd_size dots;
    int32_t frames;
    int32_t stride, count; /* with the padding */
    vfd_lab *colours;
    vfd_background background;
} vfd_samples;

/* Free them with vfd_release(job, samples->colours). */
bool vfd_samples_read(vfd_picture_source *source, const vfd_picture_geometry *geometry,
                      vfd_samples *samples);

/* The rows of all frames. */
static inline int32_t vfd_samples_rows(const vfd_samples *samples)
{
    return samples->frames * samples->size.height;
}

/* The index of the first sample of one of those rows. */
static inline int32_t vfd_samples_row(const vfd_samples *samples, int32_t row)
{
    const int32_t padded = row + (row / samples->size.height * 2 + 1) * VFD_SAMPLE_PADDING;
    return padded * samples->stride + VFD_SAMPLE_PADDING;
}

/* The sample in the middle of a dot. */
static inline int32_t vfd_samples_centre(const vfd_samples *samples, int32_t frame, int32_t x,
                                         int32_t y)
{
    const int32_t row = (2 * y + 1) * samples->size.height / (2 * samples->dots.height);
    return vfd_samples_row(samples, frame * samples->size.height + row) +
           (int32_t)((int64_t)(2 * x + 1) * samples->size.width / samples->dots.width / 2);
}

#endif
