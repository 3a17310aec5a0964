/* Box drawing and block elements, which must reach the cell's edges to meet their neighbours. */
#ifndef VFD_FONT_BOX_DRAWING_H
#define VFD_FONT_BOX_DRAWING_H

#include "font/face.h"

enum { VFD_BOX_SIZE_LIMIT = 64 };

/* Stretches an outline glyph over a dark cell. False if the glyph is damaged. */
bool vfd_box_draw(const vfd_face *face, uint32_t character, uint32_t glyph, vfd_raster *cell);

/* Carries the dots on the border of `own`, a smaller font's cell, on to the edges of `cell`. */
void vfd_box_extend(vfd_rect own, vfd_raster *cell);

#endif
