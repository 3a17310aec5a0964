/*
 * The face of a module as a grid of sites. Most hold a dot; on a character module, those between
 * the cells hold none.
 */
#ifndef VFD_PICTURE_FACE_H
#define VFD_PICTURE_FACE_H

#include "module/module.h"

typedef enum { VFD_SITE_EMPTY, VFD_SITE_DARK, VFD_SITE_LIT } vfd_site;

typedef struct {
    const vfd_raster *dots;
    bool has_gaps;
    int32_t width, height; /* in sites */
} vfd_face;

vfd_face vfd_face_of(const vfd_module *module, const vfd_raster *dots);

/* Sites outside the face are empty. */
vfd_site vfd_face_site(const vfd_face *face, int32_t x, int32_t y);

#endif
