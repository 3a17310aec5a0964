#include <stdlib.h>

#include "font/box_drawing.h"
#include "font/cell_fitter.h"
#include "font/characters.h"
#include "font/condense.h"

enum { IDEOGRAPH_LEEWAY = 2, WIDE_CELL = 12 };

/* Neighbours need a dark column between them, unless the display has a gap there already. */
static int32_t room_of(const vfd_cell_fitter *fitter)
{
    return fitter->cell.width - (fitter->cell.width > VFD_CELL_DOTS);
}

void vfd_cell_fitter_choose_stems(vfd_job *job, vfd_cell_fitter *fitter)
{
    fitter->is_for_text = fitter->pixel_size * 5 <= fitter->cell.height * 6;
    if (fitter->small.capital || fitter->font_options->hinting != VFD_HINTING_AUTO) {
        return;
    }
    const vfd_render_options options =
        vfd_render_options_of(fitter->font_options, fitter->pixel_size);
    bool is_chosen[VFD_COUNT(fitter->stems)] = {false};
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        vfd_face *face = &fitter->faces->items[slot->face];
        if (!is_chosen[slot->face] && !face->strike.size.height &&
            vfd_character_is_plain(slot->character)) {
            is_chosen[slot->face] = true;
            fitter->stems[slot->face] =
                vfd_condense_choose_stem(job, face, options, room_of(fitter), fitter->is_for_text);
        }
    }
}

/* A glyph, and the size to draw it at. */
typedef struct {
    const vfd_slot *slot;
    int32_t pixel_size;
} glyph_request;

static bool rasterize(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                      glyph_request request, vfd_glyph_bitmap *bitmap)
{
    const vfd_slot *slot = request.slot;
    vfd_render_options options = vfd_render_options_of(fitter->font_options, request.pixel_size);
    options.hinting = vfd_hinting_for(face, options.hinting, slot->character);
    if (fitter->small.capital) {
        return vfd_small_glyph_rasterize(job, face, slot->character, slot->glyph, fitter->small,
                                         VFD_MIN(room_of(fitter), VFD_SMALL_COLUMNS), bitmap);
    }
    if (face->strike.size.height || fitter->proportional) {
        return vfd_glyph_rasterize(job, face, slot->glyph, &options, bitmap);
    }
    const vfd_condense_request condensed = {slot->character, slot->glyph, room_of(fitter),
                                            fitter->stems[slot->face]};
    return vfd_condense(job, face, condensed, options, bitmap);
}

/* Another character of the same face, for comparison; no dots if there is none. */
static vfd_glyph_bitmap rasterize_other(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                                        glyph_request request, uint32_t character)
{
    const vfd_slot other = {character, request.slot->face,
                            .glyph = vfd_cell_fitter_glyph(fitter, face, character)};
    vfd_glyph_bitmap bitmap = {0};
    request.slot = &other;
    if (other.glyph && !rasterize(job, fitter, face, request, &bitmap)) {
        vfd_glyph_bitmap_release(job, &bitmap);
    }
    return bitmap;
}

/* Whether a zero has a counter of at least three columns, with neither a slash nor a dot in it. */
static bool is_hollow(const vfd_raster *dots)
{
    for (int32_t y = dots->height / 3; y < dots->height - dots->height / 3; y++) {
        for (int32_t x = dots->width / 2 - 1; x <= dots->width / 2 + 1; x++) {
            if (vfd_raster_get(dots, x, y)) {
                return false;
            }
        }
    }
    return true;
}

/* Condensing takes away the width by which an O differs from a zero, so the zero gives up as much.
 */
static bool narrow_zero(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                        glyph_request request, vfd_glyph_bitmap *zero)
{
    vfd_glyph_bitmap letter = rasterize_other(job, fitter, face, request, 'O');
    const int32_t width = letter.dots.width;
    vfd_glyph_bitmap_release(job, &letter);
    if (width < VFD_CELL_DOTS || zero->dots.width < width || !is_hollow(&zero->dots)) {
        return true;
    }
    const vfd_raster old = zero->dots;
    const int32_t narrower = width - (width < WIDE_CELL ? 1 : 2);
    const int32_t half = narrower / 2;
    if (!vfd_raster_new(job, narrower, old.height, &zero->dots)) {
        return false;
    }
    /* Only its middle columns go, so that the stems and the curves stay as they were hinted. */
    vfd_raster_paste(&zero->dots, (vfd_point){narrower - old.width, 0}, &old);
    vfd_raster_copy(&zero->dots, (vfd_point){0, 0}, &old, (vfd_rect){0, 0, half, old.height});
    vfd_release(job, old.dots);
    return true;
}

/* An l that is the same bar as the I gets a tail to the right, as in typefaces for signs. */
static bool add_tail(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                     glyph_request request, vfd_glyph_bitmap *bar)
{
    vfd_glyph_bitmap capital = rasterize_other(job, fitter, face, request, 'I');
    const bool is_same = capital.top == bar->top && capital.dots.height &&
                         vfd_raster_equal(&capital.dots, &bar->dots);
    vfd_glyph_bitmap_release(job, &capital);
    const vfd_raster old = bar->dots;
    /* The foot of an upright bar is as wide as the bar, but that of an italic one is not. */
    int32_t foot = 0;
    while (vfd_raster_get(&old, foot, old.height - 1)) {
        foot++;
    }
    const int32_t tail = (foot + 1) / 2;
    const int32_t width = VFD_MAX(old.width, foot + tail);
    if (!is_same || foot == 0 || width > room_of(fitter)) {
        return true;
    }
    if (!vfd_raster_new(job, width, old.height, &bar->dots)) {
        return false;
    }
    vfd_raster_paste(&bar->dots, (vfd_point){0, 0}, &old);
    vfd_raster_fill(&bar->dots, (vfd_rect){foot, old.height - tail, tail, tail}, true);
    vfd_raster_set(&bar->dots, 0, old.height - 1, false);
    vfd_release(job, old.dots);
    return true;
}

