/*
 * The face of a module as a grid of sites. Most hold a dot; on a character module, those between
 * the cells hold none.
 */
#ifndef VFD_PREVIEW_DOT_GRID_H
#define VFD_PREVIEW_DOT_GRID_H

#include "module/module.h"

typedef enum { VFD_SITE_EMPTY, VFD_SITE_DARK, VFD_SITE_LIT } vfd_site;

typedef struct {
    const vfd_raster *dots;
    bool has_gaps;
    int32_t width, height; /* in sites */
} vfd_panel;

vfd_panel vfd_panel_of(const vfd_module *module, const vfd_raster *dots);

/* Sites outside the panel are empty. */
vfd_site vfd_panel_site(const vfd_panel *panel, int32_t x, int32_t y);

#endif
