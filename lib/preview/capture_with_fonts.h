/* Captures of a product, with installed fonts standing in for the module's built-in glyphs. */
#ifndef VFD_PREVIEW_CAPTURE_WITH_FONTS_H
#define VFD_PREVIEW_CAPTURE_WITH_FONTS_H

#include "preview/capture.h"

/* As vfd_capture_frames(), but it sets the request's hooks itself. */
bool vfd_capture_with_fonts(vfd_job *job, vfd_capture_request request, vfd_capture *capture);

#endif
