/* Characters that are meant to look alike, such as Latin A, Greek Alpha and Cyrillic A. */
#ifndef VFD_FONT_HOMOGLYPHS_H
#define VFD_FONT_HOMOGLYPHS_H

#include <stdbool.h>
#include <stdint.h>

bool vfd_characters_look_alike(uint32_t first, uint32_t second);

#endif
