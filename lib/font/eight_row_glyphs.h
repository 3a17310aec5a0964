/*
 * Outlines in eight rows, laid out as bitmap fonts and the modules' own are: capitals take seven,
 * lowercase letters five, and descenders one. What reaches further is squeezed in by itself.
 */
#ifndef VFD_FONT_EIGHT_ROW_GLYPHS_H
#define VFD_FONT_EIGHT_ROW_GLYPHS_H

#include "font/rasterize.h"

enum { VFD_EIGHT_ROW_BASELINE = 7 };

/* Whether `height` rows call for this, and no setting insists on a hinter or a size. */
bool vfd_eight_row_suits(const vfd_font_options *font_options, int32_t height);

/* A bitmap of at most `columns`, whose advance leaves one dot of space. False if it is damaged. */
bool vfd_eight_row_rasterize(vfd_job *job, const vfd_face *face, uint32_t character, uint32_t glyph,
                             int32_t columns, vfd_glyph_bitmap *bitmap);

#endif
