#include "preview/dot_grid.h"

/* Each cell is followed by a gap: one point to its right, and two below it. */
enum { CELL_PITCH_X = VFD_CELL_DOTS + 1, CELL_PITCH_Y = VFD_BYTE_DOTS + 2 };

static int32_t with_gaps(int32_t dots, int32_t cell, int32_t pitch)
{
    return dots + (dots - 1) / cell * (pitch - cell);
}

vfd_dot_grid vfd_dot_grid_of(const vfd_module *module, const vfd_raster *dots)
{
    if (module->packing != VFD_PACK_CELLS) {
        return (vfd_dot_grid){dots, false, dots->width, dots->height};
    }
    return (vfd_dot_grid){dots, true, with_gaps(dots->width, VFD_CELL_DOTS, CELL_PITCH_X),
                          with_gaps(dots->height, VFD_BYTE_DOTS, CELL_PITCH_Y)};
}

vfd_grid_point vfd_dot_grid_at(const vfd_dot_grid *grid, int32_t x, int32_t y)
{
    if (x < 0 || y < 0 || x >= grid->width || y >= grid->height) {
        return VFD_GRID_POINT_EMPTY;
    }
    if (grid->has_gaps) {
        if (x % CELL_PITCH_X >= VFD_CELL_DOTS || y % CELL_PITCH_Y >= VFD_BYTE_DOTS) {
            return VFD_GRID_POINT_EMPTY;
        }
        x = x / CELL_PITCH_X * VFD_CELL_DOTS + x % CELL_PITCH_X;
        y = y / CELL_PITCH_Y * VFD_BYTE_DOTS + y % CELL_PITCH_Y;
    }
    return vfd_raster_get(grid->dots, x, y) ? VFD_GRID_POINT_LIT : VFD_GRID_POINT_DARK;
}
