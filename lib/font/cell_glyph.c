#include <stdlib.h>

#include "font/box_drawing.h"
#include "font/characters.h"

#include "font/cell_fitter.h"
#include "font/eight_row_glyphs.h"

enum { IDEOGRAPH_LEEWAY = 2, ROOM_FOR_THICK_STEMS = 11, THICKEST_STEM = 10 };

/* Neighbours need a dark column between them, unless the glass has a gap there already. */
static int32_t room_of(const vfd_fit *fit)
{
    return fit->cell.width - (fit->cell.width > VFD_CELL_DOTS);
}

/* Narrows the pen, one dot of the em at a time, until the ink has room. Icons keep their shape. */
static bool condense(vfd_job *job, vfd_face *face, const vfd_slot *slot, int32_t room, vfd_pen *pen,
                     vfd_ink *ink)
{
    while (vfd_ink_render(job, face, slot->glyph, pen, ink)) {
        const FT_Pos across = pen->scale.x / VFD_FINE;
        if (ink->dots.width <= room || across <= 1) {
            return true;
        }
        /* Hinting may hide up to a dot of the width, so a leap stops short. */
        pen->scale.x =
            VFD_MAX(1, VFD_MIN(across - 1, across * (room + 1) / ink->dots.width)) * VFD_FINE;
        pen->scale.y = vfd_character_is_icon(slot->character) ? pen->scale.x : pen->scale.y;
        vfd_ink_release(job, ink);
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
                            vfd_pen *pen, vfd_ink *ink)
{
    const bool sound = vfd_ink_render(job, face, slot->glyph, pen, ink);
    if (!sound || ink->dots.width <= room) {
        return sound;
    }
    const int32_t stem = stem_of(&ink->dots);
    vfd_ink_release(job, ink);
    if (!condense(job, face, slot, room, pen, ink)) {
        return false;
    }
    if (pen->bold || room < ROOM_FOR_THICK_STEMS || stem_of(&ink->dots) * 3 >= stem * 2) {
        return true;
    }
    vfd_ink_release(job, ink);
    pen->bold = true;
    return condense(job, face, slot, room, pen, ink);
}

bool vfd_fit_ink(vfd_job *job, const vfd_fit *fit, vfd_face *face, const vfd_slot *slot,
                 int32_t pixel_size, vfd_ink *ink)
{
    const uint32_t character = slot->character;
    const int32_t room = room_of(fit);
    vfd_pen pen = vfd_pen_of(fit->typeface, pixel_size);
    pen.hinting = vfd_hinting_for(face, pen.hinting, character);
    if (face->strike.size.height) {
        return vfd_ink_render(job, face, slot->glyph, &pen, ink);
    }
    if (fit->small) {
        return vfd_small_render(job, face, character, slot->glyph, room, ink);
    }
    if (vfd_character_is_plain(character) && !vfd_character_is_icon(character)) {
        return condense_letter(job, face, slot, room, &pen, ink);
    }
    pen.widest = vfd_character_is_ideograph(character) ? room : 0; /* drawing them takes long */
    return condense(job, face, slot, room, &pen, ink);
}

/* Ink is centred, unless its place in the advance is its meaning, as in a CJK comma or bracket. */
static int32_t left_of(const vfd_fit *fit, const vfd_face *face, const vfd_ink *ink)
{
    const bool exact = face->strike.size.height;
    const int32_t spare = (exact ? fit->cell.width : room_of(fit)) - ink->dots.width;
    const int32_t lean = 2 * ink->left + ink->dots.width - ink->advance;
    if (!exact && (fit->small || ink->advance <= 0 || abs(lean) * 3 < fit->pixel_size)) {
        return (spare + (spare > 1)) / 2;
    }
    const int32_t left =
        exact ? ink->left + VFD_MAX(0, fit->cell.width - ink->advance) / 2 : (spare + lean) / 2;
    return VFD_MAX(0, VFD_MIN(spare, left));
}

/* Icons are centred, unless they have a baseline to themselves. An ideograph may step a row aside
 * to stay whole. */
static int32_t top_of(const vfd_fit *fit, const vfd_slot *slot, const vfd_face *face,
                      const vfd_ink *ink)
{
    const int32_t spare = fit->cell.height - ink->dots.height;
    const int32_t top = fit->baseline - ink->top;
    if (face->strike.size.height || fit->small) {
        return top;
    }
    if (vfd_character_is_ideograph(slot->character)) {
        return top + (top < 0) - (top > spare);
    }
    const bool floats = vfd_character_is_icon(slot->character) &&
                        (!fit->only_icons || fit->typeface->baseline == VFD_BASELINE_AUTO);
    return floats ? spare / 2 : top;
}

/* A glyph that turns out taller than those measured gives way by itself, down to this size. */
static int32_t least_size(const vfd_fit *fit, const vfd_face *face, const vfd_slot *slot)
{
    if (face->strike.size.height || fit->small) {
        return fit->pixel_size;
    }
    if (!fit->typeface->pixel_size || !vfd_fit_is_on_line(fit, slot)) {
        return 1;
    }
    return VFD_MAX(1, fit->pixel_size -
                          (vfd_character_is_ideograph(slot->character) ? IDEOGRAPH_LEEWAY : 0));
}

static bool place(const vfd_fit *fit, const vfd_face *face, vfd_slot *slot, const vfd_ink *ink)
{
    const vfd_point at = {left_of(fit, face, ink), top_of(fit, slot, face, ink)};
    if (ink->dots.height &&
        (at.y < 0 || at.y + ink->dots.height > fit->cell.height ||
         at.x + ink->dots.width > fit->cell.width + vfd_character_joins(slot->character))) {
        return false;
    }
    vfd_ink_stamp(ink, at, &slot->cell);
    if (vfd_character_joins(slot->character)) {
        const vfd_rect own = {at.x - ink->left, fit->baseline - face->strike.ascent, ink->advance,
                              face->strike.size.height};
        vfd_box_extend(own, &slot->cell);
    }
    return true;
}

vfd_slot_state vfd_fit_draw(vfd_job *job, const vfd_fit *fit, vfd_face *face, vfd_slot *slot)
{
    if (vfd_character_joins(slot->character) && !face->strike.size.height) {
        return vfd_box_draw(face, slot->character, slot->glyph, &slot->cell) ? VFD_SLOT_GOOD
                                                                             : VFD_SLOT_DAMAGED;
    }
    const int32_t least = least_size(fit, face, slot);
    for (int32_t size = fit->pixel_size; size >= least; size--) {
        vfd_ink ink;
        const bool sound = vfd_fit_ink(job, fit, face, slot, size, &ink);
        const bool placed = sound && place(fit, face, slot, &ink);
        vfd_ink_release(job, &ink);
        if (placed || !sound) {
            return placed ? VFD_SLOT_GOOD : VFD_SLOT_DAMAGED;
        }
    }
    return VFD_SLOT_TOO_BIG;
}
