/*
 * Step 6: a line of dark dots where two lit regions touch, so that they do not merge. There is none
 * if one dark figure, such as a letter, lies across both: the line would run into it.
 */
#ifndef VFD_PICTURE_REGIONS_GAPS_H
#define VFD_PICTURE_REGIONS_GAPS_H

#include "picture/regions/borders.h"

/* Sets those dots in `gaps`, which has one for each dot of each frame. */
void vfd_regions_find_gaps(vfd_segments *segments, const vfd_borders *borders, bool *gaps);

#endif
