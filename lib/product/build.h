/* From a manifest to an image. */
#ifndef VFD_PRODUCT_BUILD_H
#define VFD_PRODUCT_BUILD_H

#include "image/image.h"

typedef struct {
    const char *manifest;
    const char *encoding;     /* of the manifest and the text files that it names; may be NULL */
    const vfd_module *module; /* instead of the manifest's, or NULL */
    const vfd_contents *old;  /* whose addresses and codes are to be kept, or NULL */
} vfd_build;

/* Goes on after an error as far as it can, so that one run reports them all. */
bool vfd_product_build(vfd_job *job, const vfd_build *build, vfd_image *image);

#endif
