/* The start of step 2: which samples have a colour of their own, and which are background. */
#ifndef VFD_PICTURE_REGIONS_CLASSIFY_H
#define VFD_PICTURE_REGIONS_CLASSIFY_H

#include "picture/regions/segment.h"

enum { VFD_UNLABELLED = UINT16_MAX };

/* Sets `kinds`, and sets `labels` to VFD_UNLABELLED wherever they are not certainly background. */
void vfd_samples_classify(const vfd_segments *segments);

#endif
