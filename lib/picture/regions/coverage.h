/* Step 5: how much of each dot the lit regions cover. */
#ifndef VFD_PICTURE_REGIONS_COVERAGE_H
#define VFD_PICTURE_REGIONS_COVERAGE_H

#include "picture/regions/segment.h"

/* Fills `coverage`, from 0 to 255, for each dot of each frame. */
bool vfd_regions_cover(vfd_job *job, const vfd_segments *segments, uint8_t *coverage);

#endif
