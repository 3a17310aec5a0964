/* Finds what shows each character of a text: a code, or a bitmap. */
#ifndef VFD_SCRIPT_TYPESET_H
#define VFD_SCRIPT_TYPESET_H

#include "module/draw.h"
#include "script/statement.h"

/* Where the characters of text with no font come from, in order. */
typedef enum {
    SCRIPT_BUILTIN_FIRST, /* the built-in font; then the product's cell fonts */
    SCRIPT_BUILTIN_ONLY,
    /*
     * As in firmware: ASCII and the product's listed built-in characters; then its cell fonts; then
     * built-in characters that can still be listed, because none of those fonts has them.
     */
    SCRIPT_LISTED_FIRST,
} script_glyph_source;

typedef struct {
    const vfd_module *module;
    const vfd_assets *assets;
    const vfd_font *font;       /* or NULL for the built-in one */
    int32_t height;             /* 0 if it is not known */
    const vfd_charset *charset; /* or NULL for the first that has all the characters */
    bool at_cursor;             /* whether the size has such characters is left to the simulator */
    bool codes_only;            /* a bitmap is an error */
    script_glyph_source source; /* with no `font` */
} script_face;

typedef struct {
    int32_t code;      /* VFD_NO_CODE for a bitmap */
    vfd_bitmap bitmap; /* its width is the piece's, also for a code */
    bool is_user_glyph;
    uint32_t character; /* if it is from the built-in font; otherwise 0 */
} script_piece;

typedef struct {
    VFD_LIST(script_piece) pieces;
    const vfd_charset *charset;
    vfd_size size;
    bool has_bitmaps;
} script_line;

/* One error, at `location`, lists all the characters that cannot be shown. */
bool script_typeset(vfd_job *job, vfd_location location, const script_face *face,
                    const vfd_characters *text, script_line *line);

/* The codes of `count` pieces from `first`, none of which is a bitmap. */
vfd_coded_text script_coded_text(vfd_job *job, const script_line *line, size_t first, size_t count);

/* Drops pieces from the end until the line is at most `width` dots and `bytes` of codes long. */
void script_line_truncate(script_line *line, int32_t width, size_t bytes);

/* Whether the font's glyph for the character, if it has one, goes before the built-in one. */
bool script_overrides_built_in(const vfd_module *module, const vfd_font *font, uint32_t character);

/* The font that all of the text is in, or that overrides this built-in character; or NULL. */
const vfd_font *script_font_for(const script_face *face, uint32_t character);

/* Whether every charset of the module gives the character the same code. */
bool script_is_universal(const vfd_module *module, uint32_t character);

#endif
