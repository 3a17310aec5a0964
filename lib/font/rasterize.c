#include "font/rasterize.h"

#include <stdlib.h>
#include <string.h>

#include FT_OUTLINE_H

#include "font/characters.h"
#include "font/strike.h"

enum { EXTENT_LIMIT = 2048 };

vfd_render_options vfd_render_options_of(const vfd_font_options *font_options, int32_t pixel_size)
{
    const FT_Pos scale = (FT_Pos)pixel_size * VFD_SUBPIXELS;
    return (vfd_render_options){{scale, scale}, font_options->hinting, .bold = font_options->bold};
}

/*
 * FreeType's hinter evens out the stems of letters, but merges those of Chinese and Japanese. Fonts
 * with good hints for Latin letters seldom have them for other scripts. Hinting distorts icons.
 */
vfd_hinting vfd_hinting_for(const vfd_face *face, vfd_hinting asked, uint32_t character)
{
    const bool is_kana_or_sign = (character >= 0x3000 && character <= 0x33FF) ||
                                 (character >= 0xFF00 && character <= 0xFFEF);
    if (asked != VFD_HINTING_AUTO || is_kana_or_sign || vfd_character_is_ideograph(character)) {
        return asked;
    }
    if (vfd_character_is_icon(character)) {
        return VFD_HINTING_NONE;
    }
    if (face->fits_stems && vfd_character_is_plain(character)) {
        return VFD_HINTING_FONT;
    }
    return VFD_HINTING_FREETYPE;
}

bool vfd_outline_box(const vfd_face *face, uint32_t glyph, FT_BBox *box)
{
    if (FT_Load_Glyph(face->ft, glyph, FT_LOAD_NO_SCALE) != 0) {
        return false;
    }
    FT_Outline_Get_CBox(&face->ft->glyph->outline, box);
    const FT_Long em = face->ft->units_per_EM;
    *box = (FT_BBox){FT_DivFix(box->xMin, em), FT_DivFix(box->yMin, em), FT_DivFix(box->xMax, em),
                     FT_DivFix(box->yMax, em)};
    return true;
}

FT_Int32 vfd_render_options_apply(const vfd_render_options *options, vfd_face *face)
{
    const vfd_strike *strike = &face->strike;
    if (strike->size.height && !strike->scale) {
        FT_Select_Size(face->ft, strike->index);
        face->scale = (FT_Vector){0, 0};
        return FT_LOAD_TARGET_MONO;
    }
    FT_Vector scale = options->scale;
    vfd_hinting hinting = options->hinting;
    if (strike->scale) {
        scale = (FT_Vector){strike->scale, strike->scale};
        hinting = VFD_HINTING_NONE;
    }
    if (scale.x != face->scale.x || scale.y != face->scale.y) {
        FT_Set_Char_Size(face->ft, scale.x, scale.y, 0, 0);
        face->scale = scale;
    }
    const FT_Int32 flags = FT_LOAD_TARGET_MONO | FT_LOAD_NO_BITMAP;
    switch (hinting) {
    case VFD_HINTING_FONT:
        return flags | (FT_Int32)FT_LOAD_NO_AUTOHINT;
    case VFD_HINTING_FREETYPE:
        return flags | (FT_Int32)FT_LOAD_FORCE_AUTOHINT;
    case VFD_HINTING_NONE:
        return flags | (FT_Int32)FT_LOAD_NO_HINTING;
    case VFD_HINTING_AUTO:
        break;
    }
    return flags;
}

/* A row of the bitmap, one byte a dot. */
static void unpack_row(const FT_Bitmap *bitmap, int32_t y, uint8_t *dots)
{
    static const uint8_t depths[FT_PIXEL_MODE_MAX] = {
        [FT_PIXEL_MODE_MONO] = 1, [FT_PIXEL_MODE_GRAY2] = 2, [FT_PIXEL_MODE_GRAY4] = 4};
    const uint32_t depth = depths[bitmap->pixel_mode] ? depths[bitmap->pixel_mode] : 8;
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    for (uint32_t x = 0, bit = 0, width = bitmap->width; x < width; x++, bit += depth) {
        dots[x] = row[bit / 8] >> (7 - bit % 8) & 1;
    }
}

