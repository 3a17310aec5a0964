/* Converts a manifest's pictures and labels. */
#ifndef VFD_PRODUCT_BITMAPS_H
#define VFD_PRODUCT_BITMAPS_H

#include "pack/sector_layout.h"
#include "product/manifest.h"

/*
 * Gives `assets` a picture for each bitmap, and adds it to the layout. One that cannot be made is
 * reported, and a tiny dark one takes its place, so that the scripts can still be checked.
 */
void vfd_make_bitmaps(vfd_job *job, const vfd_manifest *manifest, vfd_sector_layout *layout,
                      vfd_assets *assets);

#endif
