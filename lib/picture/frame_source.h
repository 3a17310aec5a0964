/* The frames of one picture, whether they are files, cells of a sprite sheet, or those of a GIF. */
#ifndef VFD_PICTURE_FRAME_SOURCE_H
#define VFD_PICTURE_FRAME_SOURCE_H

#include "picture/decoder.h"

typedef struct {
    vfd_job *job;
    vfd_location location; /* for messages about the whole */
    VFD_LIST(vfd_picture_file) sources;
    vfd_size size;       /* of a frame */
    int32_t interleaved; /* this many frames in a row may have their rows come in turns */
    int32_t skipped;     /* frames of the files before the first that is picked */
    int32_t count;
    int32_t *delays; /* in milliseconds */
} vfd_frame_source;

/* `files` holds one path or more. Of the settings, it follows sheet, pick and delay. */
bool vfd_frame_source_open(vfd_job *job, vfd_location from, const vfd_strings *files,
                           const vfd_picture_settings *settings, vfd_frame_source *frame_source);

/* Hands over `window` of each frame, with rows and columns counted from the window's corner. */
bool vfd_frame_source_read(const vfd_frame_source *frame_source, vfd_rect window,
                           vfd_row_sink sink);

typedef enum { VFD_MARGIN_NONE, VFD_MARGIN_CLEAR, VFD_MARGIN_DARK, VFD_MARGIN_LIGHT } vfd_margin;

/* Shrinks `window` by the margins that are transparent, or else of one tone, in every frame. */
bool vfd_frame_source_trim(const vfd_frame_source *frame_source, vfd_ink_mode ink, vfd_rect *window,
                           vfd_margin *cut);

#endif
