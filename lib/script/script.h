/* Scripts: read, checked and assembled into a module's commands. See docs/language.md. */
#ifndef VFD_SCRIPT_SCRIPT_H
#define VFD_SCRIPT_SCRIPT_H

#include "base/text.h"
#include "module/plan.h"

enum { VFD_STREAM_LIMIT = 4 * 1024 * 1024, VFD_PLACEHOLDER_LIMIT = 64, VFD_TEXT_FIELD_LIMIT = 64 };

typedef struct vfd_script vfd_script;

/* What the bytes are for. */
typedef enum {
    VFD_RUN_MANUAL, /* a macro that runs once when asked */
    VFD_RUN_BOOT,   /* a macro that runs from each reset, again and again */
    VFD_RUN_HOST,   /* sent by a host, which keeps the waits */
} vfd_run;

typedef enum { VFD_ALIGN_LEFT, VFD_ALIGN_CENTER, VFD_ALIGN_RIGHT } vfd_align;

/* Room in a macro for text that differs from unit to unit. */
typedef struct {
    const char *name;
    size_t offset;    /* of its codes */
    size_t length;    /* in bytes */
    int32_t height;   /* of the text */
    const char *font; /* a font of user glyphs, or NULL for the built-in one */
    vfd_align align;
} vfd_placeholder;

typedef VFD_LIST(vfd_placeholder) vfd_placeholders;

/*
 * An area of a screen whose text the firmware supplies. Scripts and firmware show a text alike:
 * - Only whole characters are shown. If some do not fit, the rest start at the left edge.
 * - Otherwise the text starts at (spare width * align / 2), rounded down to a multiple of `step`.
 * - The rest of the area is dark, or lit if the field is reversed.
 */
typedef struct {
    const char *name;
    vfd_rect area;    /* in dots, with the origin of its page added; as high as its font */
    const char *font; /* NULL for the built-in font of that height */
    vfd_align align;
    int32_t step; /* in dots: a narrow character if the script gives `length`, else one unit */
    bool reverse;
    bool scrolls; /* text that is too long scrolls; false where the module cannot do that */
} vfd_text_field;

typedef VFD_LIST(vfd_text_field) vfd_text_fields;

typedef struct {
    vfd_stream stream; /* its fields show their samples */
    vfd_placeholders placeholders;
    vfd_text_fields fields;  /* of a screen */
    vfd_stream empty_stream; /* of a screen with fields: the same with no text in them */
    bool is_macro;           /* the bytes are a macro's body, and within its limits */
} vfd_program;

/* Characters that a script prints, in one font or in the built-in font at one height. */
typedef struct {
    const char *font; /* NULL for the built-in one */
    int32_t height;
    vfd_characters characters; /* in order of use, with repeats */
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

/*
 * Writes `text` as the placeholder's `length` codes, padded with spaces. Errors are reported at
 * `location`.
 */
bool vfd_placeholder_fill(vfd_job *job, vfd_location location, const vfd_contents *contents,
                          const vfd_placeholder *placeholder, const char *text, uint8_t *codes);

/*
 * Adds a commented script that assembles to exactly `bytes`, whatever they are. `assets`,
 * which may be NULL, gives the comments names for addresses.
 */
bool vfd_script_disassemble(vfd_job *job, const vfd_module *module, vfd_bytes bytes,
                            const vfd_assets *assets, vfd_buffer *out);

#endif
