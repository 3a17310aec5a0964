/* The frames of one picture, whether they are files, cells of a sprite sheet, or those of a GIF. */
#ifndef VFD_PICTURE_FRAME_SOURCE_H
#define VFD_PICTURE_FRAME_SOURCE_H

#include "picture/formats/file.h"

typedef struct {
    vfd_picture_source source; /* what the conversion reads; do not move it once it is open */
    VFD_LIST(vfd_picture_file) files;
    int32_t *delays;
} vfd_frame_source;

/*
 * `paths` holds one or more. Of the settings, it follows sheet, pick and delay. It takes over
 * `cached`, which may be NULL, if that is the first file. Close it even if this fails.
 */
bool vfd_frame_source_open(vfd_job *job, vfd_location from, const vfd_strings *paths,
                           const vfd_picture_settings *settings, vfd_picture_file *cached,
                           vfd_frame_source *frames);

/* Leaves the first file open in `cached`, unless that is NULL. */
void vfd_frame_source_close(vfd_frame_source *frames, vfd_picture_file *cached);

#endif
