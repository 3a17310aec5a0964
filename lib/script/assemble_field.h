/* The `field` statement: room for text that firmware, or each unit's record, supplies. */
#ifndef VFD_SCRIPT_ASSEMBLE_FIELD_H
#define VFD_SCRIPT_ASSEMBLE_FIELD_H

#include "script/assembler.h"

void script_assemble_field(script_assembler *self, const script_statement *statement);

/*
 * Starts the scroll of a field whose sample is too long, if one is pending. It waits for the next
 * `wait` or the end of the screen, because on some modules any further command would stop it.
 */
void script_start_pending_scroll(script_assembler *self);

#endif
