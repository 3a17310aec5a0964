/* Step 7: strokes and slits that are too thin to cover half of any dot. */
#ifndef VFD_PICTURE_REGIONS_STROKES_H
#define VFD_PICTURE_REGIONS_STROKES_H

#include "raster/raster.h"

/* Draws them one dot wide in `dots`, which holds `coverage` after a threshold. */
void vfd_regions_keep_strokes(const uint8_t *coverage, vfd_raster *dots);

#endif
