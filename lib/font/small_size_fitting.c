#include "font/small_size_fitting.h"

#include "font/characters.h"
#include "font/charmap.h"
#include "font/grid_fitting.h"

enum { LEAST_HEIGHT = 5, FULL_CAPITAL = 7 };

/* Hundredths of the em. */
#define PERCENT(count) ((FT_Pos)VFD_EM * (count) / 100)

typedef struct {
    FT_Pos lowercase, capital; /* heights */
    FT_Pos letter, stem;       /* widths */
    vfd_small_rows rows;
} proportions;

/* Where a letter's top is and how wide it is; `usual` in a font that lacks it. */
static FT_Vector measure(const vfd_face *face, uint32_t letter, FT_Vector usual)
{
    const uint32_t glyph = vfd_charmap_find(face, letter);
    FT_BBox box = {0};
    if (!glyph || !vfd_outline_box(face, glyph, &box) || box.yMax <= 0 || box.xMax <= box.xMin) {
        return usual;
    }
    return (FT_Vector){box.xMax - box.xMin, box.yMax};
}

static proportions proportions_of(const vfd_face *face, vfd_small_rows rows)
{
    return (proportions){measure(face, 'x', (FT_Vector){.y = PERCENT(54)}).y,
                         measure(face, 'H', (FT_Vector){.y = PERCENT(72)}).y,
                         measure(face, 'u', (FT_Vector){.x = PERCENT(45)}).x,
                         measure(face, '|', (FT_Vector){.x = PERCENT(8)}).x, rows};
}

/* The dots that `length` takes if `whole` takes `dots`. */
static int32_t scale_to_dots(FT_Pos length, int32_t dots, FT_Pos whole)
{
    return (int32_t)VFD_MIN(FT_MulDiv(VFD_MAX(length, 0), dots, VFD_MAX(whole, 1)), INT16_MAX);
}

/* The rows from the baseline up to `y`. */
static int32_t rows_to(const proportions *font, FT_Pos y)
{
    const vfd_small_rows rows = font->rows;
    if (y < -PERCENT(14)) {
        return -rows.descender;
    }
    if (y < -PERCENT(5)) {
        return -VFD_MIN(rows.descender, 1);
    }
    if (y <= font->lowercase) {
        return scale_to_dots(y, rows.lowercase, font->lowercase);
    }
    const FT_Pos ascender = VFD_MAX(font->capital - font->lowercase, PERCENT(12));
    const int32_t above =
        scale_to_dots(y - font->lowercase, rows.capital - rows.lowercase, ascender);
    return VFD_MIN(rows.capital, rows.lowercase + above);
}

/* What the strokes of a thin font are made thicker by. */
static FT_Pos thickening(const proportions *font)
{
    return VFD_MAX(0, PERCENT(7) - font->stem);
}

/* Not much wider than high, as a full stop is and a dash is not. */
static bool is_squat(FT_BBox box)
{
    return (box.xMax - box.xMin) * 2 < (box.yMax - box.yMin) * 3;
}

/* A dash or a full stop takes one row, a tilde two, and an equals sign needs three. */
static int32_t rows_of(const proportions *font, FT_BBox box)
{
    const FT_Pos height = box.yMax - box.yMin;
    const FT_Pos width = box.xMax - box.xMin;

    if (is_squat(box) && height < PERCENT(21)) {
        return 1;
    }
    if (!is_squat(box) && height * 2 < VFD_MAX(font->stem, PERCENT(8)) * 3) {
        return 1;
    }
    const int32_t rows = rows_to(font, box.yMax) - rows_to(font, box.yMin);
    if (width > height && height + thickening(font) > PERCENT(20)) {
        return VFD_MAX(rows, 3);
    }
    return VFD_MAX(rows, 2);
}

