/* Glyphs that a designer drew, from PNG files. */
#ifndef VFD_FONT_PNG_GLYPHS_H
#define VFD_FONT_PNG_GLYPHS_H

#include "font/cell_font.h"

/*
 * In the sheet of a proportional font, each row of glyphs is followed by a dark row of dots, and
 * one in which a bar marks the columns of each glyph.
 */
enum { VFD_SHEET_MARKER_ROWS = 2 };

/* The glyphs of a font that is being made. */
typedef struct {
    vfd_size size; /* of a cell; in a proportional font, the limit for a glyph */
    vfd_characters characters;
    size_t asked;      /* the first so many; a proportional font may have a space added */
    vfd_raster *cells; /* one for each character; in a proportional font, made when it is drawn */
    bool *drawn;       /* for each character, whether it came from a picture */
} vfd_glyph_set;

/* Fills the cells that the settings' sheets hold. A later sheet replaces an earlier one's glyph. */
bool vfd_png_glyphs_load(vfd_job *job, vfd_location from, const vfd_font_settings *settings,
                         const vfd_glyph_set *glyphs);

#endif
