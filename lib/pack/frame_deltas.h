/* Turns whole frames into a first frame and the changes that follow it. */
#ifndef VFD_PACK_FRAME_DELTAS_H
#define VFD_PACK_FRAME_DELTAS_H

#include "module/assets.h"
#include "raster/frame.h"

/* For each frame, the bytes that its change is cut from. Equal frames share theirs. */
typedef VFD_LIST(vfd_bytes) vfd_frame_stores;

/* Sets the picture's bitmap, and its frames if there is more than one still. */
bool vfd_frame_deltas_make(vfd_job *job, const vfd_module *module, const vfd_raster_frames *frames,
                           vfd_picture *picture, vfd_frame_stores *stores);

#endif
