/* The portable statements that show text. */
#ifndef VFD_SCRIPT_ASSEMBLE_TEXT_H
#define VFD_SCRIPT_ASSEMBLE_TEXT_H

#include "script/assembler.h"

/* The face that the statement's `size` and `font` ask for. */
bool script_choose_face(script_assembler *self, const script_statement *statement,
                        script_face *face);

/* Typesets a text of the statement, and reports what may not look as its author expects. */
bool script_typeset_text(script_assembler *self, const script_statement *statement,
                         const script_face *face, const vfd_characters *text, script_line *line);

/* The codes of text for the cursor or the scroll box. Emits the settings that they need. */
bool script_prepare_text(script_assembler *self, const script_statement *statement, bool scrolled,
                         vfd_coded_text *coded_text);

void script_assemble_text(script_assembler *self, const script_statement *statement);
void script_assemble_print(script_assembler *self, const script_statement *statement);

#endif
