/* A raster with a caption, as one tile of a contact sheet. */
#ifndef VFD_RASTER_TILE_H
#define VFD_RASTER_TILE_H

#include "raster/raster.h"

typedef struct {
    vfd_raster dots;
    const char *caption; /* UTF-8 lines, separated by newlines; a PNG leaves out all but ASCII */
    int32_t dimming;     /* in percent below full brightness */
} vfd_tile;

typedef VFD_LIST(vfd_tile) vfd_tiles;

#endif
