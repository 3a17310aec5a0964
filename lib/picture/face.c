#include "picture/face.h"

/* Each cell is followed by a gap: one site to its right, and two below it. */
enum { CELL_PITCH_X = VFD_CELL_DOTS + 1, CELL_PITCH_Y = VFD_BYTE_DOTS + 2 };

static int32_t with_gaps(int32_t dots, int32_t cell, int32_t pitch)
{
    return dots + (dots - 1) / cell * (pitch - cell);
}

vfd_face vfd_face_of(const vfd_module *module, const vfd_raster *dots)
{
    if (module->packing != VFD_PACK_CELLS) {
        return (vfd_face){dots, false, dots->width, dots->height};
    }
    return (vfd_face){dots, true, with_gaps(dots->width, VFD_CELL_DOTS, CELL_PITCH_X),
                      with_gaps(dots->height, VFD_BYTE_DOTS, CELL_PITCH_Y)};
}

vfd_site vfd_face_site(const vfd_face *face, int32_t x, int32_t y)
{
    if (x < 0 || y < 0 || x >= face->width || y >= face->height) {
        return VFD_SITE_EMPTY;
    }
    if (face->has_gaps) {
        if (x % CELL_PITCH_X >= VFD_CELL_DOTS || y % CELL_PITCH_Y >= VFD_BYTE_DOTS) {
            return VFD_SITE_EMPTY;
        }
        x = x / CELL_PITCH_X * VFD_CELL_DOTS + x % CELL_PITCH_X;
        y = y / CELL_PITCH_Y * VFD_BYTE_DOTS + y % CELL_PITCH_Y;
    }
    return vfd_raster_get(face->dots, x, y) ? VFD_SITE_LIT : VFD_SITE_DARK;
}
