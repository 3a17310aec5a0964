/* Lines of text as inks in their places, at one size. */
#ifndef VFD_FONT_TEXT_LAYOUT_H
#define VFD_FONT_TEXT_LAYOUT_H

#include "font/shape.h"

typedef struct {
    vfd_faces *faces;
    bool small; /* glyphs are drawn by small.h, and stand one dot apart */
    VFD_LIST(vfd_text_line) lines;
} vfd_paragraph;

typedef struct {
    vfd_ink ink; /* placed from the left end of its line and from the line's baseline */
    int32_t line;
    int32_t line_width;
} vfd_mark;

typedef struct {
    VFD_LIST(vfd_mark) marks;
    int32_t width;
    vfd_reach reach; /* of all lines */
} vfd_layout;

/*
 * With `whole_alphabet`, the reach includes the ascenders and descenders of the first font, so that
 * labels of one height share a size and a baseline. A character that no font has is an error.
 */
bool vfd_paragraph_lay_out(vfd_job *job, vfd_place from, const vfd_paragraph *paragraph,
                           const vfd_pen *pen, bool whole_alphabet, vfd_layout *layout);

void vfd_layout_release(vfd_job *job, vfd_layout *layout);

#endif
