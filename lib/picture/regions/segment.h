/* Step 2: splits the samples into regions of about one colour, by seeded region growing. */
#ifndef VFD_PICTURE_REGIONS_SEGMENT_H
#define VFD_PICTURE_REGIONS_SEGMENT_H

#include "picture/regions/samples.h"

/* Region 0 is the background and the padding. A picture with more regions is a texture. */
enum { VFD_BACKGROUND_REGION = 0, VFD_REGION_LIMIT = UINT16_MAX };

/* A region's flat and ridge samples are nearer than this to the colour of its first. */
enum { VFD_REGION_TOLERANCE = 12 };

typedef enum {
    VFD_SAMPLE_PADDED, /* outside the frame */
    VFD_SAMPLE_MIXED,  /* on an edge, where it holds some of each side's colour */
    VFD_SAMPLE_FLAT,   /* like its neighbours */
    VFD_SAMPLE_RIDGE,  /* the middle of a line that is too thin to have flat samples */
} vfd_sample_kind;

typedef struct {
    vfd_lab colour;
    int32_t area;          /* in samples */
    int32_t outline;       /* the length of its sharp edges, in samples; see borders.h */
    int32_t outer_outline; /* the part of that which touches the background */

    bool is_lit;     /* see lighting.h */
    uint16_t figure; /* see gaps.h */
} vfd_region;

typedef struct {
    const vfd_samples *samples;
    uint8_t *kinds;   /* of each sample */
    uint16_t *labels; /* the region of each sample */
    VFD_LIST(vfd_region) regions;
    bool has_too_many;
} vfd_segments;

/*
 * In a still picture a region is connected. In an animation it is everything of its colour in any
 * frame, so that a colour is never lit in one frame and dark in the next.
 */
bool vfd_segment(vfd_job *job, const vfd_samples *samples, vfd_segments *segments);

static inline const vfd_region *vfd_region_at(const vfd_segments *segments, int32_t sample)
{
    return &segments->regions.items[segments->labels[sample]];
}

void vfd_segments_release(vfd_job *job, vfd_segments *segments);

#endif
