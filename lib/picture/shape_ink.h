/*
 * Automatic ink where the tones are to be kept: for a picture that was drawn dot by dot, a dither
 * or a given threshold. Each opaque shape gets the plain ink that keeps its outline and details.
 */
#ifndef VFD_PICTURE_SHAPE_INK_H
#define VFD_PICTURE_SHAPE_INK_H

#include "picture/tones.h"

typedef struct {
    vfd_ink_mode ink; /* VFD_INK_AUTO if the shapes of a still picture need different ones */
    vfd_plane plane;  /* of all frames; for VFD_INK_AUTO, new memory that starts at `mean` */
} vfd_ink_choice;

/* Whether enough of the dots are transparent to be a background. */
bool vfd_shape_ink_has_transparency(const vfd_tones *tones);

/* For a picture with a transparent background. */
bool vfd_shape_ink_choose(vfd_job *job, const vfd_tones *tones, int32_t threshold,
                          vfd_ink_choice *choice);

#endif
