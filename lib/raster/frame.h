/* The frames of an animation, each a whole raster. */
#ifndef VFD_RASTER_FRAME_H
#define VFD_RASTER_FRAME_H

#include "raster/raster.h"

typedef struct {
    vfd_raster dots;
    int32_t ms; /* how long it shows in an animation */
} vfd_raster_frame;

typedef VFD_LIST(vfd_raster_frame) vfd_raster_frames;

#endif
