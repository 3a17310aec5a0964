/* What a conversion takes from each frame, how large that gets, and where it goes. */
#ifndef VFD_PICTURE_GEOMETRY_H
#define VFD_PICTURE_GEOMETRY_H

#include "module/module.h"
#include "picture/margins.h"
#include "picture/orientation.h"

/* The region method looks at a dot as this many samples along each side, if the source has them. */
enum { VFD_DOT_SAMPLES = 4 };

typedef struct {
    vfd_rect window; /* in the pixels of a zoomed frame */
    vfd_size own;    /* the window's size as users measure it, after rotating */
    vfd_size box;    /* the room for it, in dots */
    vfd_size scaled; /* the window in dots, before rotating */
    vfd_orientation orientation;
    vfd_rect area; /* of the canvas that it covers */
    vfd_size canvas;
    vfd_artwork artwork;
} vfd_picture_geometry;

/*
 * Chooses the source's zoom, and reads it to find the artwork. With no module, frames stay whole,
 * dot for pixel.
 */
bool vfd_picture_geometry_plan(vfd_picture_source *source, const vfd_module *module,
                               const vfd_picture_settings *settings,
                               vfd_picture_geometry *geometry);

/* The largest size with the proportions of `shape` within `box`. */
vfd_size vfd_contained(vfd_size shape, vfd_size box);

/* A new canvas that holds `scaled`, rotated and in its place. */
bool vfd_picture_geometry_place(vfd_job *job, const vfd_picture_geometry *geometry,
                                const vfd_raster *scaled, vfd_raster *canvas);

#endif
