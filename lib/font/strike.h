/* The sizes at which bitmap fonts, and pixel fonts in outlines, come out dot for dot. */
#ifndef VFD_FONT_STRIKE_H
#define VFD_FONT_STRIKE_H

#include "font/face.h"

typedef VFD_LIST(vfd_strike) vfd_strikes;

/* The tallest first; empty for an ordinary outline font. */
vfd_strikes vfd_strikes_of(vfd_job *job, vfd_face *face);

/* "6x12, 8x16 or 12x24" */
const char *vfd_strikes_describe(vfd_job *job, const vfd_strikes *strikes);

/* The `pixel-size` that selects it: its height, or its em if its squares are inexact. */
int32_t vfd_strike_nominal_size(const vfd_strike *strike);

/* Whether `pixel_size` is the strike's nominal size or its em. */
bool vfd_strike_has_size(const vfd_strike *strike, int32_t pixel_size);

/* Where its baseline is when it stands in the middle of `height` rows. */
int32_t vfd_strike_baseline(const vfd_strike *strike, int32_t height);

/* Moves a pixel font's outline, loaded at the strike's scale, so that its squares lie on dots. */
void vfd_strike_align(const vfd_strike *strike, FT_Outline *outline);

#endif
