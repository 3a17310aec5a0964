/*
 * Converts pixels that are already in memory, as the web page does. It uses no file, thread,
 * setjmp or decoder; CMakeLists.txt lists the sources that it needs as vfd_picture_core.
 */
#ifndef VFD_PICTURE_MEMORY_PICTURE_H
#define VFD_PICTURE_MEMORY_PICTURE_H

#include "module/module.h"
#include "picture/runs.h"
#include "picture/settings.h"
#include "raster/frame.h"
#include "raster/tile.h"

/* The caller sets the first three members, and leaves the rest zero. */
typedef struct {
    const char *name; /* for messages */
    vfd_size size;
    bool is_lossless_raster; /* false for SVG, JPEG and lossy WebP, which nobody draws dot by dot */
    vfd_run_store store;
} vfd_memory_picture;

/*
 * Adds the next `count` rows, from the top: upright, 4 bytes a pixel, RGBA, not premultiplied.
 * They are compressed into the memory of `job`, so the caller need not keep them.
 */
bool vfd_memory_picture_add_rows(vfd_job *job, vfd_memory_picture *picture, const uint8_t *rgba,
                                 int32_t count);

/*
 * As vfd_picture_compare(), once all rows are added; `tiles` may be NULL. The picture is only read,
 * so each conversion can have a job of its own. The settings' sheet, pick and delay are not used.
 */
bool vfd_memory_picture_convert(vfd_job *job, const vfd_memory_picture *picture,
                                const vfd_module *module, const vfd_picture_settings *settings,
                                vfd_raster_frames *frames, vfd_tiles *tiles);

#endif