/* Its y is the top, in rows above the baseline. */
static vfd_rect area_of_letter(const proportions *font, FT_BBox box, int32_t limit)
{
    const int32_t usual = font->rows.capital < FULL_CAPITAL ? 4 : 5;
    const int32_t rows = VFD_MIN(rows_of(font, box), VFD_GRID_LIMIT);
    const int32_t top = VFD_MIN(font->rows.capital, rows_to(font, box.yMin) + rows);
    const FT_Pos width = box.xMax - box.xMin;
    const int32_t columns =
        1 + scale_to_dots(width - PERCENT(10), usual - 1, font->letter - PERCENT(12));
    if (rows == 1 && is_squat(box)) {
        return (vfd_rect){0, top, 1, 1};
    }
    /* Only wide letters, such as m and W, gain from more columns than the others have. */
    if (width * 2 <= font->letter * 3) {
        limit = VFD_MIN(limit, usual);
    }
    return (vfd_rect){0, top, VFD_MIN(limit, columns), rows};
}

static vfd_rect area_of_icon(FT_BBox box, int32_t capital, int32_t limit)
{
    const FT_Pos width = box.xMax - box.xMin;
    const FT_Pos height = box.yMax - box.yMin;
    const int32_t rows = VFD_MAX(1, VFD_MIN(capital, scale_to_dots(height, limit, width)));
    const int32_t columns = VFD_MAX(1, VFD_MIN(limit, scale_to_dots(width, capital, height)));
    return (vfd_rect){0, (capital + rows) / 2, columns, rows};
}

/* Two rings and a slash cannot be kept apart in so few dots, so each ring is a solid spot. */
static void draw_percent(vfd_raster *dots)
{
    const int32_t spot = dots->height >= FULL_CAPITAL && dots->width >= VFD_CELL_DOTS ? 2 : 1;
    const int32_t margin = VFD_MAX(0, (dots->height - dots->width) / 2);
    const int32_t rows = dots->height - 2 * margin;
    vfd_raster_fill(dots, (vfd_rect){0, 0, spot, spot}, true);
    vfd_raster_fill(dots, (vfd_rect){dots->width - spot, dots->height - spot, spot, spot}, true);
    for (int32_t y = 0; y < rows; y++) {
        vfd_raster_set(dots, (dots->width - 1) * (rows - 1 - y) / VFD_MAX(1, rows - 1), margin + y,
                       true);
    }
}

vfd_small_rows vfd_small_rows_for(const vfd_font_options *font_options, int32_t height,
                                  bool has_descenders)
{
    static const vfd_small_rows with_descenders[] = {
        {5, 4, 0}, {5, 4, 1}, {6, 5, 1}, {7, 5, 1}, {7, 5, 2}};
    static const vfd_small_rows without[] = {{5, 4, 0}, {6, 5, 0}, {7, 5, 0}};
    const size_t index = (size_t)(height - LEAST_HEIGHT);
    if (font_options->hinting != VFD_HINTING_AUTO || font_options->pixel_size ||
        font_options->baseline != VFD_BASELINE_AUTO || font_options->bold) {
        return (vfd_small_rows){0};
    }
    if (has_descenders && index < VFD_COUNT(with_descenders)) {
        return with_descenders[index];
    }
    if (!has_descenders && index < VFD_COUNT(without)) {
        return without[index];
    }
    return (vfd_small_rows){0};
}

bool vfd_small_glyph_rasterize(vfd_job *job, const vfd_face *face, uint32_t character,
                               uint32_t glyph, vfd_small_rows rows, int32_t columns,
                               vfd_glyph_bitmap *bitmap)
{
    *bitmap = (vfd_glyph_bitmap){.advance = rows.capital / 2};
    FT_BBox box;
    if (!vfd_outline_box(face, glyph, &box)) {
        return false;
    }
    if (box.yMax <= box.yMin) {
        return true;
    }
    const proportions font = proportions_of(face, rows);
    vfd_rect area;
    if (vfd_character_is_icon(character)) {
        area = area_of_icon(box, rows.capital, columns);
    } else if (character == '%') {
        area = (vfd_rect){0, rows.capital, VFD_MIN(columns, VFD_CELL_DOTS), rows.capital};
    } else {
        area = area_of_letter(&font, box, columns);
    }
    *bitmap = (vfd_glyph_bitmap){.top = area.y, .advance = area.width + 1};
    if (!vfd_raster_new(job, area.width, area.height, &bitmap->dots)) {
        return false;
    }
    if (character == '%') {
        draw_percent(&bitmap->dots);
        return true;
    }
    return vfd_grid_draw(job, face, glyph, thickening(&font), &bitmap->dots);
}
