/*
 * The counterpart of gaps.h: a line of lit dots where a dark region touches the background, so that
 * the artwork keeps its silhouette.
 */
#ifndef VFD_PICTURE_REGIONS_OUTLINES_H
#define VFD_PICTURE_REGIONS_OUTLINES_H

#include "picture/regions/segment.h"

/* Sets those dots to full in `coverage`; see coverage.h. */
void vfd_regions_draw_outlines(const vfd_segments *segments, uint8_t *coverage);

#endif
