/* Turns what the forms of a statement expected into one message. */
#ifndef VFD_SCRIPT_SYNTAX_ERROR_H
#define VFD_SCRIPT_SYNTAX_ERROR_H

#include "script/scanner.h"

void script_report_syntax_error(script_scanner *in);

#endif
