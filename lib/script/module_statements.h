/* The statements that stand for one command each: read and written from the module's table. */
#ifndef VFD_SCRIPT_MODULE_STATEMENTS_H
#define VFD_SCRIPT_MODULE_STATEMENTS_H

#include "script/scanner.h"

/* Whether the first word of `form` is the `length` bytes at `word`, in any letter case. */
bool script_form_starts_with(const char *form, const char *word, size_t length);

/* Tries every row that starts with the next word. If none does, no syntax error is noted. */
bool script_parse_command(script_scanner *in, script_statement *statement);

/* Adds the call's statement without its bytes. `text` is what stands for {text}. */
void script_format_command(vfd_buffer *out, const vfd_call *call, const char *text);

#endif
