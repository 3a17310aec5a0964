/* Room in a macro for a unit's own text, such as its serial number. */
#ifndef VFD_SCRIPT_PLACEHOLDER_H
#define VFD_SCRIPT_PLACEHOLDER_H

#include "script/assembler.h"

void script_assemble_placeholder(script_assembler *self, const script_statement *statement);

#endif
