/* The axes of variable fonts. */
#ifndef VFD_FONT_VARIATION_H
#define VFD_FONT_VARIATION_H

#include "font/face.h"

/*
 * Sets the face's `weight` and `axes`, each as near as the font allows. Returns the weight that it
 * then has, or 0 if it has no such axis.
 */
int32_t vfd_variation_apply(FT_Library library, const vfd_face *face);

/* Reports a `weight` or one of the `axes` that the font does not have. */
bool vfd_variation_check(vfd_job *job, vfd_location from, FT_Library library, const vfd_face *face);

#endif
