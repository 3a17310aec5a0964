/* The assembler's state, shared by the files that turn statements into commands and check them. */
#ifndef VFD_SCRIPT_ASSEMBLER_H
#define VFD_SCRIPT_ASSEMBLER_H

#include "script/typeset.h"

/* From `offset` on, the bytes are this statement's. */
typedef struct {
    size_t offset;
    size_t statement;
} script_mark;

/* The whole program, or the body of a `macro define` within it. */
typedef struct {
    vfd_emitter out;
    vfd_stream stream; /* its bytes are set when it is complete */
    VFD_LIST(script_mark) marks;
    vfd_run run;
    bool is_macro;
    const vfd_charset *charset; /* the one that the script chose */
    bool paged;
    int32_t drawn_page, shown_page; /* from 0 */
    int32_t lag_ms;                 /* what rounding the waits of animations has left over */
} script_body;

/* The sample of a field that is yet to start scrolling. */
typedef struct {
    const script_statement *statement; /* NULL if there is none */
    vfd_text_field field;
    script_line line;
} script_pending_scroll;

typedef struct {
    vfd_job *job;
    const vfd_script *script;
    const vfd_module *module;
    const vfd_assets *assets;
    const vfd_contents *contents; /* what the module holds, or NULL */
    script_body body;
    vfd_placeholders placeholders;
    vfd_text_fields fields;
    vfd_characters builtin_characters; /* see vfd_program */
    const vfd_charset *builtin_charset;
    const vfd_charset *noted_charset; /* the last that a note has named */
    script_pending_scroll pending_scroll;
    bool omits_samples; /* in the second pass over a screen with fields */
    bool is_screen;     /* of a product, whose firmware has set the module up */
    /*
     * For each statement, 0 or 1 + the severity of its worst message, so that a repeat
     * says it once.
     */
    uint8_t *reported;
} script_assembler;

/* The bytes from here on belong to this statement. */
void script_mark_statement(script_assembler *self, const script_statement *statement);

/* The field of the module's wait command if this body's waits are commands, or else NULL. */
const vfd_field *script_wait_field(const script_assembler *self);

/* `ms` must be a whole number of the wait field's steps. */
void script_wait(script_assembler *self, int32_t ms);

/* Whether the body has outgrown what is worth assembling. */
bool script_is_overlong(const script_assembler *self);

/* Whether a message of this severity would be the statement's first; it then counts as given. */
bool script_should_report(script_assembler *self, const script_statement *statement,
                          vfd_severity severity);

/* The picture that the statement names; an error and NULL if there is none. */
const vfd_picture *script_picture(script_assembler *self, const script_statement *statement);

/* Reports that there is no `kind` called `name`, and suggests `nearest` unless that is NULL. */
void script_report_unknown(script_assembler *self, vfd_location location, const char *kind,
                           const char *name, const char *nearest);

#endif
