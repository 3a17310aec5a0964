/*
 * Outlines in five to nine rows, laid out as bitmap fonts are: in eight rows, capitals take seven,
 * lowercase letters five, and descenders one. A glyph that is taller is squeezed by itself.
 */
#ifndef VFD_FONT_SMALL_SIZE_FITTING_H
#define VFD_FONT_SMALL_SIZE_FITTING_H

#include "font/rasterize.h"

/* The widest glyph, where no cell limits it. */
enum { VFD_SMALL_COLUMNS = 7 };

/* All zeros where glyphs are hinted instead. The baseline is `capital` rows down. */
typedef struct {
    int32_t capital, lowercase, descender;
} vfd_small_rows;

/* Zeros if `height` leaves a hinter enough room, or an option asks for a hinter or a size. */
vfd_small_rows vfd_small_rows_for(const vfd_font_options *font_options, int32_t height,
                                  bool has_descenders);

/* A bitmap of at most `columns`, whose advance leaves one dot of space. False if it is damaged. */
bool vfd_small_glyph_rasterize(vfd_job *job, const vfd_face *face, uint32_t character,
                               uint32_t glyph, vfd_small_rows rows, int32_t columns,
                               vfd_glyph_bitmap *bitmap);

#endif
