/* Converts a manifest's fonts, and works out the characters of those that list none. */
#ifndef VFD_PRODUCT_FONTS_H
#define VFD_PRODUCT_FONTS_H

#include "pack/sector_layout.h"
#include "product/manifest.h"

/*
 * Gives `assets` its fonts, with their codes, and adds them to the layout. `uses` is what the
 * scripts print. A font that cannot be made is reported, and has dark glyphs for the scripts' sake.
 */
void vfd_make_fonts(vfd_job *job, const vfd_manifest *manifest, vfd_text_uses *uses,
                    vfd_sector_layout *layout, vfd_assets *assets);

#endif
