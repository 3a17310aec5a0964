/*
 * Measures how much of the artwork the dots fail to show. In each block of 8x8 dots, the length of
 * the artwork's edges is compared with that of the edges between lit and dark dots. That finds
 * merged colours, and also lettering that is finer than the dots.
 */
#ifndef VFD_PICTURE_REGIONS_LOST_DETAIL_H
#define VFD_PICTURE_REGIONS_LOST_DETAIL_H

#include "picture/regions/segment.h"

/* New memory with the length of the first frame's edges in each block; or NULL. */
int32_t *vfd_detail_measure(vfd_job *job, const vfd_segments *segments);

/* The share of those edges that `dots`, the first frame, lacks. */
int32_t vfd_detail_lost_percent(const int32_t *edges, const vfd_raster *dots);

#endif
