/* What differs between two images for one module. */
#ifndef VFD_IMAGE_DIFF_H
#define VFD_IMAGE_DIFF_H

#include "image/image.h"

typedef struct {
    const char *kind;     /* such as "bitmap", "font", "field" or "sector" */
    const char *name;     /* "" if there is only one of its kind */
    const char *what;     /* "added", "removed", or how it changed */
    bool breaks_firmware; /* that was built with the old header */
} vfd_difference;

typedef VFD_LIST(vfd_difference) vfd_differences;

vfd_differences vfd_image_compare(vfd_job *job, const vfd_image *before, const vfd_image *after);

#endif
