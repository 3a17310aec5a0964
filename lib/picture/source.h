/* What the conversion reads: frames of one size, as often as it asks for them. */
#ifndef VFD_PICTURE_SOURCE_H
#define VFD_PICTURE_SOURCE_H

#include "base/message.h"
#include "picture/runs.h"

typedef struct vfd_picture_source {
    vfd_job *job;
    vfd_location location; /* for messages */
    vfd_size size;         /* of a frame, as users measure it */
    int32_t count;
    int32_t skipped;         /* frames before the first that is picked */
    const int32_t *delays;   /* in milliseconds */
    int32_t interleaved;     /* the rows of this many frames may come in turns */
    bool is_lossless_raster; /* so it may have been drawn dot by dot */
    bool is_slow;            /* every reading decodes it again */

    /*
     * Frames are read at 2 to the power of `zoom` times their size. The conversion chooses it
     * within the limits: an SVG can be rendered at any size, and a JPEG decoded at a smaller one.
     */
    int32_t zoom, min_zoom, max_zoom;

    /* Hands over `window` of each zoomed frame, with X and Y counted from the window's corner. */
    bool (*read)(struct vfd_picture_source *source, vfd_rect window, vfd_row_sink sink);
    void *context;
} vfd_picture_source;

enum { VFD_DEFAULT_DELAY_MS = 100 };

/* `length` times 2 to the power of `zoom`, rounded up. */
static inline int32_t vfd_zoomed(int32_t length, int32_t zoom)
{
    if (zoom >= 0) {
        return length << zoom;
    }
    return (length + (1 << -zoom) - 1) >> -zoom;
}

static inline vfd_size vfd_zoomed_size(vfd_size size, int32_t zoom)
{
    return (vfd_size){vfd_zoomed(size.width, zoom), vfd_zoomed(size.height, zoom)};
}

static inline vfd_size vfd_size_of(vfd_rect area)
{
    return (vfd_size){area.width, area.height};
}

#endif
