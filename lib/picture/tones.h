/* A picture at its final size, before it is made one bit deep: how much of each ink a dot holds. */
#ifndef VFD_PICTURE_TONES_H
#define VFD_PICTURE_TONES_H

#include "picture/settings.h"
#include "picture/source.h"

enum { VFD_PLAIN_INKS = VFD_INK_AUTO };

/* One ink over the pixels that each dot covers, from 0 to 255, in rows from the top. */
typedef struct {
    uint8_t *mean;
    uint8_t *least, *most; /* the same memory as `mean`, unless the picture was scaled down */
} vfd_plane;

typedef struct {
    vfd_size size;
    vfd_size pixels; /* that it was made from */
    int32_t frames;  /* one after the other in each plane */
    vfd_plane inks[VFD_PLAIN_INKS];
    uint8_t *memory; /* of all planes, for vfd_release() */
} vfd_tones;

/* Reads `window` of each frame, and averages it by area to `size`. */
bool vfd_tones_read(vfd_picture_source *source, vfd_rect window, vfd_size size, vfd_tones *tones);

/* In one frame. */
static inline size_t vfd_tones_dots(const vfd_tones *tones)
{
    return vfd_area_of(tones->size);
}

/* One frame of a plane of these tones. */
static inline vfd_plane vfd_tones_frame(const vfd_tones *tones, vfd_plane all, int32_t frame)
{
    const size_t start = vfd_tones_dots(tones) * (size_t)frame;
    return (vfd_plane){all.mean + start, all.least + start, all.most + start};
}

#endif
