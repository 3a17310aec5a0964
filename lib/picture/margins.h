/* Finds the margins that all frames have in common. A picture that is all margin stays whole. */
#ifndef VFD_PICTURE_MARGINS_H
#define VFD_PICTURE_MARGINS_H

#include "picture/background.h"
#include "picture/settings.h"

typedef struct {
    vfd_background background;
    vfd_rect box;
} vfd_artwork;

/*
 * The background, and the box of what differs from it in colour, inside any thin frame. Unless it
 * `needs_box`, a slow source is not read again for that, and its box is the window.
 */
bool vfd_margins_find_artwork(vfd_picture_source *source, vfd_rect window, bool needs_box,
                              vfd_artwork *artwork);

/* For --trim: shrinks `window` by margins that are transparent, or else of one luma. */
bool vfd_margins_trim(vfd_picture_source *source, vfd_ink_mode ink, vfd_rect *window);

#endif
