/* A picture at its final size, before it is made one bit deep: how much of each ink a dot holds. */
#ifndef VFD_PICTURE_RESAMPLE_H
#define VFD_PICTURE_RESAMPLE_H

#include "picture/geometry.h"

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

/* Reads the layout's window of each frame, and averages it by area to the layout's size. */
bool vfd_tones_read(const vfd_frame_source *frame_source, const vfd_picture_geometry *geometry,
                    vfd_tones *tones);

/* In one frame. */
static inline size_t vfd_tones_dots(const vfd_tones *tones)
{
    return (size_t)tones->size.width * (size_t)tones->size.height;
}

/* One frame of an ink other than VFD_INK_AUTO. */
static inline vfd_plane vfd_tones_plane(const vfd_tones *tones, vfd_ink_mode ink, int32_t frame)
{
    const size_t start = vfd_tones_dots(tones) * (size_t)frame;
    const vfd_plane all = tones->inks[ink];
    return (vfd_plane){all.mean + start, all.least + start, all.most + start};
}

#endif