bool vfd_cell_fitter_rasterize(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                               const vfd_slot *slot, int32_t pixel_size, vfd_glyph_bitmap *bitmap)
{
    const glyph_request request = {slot, pixel_size};
    if (!rasterize(job, fitter, face, request, bitmap)) {
        return false;
    }
    if (!fitter->is_for_text || face->strike.size.height) {
        return true;
    }
    if (slot->character == '0') {
        return narrow_zero(job, fitter, face, request, bitmap);
    }
    if (slot->character == 'l') {
        return add_tail(job, fitter, face, request, bitmap);
    }
    return true;
}

/* A glyph is centred, unless its position has a meaning, as in a CJK comma or bracket. */
static int32_t left_of(const vfd_cell_fitter *fitter, const vfd_face *face,
                       const vfd_glyph_bitmap *bitmap)
{
    const bool exact = face->strike.size.height;
    const int32_t spare = (exact ? fitter->cell.width : room_of(fitter)) - bitmap->dots.width;
    const int32_t lean = 2 * bitmap->left + bitmap->dots.width - bitmap->advance;
    if (!exact &&
        (fitter->small.capital || bitmap->advance <= 0 || abs(lean) * 3 < fitter->pixel_size)) {
        return (spare + (spare > 1)) / 2;
    }
    int32_t left = (spare + lean) / 2;
    if (exact) {
        left = bitmap->left + VFD_MAX(0, fitter->cell.width - bitmap->advance) / 2;
    }
    return VFD_MAX(0, VFD_MIN(spare, left));
}

/* Icons are centred, unless the font has only icons and a baseline. An ideograph may move a row. */
static int32_t top_of(const vfd_cell_fitter *fitter, const vfd_slot *slot, const vfd_face *face,
                      const vfd_glyph_bitmap *bitmap)
{
    const int32_t spare = fitter->cell.height - bitmap->dots.height;
    const int32_t top = fitter->baseline - bitmap->top;
    if (face->strike.size.height || fitter->small.capital) {
        return top;
    }
    if (vfd_character_is_ideograph(slot->character)) {
        return top + (top < 0) - (top > spare);
    }
    const bool floats =
        vfd_character_is_icon(slot->character) &&
        (!fitter->only_icons || fitter->font_options->baseline == VFD_BASELINE_AUTO);
    if (floats) {
        return spare / 2;
    }
    return top;
}

/* A glyph that turns out taller than those measured shrinks by itself, down to this size. */
static int32_t min_pixel_size(const vfd_cell_fitter *fitter, const vfd_face *face,
                              const vfd_slot *slot)
{
    if (face->strike.size.height || fitter->small.capital) {
        return fitter->pixel_size;
    }
    if (!fitter->font_options->pixel_size || !vfd_cell_fitter_is_on_line(fitter, slot)) {
        return 1;
    }
    if (vfd_character_is_ideograph(slot->character)) {
        return VFD_MAX(1, fitter->pixel_size - IDEOGRAPH_LEEWAY);
    }
    return fitter->pixel_size;
}

vfd_slot_state vfd_cell_fitter_fit(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                                   const vfd_slot *slot, vfd_glyph_bitmap *bitmap, int32_t *top)
{
    const int32_t widest = fitter->cell.width + vfd_character_joins(slot->character);
    const int32_t least = min_pixel_size(fitter, face, slot);
    *bitmap = (vfd_glyph_bitmap){0};
    for (int32_t size = fitter->pixel_size; size >= least; size--) {
        if (!vfd_cell_fitter_rasterize(job, fitter, face, slot, size, bitmap)) {
            return VFD_SLOT_DAMAGED;
        }
        *top = top_of(fitter, slot, face, bitmap);
        if (bitmap->dots.height == 0 ||
            (*top >= 0 && *top + bitmap->dots.height <= fitter->cell.height &&
             bitmap->dots.width <= widest)) {
            return VFD_SLOT_GOOD;
        }
        vfd_glyph_bitmap_release(job, bitmap);
    }
    return VFD_SLOT_TOO_BIG;
}

static void place_in_cell(const vfd_cell_fitter *fitter, const vfd_face *face, vfd_slot *slot,
                          const vfd_glyph_bitmap *bitmap, int32_t top)
{
    const vfd_point at = {left_of(fitter, face, bitmap), top};
    vfd_glyph_bitmap_stamp(bitmap, at, &slot->cell);
    if (vfd_character_joins(slot->character)) {
        const vfd_rect own = {at.x - bitmap->left, fitter->baseline - face->strike.ascent,
                              bitmap->advance, face->strike.size.height};
        vfd_box_extend(own, &slot->cell);
    }
}

vfd_slot_state vfd_cell_fitter_draw(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                                    vfd_slot *slot)
{
    if (vfd_character_joins(slot->character) && !face->strike.size.height) {
        if (!vfd_box_draw(face, slot->character, slot->glyph, &slot->cell)) {
            return VFD_SLOT_DAMAGED;
        }
        return VFD_SLOT_GOOD;
    }
    vfd_glyph_bitmap bitmap;
    int32_t top = 0;
    const vfd_slot_state state = vfd_cell_fitter_fit(job, fitter, face, slot, &bitmap, &top);
    if (state == VFD_SLOT_GOOD) {
        place_in_cell(fitter, face, slot, &bitmap, top);
    }
    vfd_glyph_bitmap_release(job, &bitmap);
    return state;
}
