/* Lines of text as positioned glyph bitmaps, at one size. */
#ifndef VFD_FONT_TEXT_LAYOUT_H
#define VFD_FONT_TEXT_LAYOUT_H

#include "font/shape.h"

typedef struct {
    vfd_faces *faces;
    bool eight_rows; /* glyphs are drawn by small_glyphs.h, and stand one dot apart */
    VFD_LIST(vfd_text_line) lines;
} vfd_paragraph;

typedef struct {
    vfd_glyph_bitmap bitmap; /* placed from the left end of its line and from the line's baseline */
    int32_t line;
    int32_t line_width;
} vfd_placed_glyph;

typedef struct {
    VFD_LIST(vfd_placed_glyph) glyphs;
    int32_t width;
    vfd_extent extent; /* of all lines */
} vfd_text_layout;

/*
 * With `whole_alphabet`, the extent includes the ascenders and descenders of the first font, so
 * that labels of one height share a size and a baseline. A character that no font has is an error.
 */
bool vfd_paragraph_lay_out(vfd_job *job, vfd_location from, const vfd_paragraph *paragraph,
                           const vfd_render_options *options, bool whole_alphabet,
                           vfd_text_layout *layout);

void vfd_text_layout_release(vfd_job *job, vfd_text_layout *layout);

#endif
