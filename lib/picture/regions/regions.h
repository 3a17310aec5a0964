/*
 * The region method, which is behind --ink auto. It splits the artwork into regions of one colour,
 * lights those that keep the most edges visible against a dark background, and cuts a gap of one
 * dot where two lit regions touch. The other headers here are its steps.
 */
#ifndef VFD_PICTURE_REGIONS_REGIONS_H
#define VFD_PICTURE_REGIONS_REGIONS_H

#include "picture/geometry.h"
#include "picture/tones.h"

/* The default threshold. Lit dots glow, so a little more than half keeps dark details open. */
enum { VFD_REGIONS_THRESHOLD = 156 };

typedef struct {
    bool is_read;
    bool is_artwork; /* false for a photograph or a gradient, and then nothing else is set */
    vfd_size size;   /* in dots */
    /* For each dot of each frame. */
    uint8_t *coverage; /* how much of it is lit, from 0 to 255 */
    bool *gaps;        /* it separates two lit regions */

    int32_t *edges;          /* see lost_detail.h */
    int32_t small_lettering; /* see lettering.h */
} vfd_regions;

/* Release them even if this fails. */
bool vfd_regions_read(vfd_picture_source *source, const vfd_picture_geometry *geometry,
                      vfd_regions *regions);

/* Lights the dots whose coverage is at least `threshold`. */
void vfd_regions_render(const vfd_regions *regions, int32_t frame, int32_t threshold,
                        bool keeps_lines, vfd_raster *dots);

void vfd_regions_release(vfd_job *job, vfd_regions *regions);

#endif
