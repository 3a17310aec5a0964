/* The syntax of the statements that are the same on every module. */
#ifndef VFD_SCRIPT_PORTABLE_STATEMENTS_H
#define VFD_SCRIPT_PORTABLE_STATEMENTS_H

#include "base/suggest.h"
#include "script/scanner.h"

/* If the next word starts none of them, no syntax error is noted. */
bool script_parse_portable(script_scanner *in, script_statement *statement);

/* Offers the first word of each. */
void script_offer_portable(vfd_suggestion *suggestion);

#endif
