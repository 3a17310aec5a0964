/* Scales frames by averaging the pixels that each new one covers. */
#ifndef VFD_PICTURE_RESAMPLE_H
#define VFD_PICTURE_RESAMPLE_H

#include "picture/source.h"

/* Where the frames go. The four channels are averaged alike, whatever they hold. */
typedef struct {
    vfd_size size;
    vfd_rgba *pixels;
    size_t row_stride, frame_stride; /* in pixels */
} vfd_resample_target;

typedef struct {
    vfd_size from;
    vfd_resample_target target;
    int32_t interleaved;
    int64_t (
        *steps)[4]; /* for a row of each interleaved frame: each sum minus its left neighbour's */
} vfd_resampler;

/* Free it with vfd_release(job, resampler->steps). */
bool vfd_resampler_new(const vfd_picture_source *source, vfd_size from, vfd_resample_target target,
                       vfd_resampler *resampler);

void vfd_resampler_add(const vfd_resampler *resampler, int32_t frame, int32_t y, vfd_pixel_row row);

/* Reads `window` of each frame into `target`, in premultiplied colour. */
bool vfd_resample(vfd_picture_source *source, vfd_rect window, vfd_resample_target target);

#endif
