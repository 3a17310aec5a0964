/* Gives user glyphs the codes that print them. */
#ifndef VFD_MODULE_GLYPH_CODES_H
#define VFD_MODULE_GLYPH_CODES_H

#include "base/text.h"
#include "module/assets.h"

/*
 * Gives a code to each glyph of a VFD_STORE_USER font that has VFD_NO_CODE: its character's own
 * where the module has one that is free, else a spare one that hides none of `printed`, the
 * built-in characters in use (which may be NULL). Codes that are already set are checked and kept.
 * More glyphs than a size has slots is an error at the font's place.
 */
bool vfd_assign_codes(vfd_job *job, const vfd_module *module, vfd_assets *assets,
                      const vfd_characters *printed);

#endif
