/* A report's picture of which asset lies where in a sector. */
#ifndef VFD_REPORT_SECTOR_MAP_H
#define VFD_REPORT_SECTOR_MAP_H

#include "module/assets.h"

/* Adds HTML: a bar for the part of the sector that is in use, or nothing if none is. */
void vfd_sector_map(vfd_buffer *out, const vfd_contents *contents, int32_t sector);

#endif
