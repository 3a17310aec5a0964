/* The syntax of the statements that are the same on every module. */
#ifndef VFD_SCRIPT_COMMON_H
#define VFD_SCRIPT_COMMON_H

#include "base/guess.h"
#include "script/scanner.h"

/* If the next word starts none of them, no problem is noted. */
bool script_parse_common(script_scanner *in, script_statement *statement);

/* Offers the first word of each. */
void script_offer_common(vfd_guess *guess);

#endif
