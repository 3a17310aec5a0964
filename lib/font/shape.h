/* From a line of text to the glyphs that show it, from left to right. */
#ifndef VFD_FONT_SHAPE_H
#define VFD_FONT_SHAPE_H

#include "base/text.h"
#include "font/rasterize.h"

/* A stretch of a line in one font, script and direction. */
typedef struct {
    size_t first, count;
    size_t face;
    uint32_t script;
    bool right_to_left;
} vfd_text_run;

typedef struct {
    vfd_characters text;
    VFD_LIST(vfd_text_run) runs; /* from left to right */
} vfd_text_line;

typedef struct {
    uint32_t character; /* the first of those that it shows */
    size_t face;
    uint32_t glyph;      /* 0 if no font has it */
    vfd_point origin;    /* in dots, right of the line's start and up from its baseline */
    vfd_hinting hinting; /* with which its advance was measured */
} vfd_shaped_glyph;

typedef VFD_LIST(vfd_shaped_glyph) vfd_shaped_glyphs;

/* Finds the runs of `line->text`. */
bool vfd_text_line_split(vfd_job *job, const vfd_faces *faces, vfd_text_line *line);

/* Adds the line's glyphs to `glyphs`. */
void vfd_text_line_shape(vfd_job *job, vfd_faces *faces, const vfd_text_line *line,
                         const vfd_render_options *options, vfd_shaped_glyphs *glyphs);

#endif
