/* Chooses the ink that keeps a picture's artwork. */
#ifndef VFD_PICTURE_INK_H
#define VFD_PICTURE_INK_H

#include "picture/resample.h"

typedef struct {
    vfd_ink_mode ink; /* VFD_INK_AUTO if the shapes of a still picture need different ones */
    vfd_plane plane;  /* of all frames; for VFD_INK_AUTO, new memory with each shape in its ink */
} vfd_ink_choice;

/* `on_clear_ground` if the picture is known to have had transparent margins. */
bool vfd_ink_choose(vfd_job *job, const vfd_tones *tones, int32_t threshold, bool on_clear_ground,
                    vfd_ink_choice *choice);

#endif
