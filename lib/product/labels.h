/* Draws all of a product's labels together, so that they match. */
#ifndef VFD_PRODUCT_LABELS_H
#define VFD_PRODUCT_LABELS_H

#include "product/manifest.h"

/*
 * Sets `dots` and `style` in each of the manifest's bitmaps that is a label. One that cannot be
 * drawn is reported, and gets `has_errors`. Labels keep the sizes that they have in `old`, or NULL.
 */
void vfd_make_labels(vfd_job *job, vfd_manifest *manifest, const vfd_contents *old);

#endif
