/*
 * Finds lettering that is too small to read. Its dots have as many edges as the artwork, so it does
 * not show as lost detail. A letter is a component of bent strokes, and a word is a row of them.
 */
#ifndef VFD_PICTURE_REGIONS_LETTERING_H
#define VFD_PICTURE_REGIONS_LETTERING_H

#include "picture/regions/segment.h"

/* Letters of this many dots in height can be read in most typefaces. */
enum { VFD_LEGIBLE_DOTS = 7 };

/* Sets `tenths` to the height of the smallest such word, in tenths of a dot; or to 0. */
bool vfd_lettering_find_small(vfd_job *job, const vfd_segments *segments, int32_t *tenths);

#endif
