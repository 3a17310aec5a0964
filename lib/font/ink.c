#include "font/ink.h"

#include <string.h>

#include FT_BITMAP_H
#include FT_OUTLINE_H

enum { EXTENT_LIMIT = 2048, INK_LEVELS = 256 };

FT_Int32 vfd_pen_apply(const vfd_pen *pen, vfd_face *face)
{
    const vfd_strike *strike = &face->strike;
    if (strike->size.height && !strike->scale) {
        FT_Select_Size(face->ft, strike->index);
        face->scale = (FT_Vector){0, 0};
        return FT_LOAD_TARGET_MONO;
    }
    const FT_Vector scale = strike->scale ? (FT_Vector){strike->scale, strike->scale} : pen->scale;
    if (scale.x != face->scale.x || scale.y != face->scale.y) {
        FT_Set_Char_Size(face->ft, scale.x, scale.y, 0, 0);
        face->scale = scale;
    }
    const FT_Int32 flags = FT_LOAD_TARGET_MONO | FT_LOAD_NO_BITMAP;
    switch (strike->scale ? VFD_HINTING_NONE : pen->hinting) {
    case VFD_HINTING_FONT:
        return flags | FT_LOAD_NO_AUTOHINT;
    case VFD_HINTING_FREETYPE:
        return flags | FT_LOAD_FORCE_AUTOHINT;
    case VFD_HINTING_NONE:
        return flags | FT_LOAD_NO_HINTING;
    case VFD_HINTING_AUTO:
        break;
    }
    return flags;
}

static bool is_lit(const FT_Bitmap *bitmap, int32_t x, int32_t y)
{
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    switch (bitmap->pixel_mode) {
    case FT_PIXEL_MODE_MONO:
        return row[x / 8] << (x % 8) & 0x80;
    case FT_PIXEL_MODE_GRAY2:
        return row[x / 4] << (x % 4 * 2) & 0x80;
    case FT_PIXEL_MODE_GRAY4:
        return row[x / 2] << (x % 2 * 4) & 0x80;
    default:
        return row[x] >= INK_LEVELS / 2;
    }
}

static vfd_rect lit_area(const FT_Bitmap *bitmap)
{
    vfd_point least = {EXTENT_LIMIT, EXTENT_LIMIT};
    vfd_point end = {0, 0};
    for (int32_t y = 0; y < (int32_t)bitmap->rows; y++) {
        for (int32_t x = 0; x < (int32_t)bitmap->width; x++) {
            if (is_lit(bitmap, x, y)) {
                least = (vfd_point){VFD_MIN(least.x, x), VFD_MIN(least.y, y)};
                end = (vfd_point){VFD_MAX(end.x, x + 1), y + 1};
            }
        }
    }
    return end.y ? (vfd_rect){least.x, least.y, end.x - least.x, end.y - least.y} : (vfd_rect){0};
}

/* Each stroke grows to the right, unless that would close a gap of one dot. */
static bool is_lit_in_bold(const FT_Bitmap *bitmap, int32_t x, int32_t y)
{
    const int32_t width = (int32_t)bitmap->width;
    return (x < width && is_lit(bitmap, x, y)) ||
           (x > 0 && is_lit(bitmap, x - 1, y) && (x + 1 >= width || !is_lit(bitmap, x + 1, y)));
}

static bool take_bitmap(vfd_job *job, FT_GlyphSlot slot, bool bold, vfd_ink *ink)
{
    const vfd_rect area = lit_area(&slot->bitmap);
    if (!vfd_raster_new(job, area.width + (bold && area.width), area.height, &ink->dots)) {
        return false;
    }
    uint8_t *dot = ink->dots.dots;
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        for (int32_t x = area.x; x < area.x + ink->dots.width; x++) {
            *dot++ = bold ? is_lit_in_bold(&slot->bitmap, x, y) : is_lit(&slot->bitmap, x, y);
        }
    }
    ink->left = slot->bitmap_left + area.x;
    ink->top = slot->bitmap_top - area.y;
    ink->advance = (int32_t)((slot->advance.x + VFD_FINE / 2) / VFD_FINE) + bold;
    return true;
}

bool vfd_ink_render(vfd_job *job, vfd_face *face, uint32_t glyph, const vfd_pen *pen, vfd_ink *ink)
{
    *ink = (vfd_ink){0};
    FT_GlyphSlot slot = face->ft->glyph;
    if (FT_Load_Glyph(face->ft, glyph, vfd_pen_apply(pen, face)) != 0 ||
        slot->bitmap.width > EXTENT_LIMIT || slot->bitmap.rows > EXTENT_LIMIT) {
        return false;
    }
    return FT_Render_Glyph(slot, FT_RENDER_MODE_MONO) == 0 &&
           take_bitmap(job, slot, pen->bold, ink);
}

void vfd_ink_release(vfd_job *job, vfd_ink *ink)
{
    vfd_release(job, ink->dots.dots);
    *ink = (vfd_ink){0};
}

void vfd_ink_stamp(const vfd_ink *ink, vfd_point to, vfd_raster *raster)
{
    const uint8_t *dot = ink->dots.dots;
    for (int32_t y = 0; y < ink->dots.height; y++) {
        for (int32_t x = 0; x < ink->dots.width; x++) {
            if (*dot++) {
                vfd_raster_set(raster, to.x + x, to.y + y, true);
            }
        }
    }
}

void vfd_reach_add(vfd_reach *reach, const vfd_ink *ink)
{
    if (ink->dots.height) {
        reach->above = VFD_MAX(reach->above, ink->top);
        reach->below = VFD_MAX(reach->below, ink->dots.height - ink->top);
    }
}

int32_t vfd_reach_baseline(vfd_reach reach, int32_t height, int32_t wanted)
{
    return VFD_MAX(reach.above, VFD_MIN(height - reach.below, wanted));
}
