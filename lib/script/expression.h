/* Evaluates whole-number arithmetic at the scanner, with a stack of partial results. */
#ifndef VFD_SCRIPT_EXPRESSION_H
#define VFD_SCRIPT_EXPRESSION_H

#include "script/scanner.h"

/* Numbers and constants, with + - * / and brackets. */
bool script_number(script_scanner *in, int32_t *number);

#endif
