#include <stdlib.h>

#include "font/box_drawing.h"
#include "font/cell_fitter.h"
#include "font/characters.h"

enum { IDEOGRAPH_LEEWAY = 2, ROOM_FOR_THICK_STEMS = 11, THICKEST_STEM = 10 };

/* Neighbours need a dark column between them, unless the display has a gap there already. */
static int32_t room_of(const vfd_cell_fitter *fitter)
{
    return fitter->cell.width - (fitter->cell.width > VFD_CELL_DOTS);
}

/* Reduces the horizontal scale in whole dots until the glyph fits. Icons keep their shape. */
static bool condense(vfd_job *job, vfd_face *face, const vfd_slot *slot, int32_t room,
                     vfd_render_options *options, vfd_glyph_bitmap *bitmap)
{
    while (vfd_glyph_rasterize(job, face, slot->glyph, options, bitmap)) {
        const FT_Pos across = options->scale.x / VFD_SUBPIXELS;
        if (bitmap->dots.width <= room || across <= 1) {
            return true;
        }
        /* Hinting may hide up to a dot of the width, so a large step is made a little shorter. */
        options->scale.x =
            VFD_MAX(1, VFD_MIN(across - 1, across * (room + 1) / bitmap->dots.width)) *
            VFD_SUBPIXELS;
        if (vfd_character_is_icon(slot->character)) {
            options->scale.y = options->scale.x;
        }
        vfd_glyph_bitmap_release(job, bitmap);
    }
    return false;
}

/* The commonest length of a run of lit dots in a row. */
static int32_t stem_of(const vfd_raster *dots)
{
    int32_t counts[THICKEST_STEM + 1] = {0};
    int32_t commonest = 0;
    for (int32_t y = 0; y < dots->height; y++) {
        for (int32_t x = 0, run = 0; x <= dots->width; x++) {
            if (vfd_raster_get(dots, x, y)) {
                run++;
                continue;
            }
            if (run && run <= THICKEST_STEM && ++counts[run] > counts[commonest]) {
                commonest = run;
            }
            run = 0;
        }
    }
    return commonest;
}

/* Condensing thins a letter's stems. If it takes more than a third, they get a dot back. */
static bool condense_letter(vfd_job *job, vfd_face *face, const vfd_slot *slot, int32_t room,
                            vfd_render_options *options, vfd_glyph_bitmap *bitmap)
{
    const bool loaded = vfd_glyph_rasterize(job, face, slot->glyph, options, bitmap);
    if (!loaded || bitmap->dots.width <= room) {
        return loaded;
    }
    const int32_t stem = stem_of(&bitmap->dots);
    vfd_glyph_bitmap_release(job, bitmap);
    if (!condense(job, face, slot, room, options, bitmap)) {
        return false;
    }
    if (options->bold || room < ROOM_FOR_THICK_STEMS || stem_of(&bitmap->dots) * 3 >= stem * 2) {
        return true;
    }
    vfd_glyph_bitmap_release(job, bitmap);
    options->bold = true;
    return condense(job, face, slot, room, options, bitmap);
}

bool vfd_cell_fitter_rasterize(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                               const vfd_slot *slot, int32_t pixel_size, vfd_glyph_bitmap *bitmap)
{
    const uint32_t character = slot->character;
    const int32_t room = room_of(fitter);
    vfd_render_options options = vfd_render_options_of(fitter->font_options, pixel_size);
    options.hinting = vfd_hinting_for(face, options.hinting, character);
    if (face->strike.size.height) {
        return vfd_glyph_rasterize(job, face, slot->glyph, &options, bitmap);
    }
    if (fitter->small.capital) {
        return vfd_small_glyph_rasterize(job, face, character, slot->glyph, fitter->small,
                                         VFD_MIN(room, VFD_SMALL_COLUMNS), bitmap);
    }
    if (fitter->proportional) {
        return vfd_glyph_rasterize(job, face, slot->glyph, &options, bitmap);
    }
    if (vfd_character_is_plain(character) && !vfd_character_is_icon(character)) {
        return condense_letter(job, face, slot, room, &options, bitmap);
    }
    if (vfd_character_is_ideograph(character)) {
        options.widest = room; /* they are slow to draw, so measure them first */
    }
    return condense(job, face, slot, room, &options, bitmap);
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
