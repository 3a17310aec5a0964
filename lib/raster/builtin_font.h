/* The project's own small font, which needs no font file: ASCII and the yen sign. */
#ifndef VFD_RASTER_BUILTIN_FONT_H
#define VFD_RASTER_BUILTIN_FONT_H

#include "raster/raster.h"

/*
 * Draws U+20 to U+7E or U+A5 into a dark cell of 5x8, 6x8, 8x16, 12x24 or 16x32. False, with the
 * cell untouched, for another character or size. The right column stays dark, except in 5x8.
 */
bool vfd_builtin_font_draw(uint32_t character, vfd_raster *cell);

#endif
