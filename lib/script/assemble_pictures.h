/* The portable statements that draw pictures, erase, and flip pages. */
#ifndef VFD_SCRIPT_ASSEMBLE_PICTURES_H
#define VFD_SCRIPT_ASSEMBLE_PICTURES_H

#include "script/assembler.h"

void script_assemble_clear(script_assembler *self, const script_statement *statement);
void script_assemble_erase(script_assembler *self, const script_statement *statement);
void script_assemble_show(script_assembler *self, const script_statement *statement);
void script_assemble_play(script_assembler *self, const script_statement *statement);
void script_assemble_page(script_assembler *self, const script_statement *statement);

#endif
