/*
 * The geometry of a conversion: what is taken from a frame, how large it gets, and where
 * it goes.
 */
#ifndef VFD_PICTURE_GEOMETRY_H
#define VFD_PICTURE_GEOMETRY_H

#include "module/module.h"
#include "picture/frame_source.h"

/* Turning and mirroring, as what they do to the file's axes. */
typedef struct {
    bool swaps;                  /* the canvas's X runs along the file's Y */
    bool reverses_x, reverses_y; /* of the file */
} vfd_orientation;

typedef struct {
    vfd_rect window; /* in a frame's pixels */
    vfd_size scaled; /* the window in dots, still lying as in the file */
    vfd_orientation orientation;
    vfd_rect area; /* of the canvas that it covers */
    vfd_size canvas;
    vfd_margin trimmed;
} vfd_picture_geometry;

/* Reads the frames if they are to be trimmed. Says so when it scales without having been asked to.
 */
bool vfd_picture_geometry_plan(const vfd_frame_source *frame_source, const vfd_module *module,
                               const vfd_picture_settings *settings,
                               vfd_picture_geometry *geometry);

/* Whole frames, dot for pixel. */
bool vfd_picture_geometry_plain(const vfd_frame_source *frame_source,
                                vfd_picture_geometry *geometry);

/* A new canvas that holds `scaled`, turned and in its place. */
bool vfd_picture_geometry_place(vfd_job *job, const vfd_picture_geometry *geometry,
                                const vfd_raster *scaled, vfd_raster *canvas);

#endif
