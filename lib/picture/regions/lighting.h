/* Step 4: chooses lit or dark for each region, so that the most edges stay visible. */
#ifndef VFD_PICTURE_REGIONS_LIGHTING_H
#define VFD_PICTURE_REGIONS_LIGHTING_H

#include "picture/regions/borders.h"

/* Sets `is_lit` of each region. The background is dark. */
bool vfd_regions_choose_lit(vfd_job *job, vfd_segments *segments, const vfd_borders *borders);

#endif
