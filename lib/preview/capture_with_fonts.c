#include "preview/capture_with_fonts.h"

#include "font/substitute.h"

bool vfd_capture_with_fonts(vfd_job *job, vfd_capture_request request, vfd_capture *capture)
{
    vfd_substitute_fonts *substitutes = vfd_substitute_fonts_open(job);
    request.hooks =
        (vfd_sim_hooks){.draw_substitute = vfd_substitute_fonts_draw, .context = substitutes};
    const bool ok = vfd_capture_frames(job, &request, capture);
    vfd_substitute_fonts_close(substitutes);
    return ok;
}
