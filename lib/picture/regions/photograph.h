/* Tells drawn artwork from a photograph or a gradient, whose regions are only bands of tone. */
#ifndef VFD_PICTURE_REGIONS_PHOTOGRAPH_H
#define VFD_PICTURE_REGIONS_PHOTOGRAPH_H

#include "picture/regions/borders.h"

bool vfd_is_photograph(const vfd_segments *segments, const vfd_borders *borders);

#endif
