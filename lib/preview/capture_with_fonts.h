/* Films of a product, with installed fonts standing in for the module's built-in glyphs. */
#ifndef VFD_PREVIEW_CAPTURE_WITH_FONTS_H
#define VFD_PREVIEW_CAPTURE_WITH_FONTS_H

#include "preview/capture.h"

/* As vfd_film_shoot(), but it sets the shot's hooks itself. */
bool vfd_shoot(vfd_job *job, vfd_shot shot, vfd_film *film);

#endif
