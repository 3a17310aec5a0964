/* Scripts: read, checked and assembled into a module's commands. See docs/language.md. */
#ifndef VFD_SCRIPT_SCRIPT_H
#define VFD_SCRIPT_SCRIPT_H

#include "base/text.h"
#include "module/plan.h"

enum { VFD_STREAM_LIMIT = 4 * 1024 * 1024, VFD_PLACEHOLDER_LIMIT = 64, VFD_TEXT_FIELD_LIMIT = 64 };

typedef struct vfd_script vfd_script;

/* What the bytes are for. */
typedef enum {
    VFD_RUN_MANUAL,      /* a macro that runs once when asked */
    VFD_RUN_BOOT,        /* a macro that runs from each reset, again and again */
    VFD_RUN_HOST,        /* sent by a host, which keeps the waits */
    VFD_RUN_UNSPECIFIED, /* as VFD_RUN_MANUAL, but it may be a screen that is being tried out */
} vfd_run;

typedef enum { VFD_ALIGN_LEFT, VFD_ALIGN_CENTER, VFD_ALIGN_RIGHT } vfd_align;

/*
 * An area whose text is supplied later. Scripts and firmware show a text alike:
 * - Only whole characters are shown. If some do not fit, the rest start at the left edge.
 * - Otherwise the text starts at (spare width * align / 2), rounded down to a multiple of `step`.
 * - The rest of the area is dark, or lit if the field is reversed.
 */
typedef struct {
    const char *name;
    vfd_rect area;    /* in dots; as high as its font */
    const char *font; /* NULL for the built-in font of that height */
    vfd_align align;
    int32_t step; /* in dots: a narrow character if the script gives `length`, else one unit */
    bool reverse;
    bool scrolls; /* text that is too long scrolls; false where the module cannot do that */
} vfd_text_field;

typedef VFD_LIST(vfd_text_field) vfd_text_fields;

/*
 * A field of a macro, whose text differs from unit to unit. Its bytes are either character codes,
 * which a unit's text replaces one for one, or the commands that draw the whole field.
 */
typedef struct {
    vfd_text_field field;  /* if it holds codes: only the name, height, font and alignment */
    const char *name;      /* the same as the field's */
    size_t offset, length; /* of its bytes in the macro */
    bool holds_commands;
} vfd_placeholder;

typedef VFD_LIST(vfd_placeholder) vfd_placeholders;

typedef struct {
    vfd_stream stream; /* its fields show their samples */
    vfd_placeholders placeholders;
    vfd_text_fields fields;  /* of a screen */
    vfd_stream empty_stream; /* of a screen with fields: the same with no text in them */
    /* Characters of its fields' samples that firmware will need from the built-in font. */
    vfd_characters builtin_characters;
    const vfd_charset *builtin_charset;
    bool is_macro; /* the bytes are a macro's body, and within its limits */
} vfd_program;

/* Characters that a script prints, in one font or in the built-in font at one height. */
typedef struct {
    const char *font; /* NULL for the built-in one */
    int32_t height;
    vfd_characters characters; /* in order of use, with repeats */
    bool in_field;             /* a field has this font, so that its text is not known yet */
} vfd_text_use;

typedef VFD_LIST(vfd_text_use) vfd_text_uses;

/*
 * Reads a script and what it includes. Statements with errors are reported and left out, so that
 * the rest can still be checked; NULL only if the file cannot be read at all. `from` is the place
 * that names it, and `encoding` may be NULL.
 */
vfd_script *vfd_script_load(vfd_job *job, vfd_location from, const vfd_module *module,
                            const char *path, const char *encoding);

/* The same from text that is already decoded and composed. */
vfd_script *vfd_script_parse(vfd_job *job, const vfd_module *module, const char *name,
                             const char *text);

/* Adds what the script prints to `uses`. */
void vfd_script_text_usage(vfd_job *job, const vfd_script *script, vfd_text_uses *uses);

/* Assembles and checks. `contents`, which may be NULL, has the assets that the script names. */
bool vfd_script_assemble(vfd_job *job, const vfd_script *script, const vfd_contents *contents,
                         vfd_run run, vfd_program *program);

/* Writes `text` as the `length` codes of a placeholder that holds codes, padded with spaces. */
bool vfd_placeholder_fill(vfd_job *job, vfd_location location, const vfd_contents *contents,
                          const vfd_placeholder *placeholder, const char *text, uint8_t *codes);

/*
 * Adds the commands of a placeholder that holds commands to `out`, which has the macro up to there.
 * Text that cannot be shown whole is an error at the emitter's location.
 */
bool vfd_placeholder_draw(vfd_emitter *out, const vfd_contents *contents,
                          const vfd_placeholder *placeholder, const char *text);

bool vfd_text_fields_equal(const vfd_text_field *a, const vfd_text_field *b);

/* What a field can do on this module. `font` is NULL for the built-in one. */
bool vfd_text_field_can_reverse(const vfd_module *module, const vfd_font *font);
bool vfd_text_field_can_scroll(const vfd_module *module, const vfd_font *font);

/*
 * Adds a commented script that assembles to exactly `bytes`, whatever they are. `assets`,
 * which may be NULL, gives the comments names for addresses.
 */
bool vfd_script_disassemble(vfd_job *job, const vfd_module *module, vfd_bytes bytes,
                            const vfd_assets *assets, vfd_buffer *out);

#endif
