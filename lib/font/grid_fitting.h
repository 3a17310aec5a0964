/*
 * Outlines in very few dots, where hinters give up. The rows and columns are cut unevenly, so that
 * each holds either a stroke or the gap between two, as in a bitmap font.
 */
#ifndef VFD_FONT_GRID_FITTING_H
#define VFD_FONT_GRID_FITTING_H

#include "font/face.h"

enum { VFD_GRID_LIMIT = 8 };

/*
 * Fills `dots`, at most VFD_GRID_LIMIT each way, to its edges, with strokes that are
 * `thicker` by so many 1/65536 em. False if the glyph is damaged.
 */
bool vfd_grid_draw(vfd_job *job, const vfd_face *face, uint32_t glyph, FT_Pos thicker,
                   vfd_raster *dots);

#endif
