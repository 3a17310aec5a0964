/* Connected-component labelling: the separate pieces of a glyph. Diagonal neighbours connect. */
#ifndef VFD_FONT_PIECES_H
#define VFD_FONT_PIECES_H

#include "raster/raster.h"

/*
 * Returns their number. `*labels` gets new memory with the piece of each dot, counted from 1, or 0
 * for a dark dot; it is NULL if memory ran out.
 */
int32_t vfd_pieces_label(vfd_job *job, const vfd_raster *dots, int32_t **labels);

int32_t vfd_pieces_count(vfd_job *job, const vfd_raster *dots);

#endif
