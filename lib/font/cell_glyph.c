#include <stdlib.h>

#include "font/box_drawing.h"
#include "font/characters.h"

#include "font/cell_fitter.h"
#include "font/eight_row_glyphs.h"

enum { IDEOGRAPH_LEEWAY = 2, ROOM_FOR_THICK_STEMS = 11, THICKEST_STEM = 10 };

/* Neighbours need a dark column between them, unless the glass has a gap there already. */
static int32_t room_of(const vfd_cell_fitter *fitter)
{
    return fitter->cell.width - (fitter->cell.width > VFD_CELL_DOTS);
}

/* Narrows the pen, one dot of the em at a time, until the ink has room. Icons keep their shape. */
static bool condense(vfd_job *job, vfd_face *face, const vfd_slot *slot, int32_t room,
                     vfd_render_options *pen, vfd_glyph_bitmap *ink)
{
    while (vfd_glyph_rasterize(job, face, slot->glyph, pen, ink)) {
        const FT_Pos across = pen->scale.x / VFD_FINE;
        if (ink->dots.width <= room || across <= 1) {
            return true;
        }
        /* Hinting may hide up to a dot of the width, so a leap stops short. */
        pen->scale.x =
            VFD_MAX(1, VFD_MIN(across - 1, across * (room + 1) / ink->dots.width)) * VFD_FINE;
        pen->scale.y = vfd_character_is_icon(slot->character) ? pen->scale.x : pen->scale.y;
        vfd_glyph_bitmap_release(job, ink);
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
            const bool lit = vfd_raster_get(dots, x, y);
            if (!lit && run && run <= THICKEST_STEM && ++counts[run] > counts[commonest]) {
                commonest = run;
            }
            run = lit ? run + 1 : 0;
        }
    }
    return commonest;
}

/* Condensing thins a letter's stems. If it takes more than a third, they get a dot back. */
static bool condense_letter(vfd_job *job, vfd_face *face, const vfd_slot *slot, int32_t room,
                            vfd_render_options *pen, vfd_glyph_bitmap *ink)
{
    const bool sound = vfd_glyph_rasterize(job, face, slot->glyph, pen, ink);
    if (!sound || ink->dots.width <= room) {
        return sound;
    }
    const int32_t stem = stem_of(&ink->dots);
    vfd_glyph_bitmap_release(job, ink);
    if (!condense(job, face, slot, room, pen, ink)) {
        return false;
    }
    if (pen->bold || room < ROOM_FOR_THICK_STEMS || stem_of(&ink->dots) * 3 >= stem * 2) {
        return true;
    }
    vfd_glyph_bitmap_release(job, ink);
    pen->bold = true;
    return condense(job, face, slot, room, pen, ink);
}

bool vfd_cell_fitter_rasterize(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                               const vfd_slot *slot, int32_t pixel_size, vfd_glyph_bitmap *ink)
{
    const uint32_t character = slot->character;
    const int32_t room = room_of(fitter);
    vfd_render_options pen = vfd_render_options_of(fitter->font_options, pixel_size);
    pen.hinting = vfd_hinting_for(face, pen.hinting, character);
    if (face->strike.size.height) {
        return vfd_glyph_rasterize(job, face, slot->glyph, &pen, ink);
    }
    if (fitter->small) {
        return vfd_small_render(job, face, character, slot->glyph, room, ink);
    }
    if (vfd_character_is_plain(character) && !vfd_character_is_icon(character)) {
        return condense_letter(job, face, slot, room, &pen, ink);
    }
    pen.widest = vfd_character_is_ideograph(character) ? room : 0; /* drawing them takes long */
    return condense(job, face, slot, room, &pen, ink);
}

