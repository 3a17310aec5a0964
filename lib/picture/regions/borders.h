/* Step 3: which regions touch, along how many samples, and whether the edge is sharp. */
#ifndef VFD_PICTURE_REGIONS_BORDERS_H
#define VFD_PICTURE_REGIONS_BORDERS_H

#include "picture/regions/segment.h"

typedef struct {
    uint16_t a, b;    /* the regions; a is the lower */
    int32_t contrast; /* the distance between their colours */
    int32_t sharp;    /* the length of a drawn edge */
    int32_t smooth;   /* the length where one flows into the other, as bands of a gradient do */
} vfd_border;

typedef VFD_LIST(vfd_border) vfd_borders;

/* Also adds up each region's `outline`. */
bool vfd_borders_find(vfd_job *job, vfd_segments *segments, vfd_borders *borders);

/* The mean thickness of a region between its sharp edges, in percent of a dot. */
int32_t vfd_region_thickness(const vfd_samples *samples, const vfd_region *region);

#endif
