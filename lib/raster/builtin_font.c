#include "raster/builtin_font.h"

#include <stdlib.h>

#include "raster/builtin_font_shapes.h"

enum { YEN = 0xA5, COLUMNS = 7, ROWS = 16, MIDDLE = 3, FINE = 1024, STEPS = 96 };

/* Where the pen's top left dot is, for each column and row of the grid. */
typedef struct {
    vfd_size size;
    int32_t pen;
    int32_t wide[COLUMNS], narrow[COLUMNS], rows[ROWS];
} grid;

static const grid grids[] = {
    {{8, 16},
     1,
     {0, 1, 2, 3, 4, 5, 6},
     {1, 2, 3, 3, 4, 5, 6},
     {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}},
    {{12, 24},
     2,
     {1, 2, 4, 5, 6, 8, 9},
     {1, 2, 4, 5, 6, 8, 9},
     {0, 2, 3, 4, 6, 7, 9, 10, 12, 13, 15, 17, 18, 19, 21, 22}},
    {{16, 32},
     3,
     {1, 2, 5, 6, 7, 10, 11},
     {1, 3, 5, 6, 7, 9, 11},
     {0, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29}},
};

static void draw_dots(int32_t glyph, vfd_raster *cell)
{
    for (int32_t y = 0; y < VFD_BUILTIN_ROWS; y++) {
        const char *row = vfd_builtin_dots[glyph / VFD_BUILTIN_ACROSS][y];
        for (int32_t x = 0; x < VFD_CELL_DOTS; x++) {
            vfd_raster_set(cell, x, y,
                           row[glyph % VFD_BUILTIN_ACROSS * VFD_BUILTIN_PITCH + x] == '#');
        }
    }
}

/* The finest pen is a diamond, which leaves no doubled dot in a slope; the others are round. */
static bool under_pen(int32_t pen, int32_t dx, int32_t dy)
{
    const int32_t radius = pen * FINE / 2;
    if (pen == 1) {
        return abs(dx) + abs(dy) < radius;
    }
    return dx * dx + dy * dy < radius * radius;
}

/* `at` is in 1/FINE dots. */
static void stamp_pen(vfd_raster *cell, int32_t pen, vfd_point at)
{
    const int32_t centre = (pen - 1) * FINE / 2;
    if (pen == 1) { /* halfway between two dots, take the one nearer to the middle */
        at.x += at.x < MIDDLE * FINE ? 4 : -4;
    }
    for (int32_t y = at.y / FINE; y <= at.y / FINE + pen; y++) {
        for (int32_t x = at.x / FINE; x <= at.x / FINE + pen; x++) {
            if (under_pen(pen, x * FINE - at.x - centre, y * FINE - at.y - centre)) {
                vfd_raster_set(cell, x, y, true);
            }
        }
    }
}

static void draw_line(vfd_raster *cell, int32_t pen, vfd_point from, vfd_point to)
{
    const int32_t steps = 4 * VFD_MAX(1, VFD_MAX(abs(to.x - from.x), abs(to.y - from.y)));
    for (int32_t i = 0; i <= steps; i++) {
        stamp_pen(cell, pen,
                  (vfd_point){(from.x * (steps - i) + to.x * i) * FINE / steps,
                              (from.y * (steps - i) + to.y * i) * FINE / steps});
    }
}

/* A quarter of an ellipse, as a conic whose corner weighs 1/sqrt(2). */
static void draw_bend(vfd_raster *cell, int32_t pen, vfd_point from, vfd_point corner, vfd_point to)
{
    for (int32_t i = 0; i <= STEPS; i++) {
        const int32_t a = (STEPS - i) * (STEPS - i);
        const int32_t b = (STEPS - i) * i * 99 / 70;
        const int32_t c = i * i;
        stamp_pen(cell, pen,
                  (vfd_point){(a * from.x + b * corner.x + c * to.x) * FINE / (a + b + c),
                              (a * from.y + b * corner.y + c * to.y) * FINE / (a + b + c)});
    }
}

static bool uses_middle(const char *path)
{
    for (const char *at = path; *at; at++) {
        if (*at == '0' + MIDDLE && at[1] >= '0' && at[1] <= 'f') {
            return true;
        }
    }
    return false;
}

static void draw_strokes(const char *path, const grid *size, vfd_raster *cell)
{
    const int32_t *columns = uses_middle(path) ? size->wide : size->narrow;
    const int32_t pen = size->pen;
    vfd_point from = {0, 0};
    vfd_point corner = {0, 0};
    bool bends = false;
    for (char mark = '|'; *path; path++) {
        if (*path < '0' || *path > 'f') {
            mark = *path;
            continue;
        }
        const int32_t x = columns[*path++ - '0'];
        const vfd_point to = {x, size->rows[*path <= '9' ? *path - '0' : *path - 'a' + 10]};
        if (mark == '~') {
            corner = to;
        } else if (mark == '*') {
            vfd_raster_fill(cell, (vfd_rect){to.x - 1, to.y - 1, pen + 1, pen + 1}, true);
        } else if (bends) {
            draw_bend(cell, pen, from, corner, to);
        } else if (mark == '|') {
            draw_line(cell, pen, to, to);
        } else {
            draw_line(cell, pen, from, to);
        }
        bends = mark == '~';
        if (!bends) {
            from = to;
        }
    }
}

bool vfd_builtin_font_draw(uint32_t character, vfd_raster *cell)
{
    if ((character < ' ' || character > '~') && character != YEN) {
        return false;
    }
    const int32_t glyph = character == YEN ? VFD_BUILTIN_GLYPHS - 1 : (int32_t)character - ' ';
    if (cell->height == VFD_BUILTIN_ROWS &&
        (cell->width == VFD_CELL_DOTS || cell->width == VFD_CELL_DOTS + 1)) {
        draw_dots(glyph, cell);
        return true;
    }
    for (size_t i = 0; i < VFD_COUNT(grids); i++) {
        if (grids[i].size.width == cell->width && grids[i].size.height == cell->height) {
            draw_strokes(vfd_builtin_strokes[glyph], &grids[i], cell);
            return true;
        }
    }
    return false;
}
