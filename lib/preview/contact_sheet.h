/* Contact sheets: previews of many rasters, side by side, each above its caption. */
#ifndef VFD_PREVIEW_CONTACT_SHEET_H
#define VFD_PREVIEW_CONTACT_SHEET_H

#include "preview/preview.h"
#include "raster/tile.h"

int32_t vfd_tile_caption_lines(const vfd_tile *tile);

/* Adds a PNG file of one tile or more to `out`. */
bool vfd_contact_sheet_png(vfd_job *job, const vfd_module *module, const vfd_tile *tiles,
                           size_t count, vfd_buffer *out);

/* Adds the same as lines for a terminal that is `columns` wide. */
void vfd_contact_sheet_terminal(const vfd_module *module, const vfd_tile *tiles, size_t count,
                                int32_t columns, bool colour, vfd_buffer *out);

#endif
