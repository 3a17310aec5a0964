/* Glyphs that a designer drew, from PNG files. */
#ifndef VFD_FONT_PNG_GLYPHS_H
#define VFD_FONT_PNG_GLYPHS_H

#include "font/cell_font.h"

/*
 * Fills those of `cells`, one for each of `wanted`, that the settings' sheets hold, and marks them
 * in `drawn`. A later sheet replaces an earlier one's glyph.
 */
bool vfd_png_glyphs_load(vfd_job *job, vfd_location from, const vfd_font_settings *settings,
                         const vfd_characters *wanted, vfd_raster *cells, bool *drawn);

#endif