/* Each stroke grows to the right, unless that would close a gap of one dot. */
static void thicken_row(uint8_t *dots, int32_t width)
{
    for (int32_t x = 1; x < width; x++) {
        if (dots[x - 1] && !dots[x]) {
            dots[x] = x + 1 == width || !dots[x + 1];
            x++;
        }
    }
}

static vfd_rect lit_area(const vfd_raster *raster)
{
    vfd_point least = {EXTENT_LIMIT, EXTENT_LIMIT};
    vfd_point end = {0, 0};
    const size_t width = (size_t)raster->width;
    for (int32_t y = 0; y < raster->height; y++) {
        const uint8_t *row = raster->dots + (size_t)y * width;
        const uint8_t *first = memchr(row, 1, width);
        if (first) {
            const uint8_t *last = memrchr(row, 1, width);
            least = (vfd_point){VFD_MIN(least.x, (int32_t)(first - row)), VFD_MIN(least.y, y)};
            end = (vfd_point){VFD_MAX(end.x, (int32_t)(last - row) + 1), y + 1};
        }
    }
    if (end.y == 0) {
        return (vfd_rect){0};
    }
    return (vfd_rect){least.x, least.y, end.x - least.x, end.y - least.y};
}

static void trim(vfd_glyph_bitmap *bitmap)
{
    const vfd_rect area = lit_area(&bitmap->dots);
    uint8_t *dots = bitmap->dots.dots;
    for (ptrdiff_t y = 0; y < area.height; y++) {
        memmove(dots + y * area.width, dots + (area.y + y) * bitmap->dots.width + area.x,
                (size_t)area.width);
    }
    bitmap->dots = (vfd_raster){area.width, area.height, dots};
    bitmap->left += area.x;
    bitmap->top -= area.y;
}

static bool take_bitmap(vfd_job *job, FT_GlyphSlot slot, bool bold, vfd_glyph_bitmap *bitmap)
{
    const int32_t width = (int32_t)slot->bitmap.width + bold;
    if (!vfd_raster_new(job, width, (int32_t)slot->bitmap.rows, &bitmap->dots)) {
        return false;
    }

    for (int32_t y = 0; slot->bitmap.buffer && y < bitmap->dots.height; y++) {
        uint8_t *row = bitmap->dots.dots + (ptrdiff_t)y * width;
        unpack_row(&slot->bitmap, y, row);

        if (bold) {
            thicken_row(row, width);
        }
    }
    bitmap->left = slot->bitmap_left;
    bitmap->top = slot->bitmap_top;
    bitmap->advance = (int32_t)((slot->advance.x + VFD_SUBPIXELS / 2) / VFD_SUBPIXELS) + bold;
    trim(bitmap);
    return true;
}

/* Makes the darkest shade full, so that the dots with half as much are lit. */
static void normalize_gray(FT_Bitmap *bitmap)
{
    const size_t size = (size_t)bitmap->rows * (size_t)abs(bitmap->pitch);
    uint32_t darkest = 1;
    for (size_t i = 0; i < size; i++) {
        darkest = VFD_MAX(darkest, bitmap->buffer[i]);
    }
    for (size_t i = 0; i < size; i++) {
        bitmap->buffer[i] = (uint8_t)((uint32_t)bitmap->buffer[i] * UINT8_MAX / darkest);
    }
}

/* For an outline so small that it falls between the centres of the dots, as a full stop can. */
static bool render_faint(vfd_job *job, vfd_face *face, uint32_t glyph,
                         const vfd_render_options *options, vfd_glyph_bitmap *bitmap)
{
    FT_GlyphSlot slot = face->ft->glyph;
    vfd_glyph_bitmap_release(job, bitmap);
    if (FT_Load_Glyph(face->ft, glyph,
                      vfd_render_options_apply(options, face) | (FT_Int32)FT_LOAD_NO_HINTING) !=
            0 ||
        FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL) != 0) {
        return false;
    }
    normalize_gray(&slot->bitmap);
    return take_bitmap(job, slot, options->bold, bitmap);
}

