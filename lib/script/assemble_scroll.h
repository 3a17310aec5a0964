/* The `scroll` statement. */
#ifndef VFD_SCRIPT_ASSEMBLE_SCROLL_H
#define VFD_SCRIPT_ASSEMBLE_SCROLL_H

#include "script/assembler.h"

void script_assemble_scroll(script_assembler *self, const script_statement *statement);

#endif