/* Ink is centred, unless its place in the advance is its meaning, as in a CJK comma or bracket. */
static int32_t left_of(const vfd_cell_fitter *fitter, const vfd_face *face,
                       const vfd_glyph_bitmap *ink)
{
    const bool exact = face->strike.size.height;
    const int32_t spare = (exact ? fitter->cell.width : room_of(fitter)) - ink->dots.width;
    const int32_t lean = 2 * ink->left + ink->dots.width - ink->advance;
    if (!exact && (fitter->small || ink->advance <= 0 || abs(lean) * 3 < fitter->pixel_size)) {
        return (spare + (spare > 1)) / 2;
    }
    const int32_t left =
        exact ? ink->left + VFD_MAX(0, fitter->cell.width - ink->advance) / 2 : (spare + lean) / 2;
    return VFD_MAX(0, VFD_MIN(spare, left));
}

/* Icons are centred, unless they have a baseline to themselves. An ideograph may step a row aside
 * to stay whole. */
static int32_t top_of(const vfd_cell_fitter *fitter, const vfd_slot *slot, const vfd_face *face,
                      const vfd_glyph_bitmap *ink)
{
    const int32_t spare = fitter->cell.height - ink->dots.height;
    const int32_t top = fitter->baseline - ink->top;
    if (face->strike.size.height || fitter->small) {
        return top;
    }
    if (vfd_character_is_ideograph(slot->character)) {
        return top + (top < 0) - (top > spare);
    }
    const bool floats =
        vfd_character_is_icon(slot->character) &&
        (!fitter->only_icons || fitter->font_options->baseline == VFD_BASELINE_AUTO);
    return floats ? spare / 2 : top;
}

/* A glyph that turns out taller than those measured gives way by itself, down to this size. */
static int32_t least_size(const vfd_cell_fitter *fitter, const vfd_face *face, const vfd_slot *slot)
{
    if (face->strike.size.height || fitter->small) {
        return fitter->pixel_size;
    }
    if (!fitter->font_options->pixel_size || !vfd_cell_fitter_is_on_line(fitter, slot)) {
        return 1;
    }
    return VFD_MAX(1, fitter->pixel_size -
                          (vfd_character_is_ideograph(slot->character) ? IDEOGRAPH_LEEWAY : 0));
}

static bool place_in_cell(const vfd_cell_fitter *fitter, const vfd_face *face, vfd_slot *slot,
                          const vfd_glyph_bitmap *ink)
{
    const vfd_point at = {left_of(fitter, face, ink), top_of(fitter, slot, face, ink)};
    if (ink->dots.height &&
        (at.y < 0 || at.y + ink->dots.height > fitter->cell.height ||
         at.x + ink->dots.width > fitter->cell.width + vfd_character_joins(slot->character))) {
        return false;
    }
    vfd_glyph_bitmap_stamp(ink, at, &slot->cell);
    if (vfd_character_joins(slot->character)) {
        const vfd_rect own = {at.x - ink->left, fitter->baseline - face->strike.ascent,
                              ink->advance, face->strike.size.height};
        vfd_box_extend(own, &slot->cell);
    }
    return true;
}

vfd_slot_state vfd_cell_fitter_draw(vfd_job *job, const vfd_cell_fitter *fitter, vfd_face *face,
                                    vfd_slot *slot)
{
    if (vfd_character_joins(slot->character) && !face->strike.size.height) {
        return vfd_box_draw(face, slot->character, slot->glyph, &slot->cell) ? VFD_SLOT_GOOD
                                                                             : VFD_SLOT_DAMAGED;
    }
    const int32_t least = least_size(fitter, face, slot);
    for (int32_t size = fitter->pixel_size; size >= least; size--) {
        vfd_glyph_bitmap ink;
        const bool sound = vfd_cell_fitter_rasterize(job, fitter, face, slot, size, &ink);
        const bool placed = sound && place_in_cell(fitter, face, slot, &ink);
        vfd_glyph_bitmap_release(job, &ink);
        if (placed || !sound) {
            return placed ? VFD_SLOT_GOOD : VFD_SLOT_DAMAGED;
        }
    }
    return VFD_SLOT_TOO_BIG;
}
