/* Text at one size, as glyph bitmaps in their places, broken into lines where that is asked for. */
#ifndef VFD_FONT_TEXT_LAYOUT_H
#define VFD_FONT_TEXT_LAYOUT_H

#include "font/paragraph.h"

typedef VFD_LIST(vfd_paragraph) vfd_paragraphs;

typedef struct {
    const vfd_font_options *font_options;
    int32_t pixel_size;
    vfd_small_rows small; /* if set, glyphs are from small_size_fitting.h, one dot apart */
    int32_t wrap_width;   /* 0 for one line to each paragraph */
    int32_t line_limit;   /* wrapping stops when it has passed so many lines */
} vfd_text_format;

typedef struct {
    vfd_glyph_bitmap bitmap; /* placed from the left end of its line and from the line's baseline */
    int32_t line;
    int32_t line_width;
    bool right_to_left; /* the direction of its paragraph */
} vfd_placed_glyph;

typedef struct {
    VFD_LIST(vfd_placed_glyph) glyphs;
    int32_t lines, width;
    vfd_extent extent;      /* of all lines */
    vfd_characters missing; /* those that no font can draw */
} vfd_text_layout;

/* Lines break where Unicode's UAX #14 allows. A word that is too wide gets a line to itself. */
vfd_text_layout vfd_text_lay_out(vfd_typesetter *typesetter, const vfd_paragraphs *paragraphs,
                                 const vfd_text_format *format);

/* The extent of the first font's capitals, ascenders and descenders. */
vfd_extent vfd_text_alphabet_extent(vfd_typesetter *typesetter, const vfd_text_format *format);

void vfd_text_layout_release(vfd_job *job, vfd_text_layout *layout);

#endif
