#include "preview/dot_grid.h"

/* Each cell is followed by a gap: one site to its right, and two below it. */
enum { CELL_PITCH_X = VFD_CELL_DOTS + 1, CELL_PITCH_Y = VFD_BYTE_DOTS + 2 };

static int32_t with_gaps(int32_t dots, int32_t cell, int32_t pitch)
{
    return dots + (dots - 1) / cell * (pitch - cell);
}

vfd_panel vfd_panel_of(const vfd_module *module, const vfd_raster *dots)
{
    if (module->packing != VFD_PACK_CELLS) {
        return (vfd_panel){dots, false, dots->width, dots->height};
    }
    return (vfd_panel){dots, true, with_gaps(dots->width, VFD_CELL_DOTS, CELL_PITCH_X),
                       with_gaps(dots->height, VFD_BYTE_DOTS, CELL_PITCH_Y)};
}

vfd_site vfd_panel_site(const vfd_panel *panel, int32_t x, int32_t y)
{
    if (x < 0 || y < 0 || x >= panel->width || y >= panel->height) {
        return VFD_SITE_EMPTY;
    }
    if (panel->has_gaps) {
        if (x % CELL_PITCH_X >= VFD_CELL_DOTS || y % CELL_PITCH_Y >= VFD_BYTE_DOTS) {
            return VFD_SITE_EMPTY;
        }
        x = x / CELL_PITCH_X * VFD_CELL_DOTS + x % CELL_PITCH_X;
        y = y / CELL_PITCH_Y * VFD_BYTE_DOTS + y % CELL_PITCH_Y;
    }
    return vfd_raster_get(panel->dots, x, y) ? VFD_SITE_LIT : VFD_SITE_DARK;
}
