/* Tables of translations: each cell of a CSV file becomes a label. */
#ifndef VFD_PRODUCT_TRANSLATIONS_H
#define VFD_PRODUCT_TRANSLATIONS_H

#include "product/manifest.h"

/*
 * Reads the manifest's tables, adds their labels to its bitmaps, and gives `assets` the languages
 * and the messages. A missing translation is reported, and gets a label with `has_errors`.
 */
void vfd_load_messages(vfd_job *job, vfd_manifest *manifest, vfd_assets *assets);

#endif
