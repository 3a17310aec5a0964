/* A raster with a caption, as one tile of a contact sheet. */
#ifndef VFD_RASTER_TILE_H
#define VFD_RASTER_TILE_H

#include "raster/pixmap.h"
#include "raster/raster.h"

typedef struct {
    vfd_raster dots;
    const char *caption; /* UTF-8 lines, separated by newlines; a PNG leaves out all but ASCII */
    int32_t dimming;     /* in percent below full brightness */
    /* The first tile of a sheet may have this opaque picture, which is shown at the dots' size. */
    vfd_pixmap source;
} vfd_tile;

typedef VFD_LIST(vfd_tile) vfd_tiles;

#endif
