#include "font/eight_row_glyphs.h"

#include "font/characters.h"
#include "font/charmap.h"
#include "font/grid_fitting.h"

enum {
    CAPITAL_ROWS = VFD_EIGHT_ROW_BASELINE,
    LOWERCASE_ROWS = 5,
    LETTER_COLUMNS = 5,
    SPACE_COLUMNS = 3
};

/* Hundredths of the em. */
#define PERCENT(count) ((FT_Pos)VFD_EM * (count) / 100)

typedef struct {
    FT_Pos lowercase, capital; /* heights */
    FT_Pos letter, stem;       /* widths */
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

static proportions proportions_of(const vfd_face *face)
{
    return (proportions){measure(face, 'x', (FT_Vector){.y = PERCENT(54)}).y,
                         measure(face, 'H', (FT_Vector){.y = PERCENT(72)}).y,
                         measure(face, 'u', (FT_Vector){.x = PERCENT(45)}).x,
                         measure(face, '|', (FT_Vector){.x = PERCENT(8)}).x};
}

/* The dots that `length` takes if `whole` takes `dots`. */
static int32_t scale_to_dots(FT_Pos length, int32_t dots, FT_Pos whole)
{
    return (int32_t)VFD_MIN(FT_MulDiv(VFD_MAX(length, 0), dots, VFD_MAX(whole, 1)), INT16_MAX);
}

/* The rows from the baseline up to `y`. */
static int32_t rows_to(const proportions *font, FT_Pos y)
{
    if (y < -PERCENT(5)) {
        return -1;
    }
    if (y <= font->lowercase) {
        return scale_to_dots(y, LOWERCASE_ROWS, font->lowercase);
    }
    const FT_Pos ascender = VFD_MAX(font->capital - font->lowercase, PERCENT(12));
    return VFD_MIN(CAPITAL_ROWS,
                   LOWERCASE_ROWS +
                       scale_to_dots(y - font->lowercase, CAPITAL_ROWS - LOWERCASE_ROWS, ascender));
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
    const int32_t rows = rows_of(font, box);
    const int32_t top = VFD_MIN(CAPITAL_ROWS, rows_to(font, box.yMin) + rows);
    const FT_Pos width = box.xMax - box.xMin;
    const int32_t columns =
        1 + scale_to_dots(width - PERCENT(10), LETTER_COLUMNS - 1, font->letter - PERCENT(12));
    if (rows == 1 && is_squat(box)) {
        return (vfd_rect){0, top, 1, 1};
    }
    /* Only wide letters, such as m and W, gain from more columns than the others have. */
    if (width * 2 <= font->letter * 3) {
        limit = VFD_MIN(limit, LETTER_COLUMNS);
    }
    return (vfd_rect){0, top, VFD_MIN(limit, columns), rows};
}

static vfd_rect area_of_icon(FT_BBox box, int32_t limit)
{
    const FT_Pos width = box.xMax - box.xMin;
    const FT_Pos height = box.yMax - box.yMin;
    const int32_t rows = VFD_MAX(1, VFD_MIN(CAPITAL_ROWS, scale_to_dots(height, limit, width)));
    const int32_t columns = VFD_MAX(1, VFD_MIN(limit, scale_to_dots(width, CAPITAL_ROWS, height)));
    return (vfd_rect){0, (CAPITAL_ROWS + rows) / 2, columns, rows};
}

bool vfd_eight_row_suits(const vfd_font_options *font_options, int32_t height)
{
    return height == CAPITAL_ROWS + 1 && font_options->hinting == VFD_HINTING_AUTO &&
           !font_options->pixel_size && font_options->baseline == VFD_BASELINE_AUTO &&
           !font_options->bold;
}

bool vfd_eight_row_rasterize(vfd_job *job, const vfd_face *face, uint32_t character, uint32_t glyph,
                             int32_t columns, vfd_glyph_bitmap *bitmap)
{
    *bitmap = (vfd_glyph_bitmap){.advance = SPACE_COLUMNS};
    FT_BBox box;
    if (!vfd_outline_box(face, glyph, &box)) {
        return false;
    }
    if (box.yMax <= box.yMin) {
        return true;
    }
    const proportions font = proportions_of(face);
    vfd_rect area;
    if (vfd_character_is_icon(character)) {
        area = area_of_icon(box, columns);
    } else {
        area = area_of_letter(&font, box, columns);
    }
    *bitmap = (vfd_glyph_bitmap){.top = area.y, .advance = area.width + 1};
    return vfd_raster_new(job, area.width, area.height, &bitmap->dots) &&
           vfd_grid_draw(face, glyph, thickening(&font), &bitmap->dots);
}
