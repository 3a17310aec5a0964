#include "font/box_drawing.h"

#include FT_OUTLINE_H

#include "font/charmap.h"

enum {
    HORIZONTAL_LINE = 0x2500,
    VERTICAL_LINE = 0x2502,
    FIRST_BLOCK = 0x2580,
    FULL_BLOCK = 0x2588,
    LIGHT_SHADE = 0x2591,
    DARK_SHADE = 0x2593,
};

/* Along one axis: the font's unit `from` lands on `to`, and `units` of them take `fine`. */
typedef struct {
    FT_Pos from, to, units, subpixels;
} stretch;

/* Scaling a shade would only turn its pattern into noise. */
static void draw_shade(uint32_t quarters, vfd_raster *cell)
{
    static const uint32_t order[2][2] = {{0, 2}, {3, 1}};
    for (int32_t y = 0; y < cell->height; y++) {
        for (int32_t x = 0; x < cell->width; x++) {
            vfd_raster_set(cell, x, y, order[y % 2][x % 2] < quarters);
        }
    }
}

static FT_BBox box_of(const vfd_face *face, uint32_t character)
{
    FT_Face ft = face->ft;
    FT_BBox box = {0, ft->descender, ft->max_advance_width, ft->ascender};
    const uint32_t glyph = vfd_charmap_find(face, character);
    if (glyph && FT_Load_Glyph(ft, glyph, FT_LOAD_NO_SCALE) == 0) {
        FT_Outline_Get_CBox(&ft->glyph->outline, &box);
    }
    return box;
}

/* The middle of the crossing line lands on the middle of a dot, and both ends beyond the cell. */
static stretch stretch_line(FT_Pos low, FT_Pos middle, FT_Pos high, int32_t dots, int32_t dot)
{
    const FT_Pos to = (FT_Pos)dot * VFD_SUBPIXELS + VFD_SUBPIXELS / 2;
    return (stretch){middle, to, VFD_MIN(middle - low, high - middle),
                     VFD_MAX(to, (FT_Pos)dots * VFD_SUBPIXELS - to)};
}

static FT_Pos stretched(stretch by, FT_Pos position)
{
    const FT_Pos beyond = (FT_Pos)4 * VFD_BOX_SIZE_LIMIT * VFD_SUBPIXELS;
    const FT_Pos subpixels =
        by.to + FT_MulDiv(position - by.from, by.subpixels, VFD_MAX(by.units, 1));
    return VFD_MAX(-beyond, VFD_MIN(beyond, subpixels));
}

static bool draw_stretched(const vfd_face *face, uint32_t glyph, stretch x, stretch y,
                           vfd_raster *cell)
{
    if (FT_Load_Glyph(face->ft, glyph, FT_LOAD_NO_SCALE) != 0) {
        return false;
    }
    FT_Outline *outline = &face->ft->glyph->outline;
    for (int i = 0; i < outline->n_points; i++) {
        FT_Vector *point = &outline->points[i];
        *point = (FT_Vector){stretched(x, point->x), stretched(y, point->y)};
    }
    outline->flags &= ~FT_OUTLINE_IGNORE_DROPOUTS;
    uint8_t rows[VFD_BOX_SIZE_LIMIT][VFD_BOX_SIZE_LIMIT / 8] = {{0}};
    FT_Bitmap bitmap = {(unsigned)cell->height, (unsigned)cell->width, sizeof rows[0], &rows[0][0],
                        .pixel_mode = FT_PIXEL_MODE_MONO};
    if (FT_Outline_Get_Bitmap(face->ft->glyph->library, outline, &bitmap) != 0) {
        return false;
    }
    for (int32_t row = 0; row < cell->height; row++) {
        for (int32_t column = 0; column < cell->width; column++) {
            vfd_raster_set(cell, column, row, rows[row][column / 8] << (column % 8) & 0x80);
        }
    }
    return true;
}

bool vfd_box_draw(const vfd_face *face, uint32_t character, uint32_t glyph, vfd_raster *cell)
{
    if (cell->width > VFD_BOX_SIZE_LIMIT || cell->height > VFD_BOX_SIZE_LIMIT) {
        return false;
    }
    if (character >= LIGHT_SHADE && character <= DARK_SHADE) {
        draw_shade(character - LIGHT_SHADE + 1, cell);
        return true;
    }
    if (character >= FIRST_BLOCK) {
        const FT_BBox full = box_of(face, FULL_BLOCK);
        const stretch x = {full.xMin, 0, full.xMax - full.xMin,
                           (FT_Pos)cell->width * VFD_SUBPIXELS};
        const stretch y = {full.yMin, 0, full.yMax - full.yMin,
                           (FT_Pos)cell->height * VFD_SUBPIXELS};
        return draw_stretched(face, glyph, x, y, cell);
    }
    const FT_BBox horizontal = box_of(face, HORIZONTAL_LINE);
    const FT_BBox vertical = box_of(face, VERTICAL_LINE);
    const stretch x = stretch_line(horizontal.xMin, (vertical.xMin + vertical.xMax) / 2,
                                   horizontal.xMax, cell->width, (cell->width - 1) / 2);
    const stretch y = stretch_line(vertical.yMin, (horizontal.yMin + horizontal.yMax) / 2,
                                   vertical.yMax, cell->height, cell->height / 2);
    return draw_stretched(face, glyph, x, y, cell);
}

void vfd_box_extend(vfd_rect own, vfd_raster *cell)
{
    for (int32_t y = 0; own.width > 0 && y < cell->height; y++) {
        for (int32_t x = 0; x < cell->width; x++) {
            const int32_t from_x = VFD_MAX(own.x, VFD_MIN(own.x + own.width - 1, x));
            const int32_t from_y = VFD_MAX(own.y, VFD_MIN(own.y + own.height - 1, y));
            if (vfd_raster_get(cell, from_x, from_y)) {
                vfd_raster_set(cell, x, y, true);
            }
        }
    }
}
