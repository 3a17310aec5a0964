/*
 * Takes words and constants from one line of a script. Each function skips the spaces before its
 * token. One that does not find its token leaves the scanner there, notes what it expected, and
 * returns false; so several forms can be tried, and the one that got furthest explains the error.
 */
#ifndef VFD_SCRIPT_SCANNER_H
#define VFD_SCRIPT_SCANNER_H

#include "script/statement.h"

enum { SCRIPT_EXPECTATION_LIMIT = 16 };

typedef enum { SCRIPT_TYPE_NUMBER, SCRIPT_TYPE_DURATION, SCRIPT_TYPE_STRING } script_type;

typedef struct {
    const char *name;
    vfd_location location;
    script_type type;
    int32_t value;
    vfd_characters text;
} script_constant;

typedef VFD_LIST(script_constant) script_constants; /* sorted by name */

/* One of: a word of the syntax, a description such as "a number", or a value of a field. */
typedef struct {
    const char *text;
    int length; /* of a word; 0 for a description */
    const vfd_field *field;
} script_expectation;

typedef struct {
    const char *at; /* the furthest that any form got; NULL while there is no syntax error */
    script_expectation expected[SCRIPT_EXPECTATION_LIMIT];
    size_t count;
    const char *form; /* the syntax of the first form that got there */
    const char *text; /* a syntax error that speaks for itself, instead of the above */
    const char *hint;
} script_syntax_error;

typedef struct {
    vfd_job *job;
    const vfd_module *module;
    const script_constants *constants;
    vfd_location location; /* of the line */
    const char *line;      /* ends at a newline or NUL */
    const char *at;
    const char *form; /* the syntax that is being tried */
    script_syntax_error error;
} script_scanner;

/* The size in bytes of the space character that starts `text`, or 0. */
size_t script_space_length(const char *text);
bool script_is_line_end(char c);
bool script_is_name_part(char c);

/* Moves to the next token, and returns it. */
const char *script_skip_spaces(script_scanner *in);

/* The location of the next token. */
vfd_location script_here(script_scanner *in);

/* Whether only a comment is left. This and the next two note no syntax error. */
bool script_at_end(script_scanner *in);

/* The length of the word that comes next: letters, digits, - and _. */
size_t script_word_length(script_scanner *in);

/* Takes `word`, in any letter case, if it comes next. */
bool script_accept(script_scanner *in, const char *word);

/* A word or a punctuation mark, which is the `length` bytes at `token`. */
bool script_expect(script_scanner *in, const char *token, size_t length);
bool script_expect_end(script_scanner *in);

/* The constant whose name comes next, or NULL. It is not taken. */
const script_constant *script_peek_constant(script_scanner *in);

/* Takes that constant if it has this type; otherwise NULL. */
const script_constant *script_take_constant(script_scanner *in, script_type type);

/* These record a syntax error at the scanner, and return false. */
bool script_expected_text(script_scanner *in, const char *description);
bool script_expected(script_scanner *in, script_expectation expectation);
bool script_reject(script_scanner *in, const char *text, const char *hint);

#endif
