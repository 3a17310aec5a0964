#include <stdlib.h>

#include "font/boxes.h"
#include "font/characters.h"
#include "font/fit.h"

enum { EM = 0x10000 };

/* Neighbours need a dark column between them, unless the glass has a gap there already. */
static int32_t room_of(const vfd_fit *fit)
{
    return fit->cell.width - (fit->cell.width > VFD_CELL_DOTS);
}

/* The scale at which `length`, in 1/65536 em, takes `dots` and a little that rounding may hide. */
static FT_Pos scale_for(FT_Pos length, int32_t dots)
{
    return ((FT_Pos)dots * VFD_FINE + VFD_FINE / 2) * EM / VFD_MAX(length, 1) / VFD_FINE * VFD_FINE;
}

static bool render_within(vfd_job *job, const vfd_fit *fit, vfd_face *face, const vfd_slot *slot,
                          FT_Pos scale, vfd_ink *ink)
{
    const bool bold = fit->typeface->bold;
    vfd_pen pen = {{scale, scale}, fit->typeface->hinting, bold};
    if (face->strike.size.height) {
        return vfd_ink_render(job, face, slot->glyph, &pen, ink);
    }
    const bool keeps_shape = vfd_character_is_icon(slot->character);
    const FT_Pos widest = scale_for(slot->box.xMax - slot->box.xMin, room_of(fit) - bold);
    for (pen.scale.x = VFD_MAX(VFD_FINE, VFD_MIN(scale, widest));; pen.scale.x -= VFD_FINE) {
        pen.scale.y = keeps_shape ? pen.scale.x : scale;
        if (!vfd_ink_render(job, face, slot->glyph, &pen, ink)) {
            return false;
        }
        if (ink->dots.width <= room_of(fit) || pen.scale.x <= VFD_FINE) {
            return true;
        }
        vfd_ink_release(job, ink);
    }
}

bool vfd_fit_ink(vfd_job *job, const vfd_fit *fit, vfd_face *face, const vfd_slot *slot,
                 int32_t pixel_size, vfd_ink *ink)
{
    return render_within(job, fit, face, slot, (FT_Pos)pixel_size * VFD_FINE, ink);
}

/* Ink is centred, unless its place in the advance is its meaning, as in a CJK comma or bracket. */
static int32_t left_of(const vfd_fit *fit, const vfd_face *face, const vfd_ink *ink)
{
    const bool exact = face->strike.size.height;
    const int32_t spare = (exact ? fit->cell.width : room_of(fit)) - ink->dots.width;
    const int32_t lean = 2 * ink->left + ink->dots.width - ink->advance;
    if (!exact && (ink->advance <= 0 || abs(lean) * 3 < fit->pixel_size)) {
        return (spare + (spare > 1)) / 2;
    }
    const int32_t left =
        exact ? ink->left + VFD_MAX(0, fit->cell.width - ink->advance) / 2 : (spare + lean) / 2;
    return VFD_MAX(0, VFD_MIN(spare, left));
}

static int32_t top_of(const vfd_fit *fit, const vfd_slot *slot, const vfd_face *face,
                      const vfd_ink *ink)
{
    const int32_t spare = fit->cell.height - ink->dots.height;
    const bool floats = vfd_character_is_icon(slot->character) && !face->strike.size.height &&
                        fit->typeface->baseline == VFD_BASELINE_AUTO;
    return floats ? spare / 2 : fit->baseline - ink->top;
}

void vfd_fit_draw(vfd_job *job, const vfd_fit *fit, vfd_face *face, vfd_slot *slot)
{
    const bool joins = vfd_character_joins(slot->character);
    const bool exact = face->strike.size.height;
    if (joins && !exact) {
        slot->state = vfd_box_draw(face, slot->character, slot->glyph, &slot->cell)
                          ? VFD_SLOT_GOOD
                          : VFD_SLOT_DAMAGED;
        return;
    }
    /* An icon, or a glyph that hinting made taller than those measured, gives way by itself. */
    const bool may_shrink =
        !exact && (!fit->typeface->pixel_size || !vfd_fit_is_on_line(fit, slot));
    slot->state = VFD_SLOT_TOO_BIG;
    for (int32_t size = fit->pixel_size; slot->state == VFD_SLOT_TOO_BIG && size > 0; size--) {
        vfd_ink ink;
        if (!vfd_fit_ink(job, fit, face, slot, size, &ink)) {
            slot->state = VFD_SLOT_DAMAGED;
            return;
        }
        const vfd_point at = {left_of(fit, face, &ink), top_of(fit, slot, face, &ink)};
        if (!ink.dots.height ||
            (at.x >= 0 && at.y >= 0 && at.y + ink.dots.height <= fit->cell.height)) {
            vfd_ink_stamp(&ink, at, &slot->cell);
            slot->state = VFD_SLOT_GOOD;
        }
        if (joins) {
            const vfd_rect own = {at.x - ink.left, fit->baseline - face->strike.ascent, ink.advance,
                                  face->strike.size.height};
            vfd_box_extend(own, &slot->cell);
        }
        vfd_ink_release(job, &ink);
        size = may_shrink ? size : 0;
    }
}
