/* Proportional fonts: each glyph is a box of its own width, with its spacing included. */
#ifndef VFD_FONT_PROPORTIONAL_FONT_H
#define VFD_FONT_PROPORTIONAL_FONT_H

#include "base/text.h"
#include "font/cell_fitter.h"

/*
 * Gives each good slot of a sized fitter a raster in `cell`, or else another state. The last column
 * is dark, so that neighbours never touch; only box drawing reaches the edge.
 */
bool vfd_proportional_draw(vfd_job *job, vfd_location from, vfd_cell_fitter *fitter);

/*
 * The largest size, from the fitter's down to seven eighths of it, at which text is narrower than
 * in half-width cells: it then needs less flash, and a line holds more. Otherwise the fitter's.
 */
int32_t vfd_proportional_compact_size(vfd_job *job, const vfd_cell_fitter *fitter);

/* The width of a space between words, at the fitter's size. */
int32_t vfd_proportional_space(const vfd_cell_fitter *fitter);

/* Whether the digits are to be equally wide: unless the features have pnum or -tnum. */
bool vfd_proportional_is_tabular(const vfd_font_options *font_options);

/* Centres each digit among `glyphs`, one for each of `characters`, in the width of the widest. */
bool vfd_proportional_align_digits(vfd_job *job, const vfd_characters *characters,
                                   vfd_raster *glyphs);

#endif
