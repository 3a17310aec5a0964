/* A parsed script: a flat list of statements, with includes and constants already resolved. */
#ifndef VFD_SCRIPT_STATEMENT_H
#define VFD_SCRIPT_STATEMENT_H

#include "script/script.h"

/* In a string's characters, this bit marks a byte that was written as \xHH. */
enum { SCRIPT_RAW_BYTE = 0x40000000 };

typedef enum {
    SCRIPT_CLEAR,
    SCRIPT_BRIGHTNESS,
    SCRIPT_WAIT,
    SCRIPT_RAW,
    SCRIPT_SHOW,
    SCRIPT_PLAY,
    SCRIPT_ERASE,
    SCRIPT_TEXT,
    SCRIPT_PRINT,
    SCRIPT_FIELD,
    SCRIPT_SCROLL,
    SCRIPT_PAGE,
    SCRIPT_FLIP,
    SCRIPT_REPEAT,  /* opens a block */
    SCRIPT_COMMAND, /* a row of the module's table; opens a block if its payload is a macro */
    SCRIPT_END,
} script_kind;

typedef enum {
    SCRIPT_AT,
    SCRIPT_SIZE,
    SCRIPT_FONT,
    SCRIPT_ALIGN,
    SCRIPT_REVERSE,
    SCRIPT_MAGNIFY,
    SCRIPT_WIDTH,
    SCRIPT_SPEED,
    SCRIPT_TIMES,
    SCRIPT_GAP,
    SCRIPT_EVERY,
    SCRIPT_LENGTH,
    SCRIPT_SAMPLE,
    SCRIPT_SCROLLS,
    SCRIPT_CLAUSE_COUNT
} script_clause;

/* Positions that depend on the size of what is placed. No expression reaches them. */
enum { SCRIPT_CENTRED = INT32_MIN, SCRIPT_AT_END };

typedef struct {
    uint32_t column; /* 0 if the clause is not there */
    int32_t value;
    int32_t second; /* the y of a position, the height of a size */
} script_argument;

typedef struct {
    script_kind kind;
    vfd_location location;
    uint32_t subject_column;
    const char *name; /* of a picture or a field */
    const char *font;
    vfd_characters text;
    vfd_buffer data;
    script_argument *clauses; /* SCRIPT_CLAUSE_COUNT of them, in the statements that have any */
    bool is_older_spelling;   /* `blank` for `field` */
    int32_t command;
    uint32_t named_fields;           /* a bit for each field that the picture is to give */
    int32_t values[VFD_FIELD_LIMIT]; /* of a command; the first is also any other's number */
} script_statement;

struct vfd_script {
    const vfd_module *module;
    const char *name;
    bool is_stream;
    bool has_errors;
    VFD_LIST(script_statement) statements;
};

static inline bool script_has(const script_statement *statement, script_clause clause)
{
    return statement->clauses && statement->clauses[clause].column != 0;
}

static inline int32_t script_value(const script_statement *statement, script_clause clause,
                                   int32_t otherwise)
{
    if (script_has(statement, clause)) {
        return statement->clauses[clause].value;
    }
    return otherwise;
}

/* The location of the statement's name, text or number. */
static inline vfd_location script_subject_location(const script_statement *statement)
{
    return (vfd_location){statement->location.file, statement->location.line,
                          statement->subject_column};
}

/* The location of a clause's value, or of the statement if it has no such clause. */
static inline vfd_location script_clause_location(const script_statement *statement,
                                                  script_clause clause)
{
    vfd_location location = statement->location;
    if (script_has(statement, clause)) {
        location.column = statement->clauses[clause].column;
    }
    return location;
}

#endif
