/* Which fonts a script prints in, found without assembling it. */
#ifndef VFD_SCRIPT_TEXT_USAGE_H
#define VFD_SCRIPT_TEXT_USAGE_H

#include "script/statement.h"

bool script_prints_user_glyphs(const vfd_script *script, const vfd_assets *assets);

#endif
