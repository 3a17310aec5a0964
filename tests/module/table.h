/*
 * Reads MODEL.txt: statements beside the bytes that the datasheet gives for them, one case a line.
 *
 *   SCRIPT <=> BYTES   both ways, as a `stream`, so that the module's state does not matter
 *   SCRIPT => BYTES    assembles to these bytes, with no warning
 *   SCRIPT !! TEXT     is refused with a message that holds this text
 *
 * A semicolon ends a script's line, and WORD*N is N times that word.
 */
#ifndef VFD_TESTS_MODULE_TABLE_H
#define VFD_TESTS_MODULE_TABLE_H

#include "module/module.h"
#include "support/unit.h"

typedef enum { TABLE_BOTH_WAYS, TABLE_ASSEMBLES, TABLE_REFUSED } table_kind;

typedef struct {
    const char *location; /* "gp1212a02a.txt:12" */
    table_kind kind;
    const char *script;
    const char *result; /* bytes in hex, or a part of the message */
} table_case;

typedef VFD_LIST(table_case) table_cases;

table_cases table_read(vfd_job *job, const vfd_module *module);

#endif
