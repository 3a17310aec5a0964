/* Recognises pixel art that was enlarged by a whole number. */
#ifndef VFD_PICTURE_PIXEL_ART_H
#define VFD_PICTURE_PIXEL_ART_H

#include "picture/source.h"

/* The side of the largest squares of one colour that tile `window` in every frame; 1 at least. */
bool vfd_pixel_art_factor(vfd_picture_source *source, vfd_rect window, int32_t *factor);

#endif
