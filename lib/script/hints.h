/* Hints for habits from other languages and locales, which the nearest word would not explain. */
#ifndef VFD_SCRIPT_HINTS_H
#define VFD_SCRIPT_HINTS_H

#include "script/scanner.h"

/* For a syntax error at the scanner: a hint, or NULL. */
const char *script_hint_at(const script_scanner *in);

/* The statement that does what `word` does elsewhere, or NULL. */
const char *script_synonym(const char *word);

#endif
