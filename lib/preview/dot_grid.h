/*
 * A module's display as a grid of points. Most hold a dot; on a character module, those between
 * the cells hold none.
 */
#ifndef VFD_PREVIEW_DOT_GRID_H
#define VFD_PREVIEW_DOT_GRID_H

#include "module/module.h"

typedef enum { VFD_GRID_POINT_EMPTY, VFD_GRID_POINT_DARK, VFD_GRID_POINT_LIT } vfd_grid_point;

typedef struct {
    const vfd_raster *dots;
    bool has_gaps;
    int32_t width, height; /* in points */
} vfd_dot_grid;

vfd_dot_grid vfd_dot_grid_of(const vfd_module *module, const vfd_raster *dots);

/* Points outside the grid are empty. */
vfd_grid_point vfd_dot_grid_at(const vfd_dot_grid *grid, int32_t x, int32_t y);

#endif