bool vfd_glyph_rasterize(vfd_job *job, vfd_face *face, uint32_t glyph,
                         const vfd_render_options *options, vfd_glyph_bitmap *bitmap)
{
    *bitmap = (vfd_glyph_bitmap){0};
    FT_GlyphSlot slot = face->ft->glyph;
    if (FT_Load_Glyph(face->ft, glyph, vfd_render_options_apply(options, face)) != 0 ||
        slot->bitmap.width > EXTENT_LIMIT || slot->bitmap.rows > EXTENT_LIMIT) {
        return false;
    }
    const int32_t width = (int32_t)slot->bitmap.width + options->bold;
    if (options->widest && width > options->widest) {
        bitmap->dots.width = width;
        return true;
    }
    vfd_strike_align(&face->strike, &slot->outline);
    if (options->thicker && slot->format == FT_GLYPH_FORMAT_OUTLINE) {
        FT_Outline_EmboldenXY(&slot->outline, (FT_Pos)options->thicker * VFD_SUBPIXELS, 0);
    }
    /* Without this, a stroke thinner than a dot may vanish. */
    slot->outline.flags &= ~FT_OUTLINE_IGNORE_DROPOUTS;
    /* This also keeps short strokes, such as the bar of a t. Heavier fonts would get stray dots. */
    if (face->is_light) {
        slot->outline.flags |= FT_OUTLINE_SMART_DROPOUTS | FT_OUTLINE_INCLUDE_STUBS;
    }
    const bool has_outline = slot->format == FT_GLYPH_FORMAT_OUTLINE && slot->outline.n_points > 2;
    if (FT_Render_Glyph(slot, FT_RENDER_MODE_MONO) != 0 ||
        !take_bitmap(job, slot, options->bold, bitmap)) {
        return false;
    }
    if (has_outline && bitmap->dots.height == 0) {
        return render_faint(job, face, glyph, options, bitmap);
    }
    return true;
}

void vfd_glyph_bitmap_release(vfd_job *job, vfd_glyph_bitmap *bitmap)
{
    vfd_release(job, bitmap->dots.dots);
    *bitmap = (vfd_glyph_bitmap){0};
}

void vfd_glyph_bitmap_stamp(const vfd_glyph_bitmap *bitmap, vfd_point to, vfd_raster *raster)
{
    const ptrdiff_t first = VFD_MAX(0, -to.x);
    const ptrdiff_t end = VFD_MIN(bitmap->dots.width, raster->width - to.x);
    for (ptrdiff_t y = VFD_MAX(0, -to.y); y < VFD_MIN(bitmap->dots.height, raster->height - to.y);
         y++) {
        const uint8_t *from = bitmap->dots.dots + y * bitmap->dots.width;
        uint8_t *row = raster->dots + (to.y + y) * raster->width;
        for (ptrdiff_t x = first; x < end; x++) {
            row[to.x + x] |= from[x];
        }
    }
}

void vfd_extent_add(vfd_extent *extent, const vfd_glyph_bitmap *bitmap)
{
    if (bitmap->dots.height) {
        extent->above = VFD_MAX(extent->above, bitmap->top);
        extent->below = VFD_MAX(extent->below, bitmap->dots.height - bitmap->top);
    }
}

vfd_extent vfd_extent_union(vfd_extent a, vfd_extent b)
{
    return (vfd_extent){VFD_MAX(a.above, b.above), VFD_MAX(a.below, b.below)};
}

bool vfd_extent_fits(vfd_extent extent, int32_t height, int32_t baseline)
{
    if (baseline == VFD_BASELINE_AUTO) {
        return extent.above + extent.below <= height;
    }
    return extent.above <= baseline && extent.below <= height - baseline;
}

int32_t vfd_extent_baseline(vfd_extent extent, int32_t height, int32_t wanted)
{
    return VFD_MAX(extent.above, VFD_MIN(height - extent.below, wanted));
}
