/* Recognises text that is wrong when its glyphs are drawn one by one from the left. */
#ifndef VFD_SCRIPT_SHAPING_H
#define VFD_SCRIPT_SHAPING_H

#include "base/text.h"

/* The first character that needs joining, reordering or stacking with its neighbour; or 0. */
uint32_t script_find_unshaped(const vfd_characters *text);

#endif
