/* From a paragraph of text to the glyphs that show a line of it, from left to right. */
#ifndef VFD_FONT_PARAGRAPH_H
#define VFD_FONT_PARAGRAPH_H

#include "base/text.h"
#include "font/typesetter.h"

struct vfd_character_properties;

/* Text with no line break in it. Start one with its `text`. */
typedef struct {
    vfd_characters text;
    struct vfd_character_properties *properties; /* of each character */
    bool right_to_left;
} vfd_paragraph;

/* The characters from `first` up to, but not including, `end`. */
typedef struct {
    size_t first, end;
} vfd_text_span;

typedef struct {
    uint32_t character; /* the first of those that it shows */
    size_t face;
    uint32_t glyph;      /* 0 if no font has it */
    vfd_point origin;    /* in dots, right of the line's start and up from its baseline */
    vfd_hinting hinting; /* with which its advance was measured */
} vfd_shaped_glyph;

typedef VFD_LIST(vfd_shaped_glyph) vfd_shaped_glyphs;

/* Finds each character's font, script and direction. `language` may be NULL. */
bool vfd_paragraph_analyze(vfd_job *job, const vfd_faces *faces, const char *language,
                           vfd_paragraph *paragraph);

/* The first fallback face that draws one of its letters, or 0 if the first font draws them all. */
size_t vfd_paragraph_fallback(const vfd_paragraph *paragraph);

/* Adds the glyphs of one line to `glyphs`. A soft hyphen shows only where a line is broken at it.
 */
void vfd_paragraph_shape(vfd_typesetter *typesetter, const vfd_font_options *font_options,
                         int32_t pixel_size, const vfd_paragraph *paragraph, vfd_text_span line,
                         vfd_shaped_glyphs *glyphs);

void vfd_paragraph_release(vfd_job *job, vfd_paragraph *paragraph);

#endif
