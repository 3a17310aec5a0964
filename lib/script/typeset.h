/* Finds what shows each character of a text: a code, or a bitmap. */
#ifndef VFD_SCRIPT_TYPESET_H
#define VFD_SCRIPT_TYPESET_H

#include "module/draw.h"
#include "script/statement.h"

typedef struct {
    const vfd_module *module;
    const vfd_assets *assets;
    const vfd_font *font;       /* or NULL for the built-in one */
    int32_t height;             /* 0 if it is not known */
    const vfd_charset *charset; /* or NULL for the first that has all the characters */
    bool at_cursor;             /* whether the size has such characters is left to the simulator */
    bool codes_only;            /* a bitmap is an error */
    bool built_in_only;         /* with no `font`, the product's glyphs do not fill in */
} script_face;

typedef struct {
    int32_t code;      /* VFD_NO_CODE for a bitmap */
    vfd_bitmap bitmap; /* its width is the piece's, also for a code */
    bool is_user_glyph;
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

/* Whether every charset of the module gives the character the same code. */
bool script_is_universal(const vfd_module *module, uint32_t character);

#endif
