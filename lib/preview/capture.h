/* What a product's display shows over time, from the very bytes that would be sent to a module. */
#ifndef VFD_PREVIEW_CAPTURE_H
#define VFD_PREVIEW_CAPTURE_H

#include "preview/preview.h"
#include "sim/sim.h"

enum { VFD_CAPTURE_NO_TIME = -1, VFD_CAPTURE_LIMIT_MS = 24 * 60 * 60 * 1000 };

typedef struct {
    const vfd_contents *contents; /* on the module, which is then switched on */
    const vfd_stream *stream;     /* sent to it; NULL to watch its macro */
    vfd_sim_hooks hooks;
    bool moving; /* an animation, and not one picture */
    /*
     * The moment of the picture, or the length of the animation. With VFD_CAPTURE_NO_TIME, the
     * picture is the end of the stream or of the macro's first round: later if a scroll is running,
     * so that its start is in view, and earlier if the display is dark. The animation runs up to
     * that end, or on for a while if something still moves.
     */
    int32_t ms;
    bool is_screen; /* the stream is sent by firmware, which has set the clock */
} vfd_capture_request;

typedef VFD_LIST(vfd_preview_frame) vfd_capture;

/* Gives at least one frame. An animation stops, with a note, after 2,000 different ones. */
bool vfd_capture_frames(vfd_job *job, const vfd_capture_request *request, vfd_capture *capture);

#endif
