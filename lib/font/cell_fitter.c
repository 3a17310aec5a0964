#include "font/cell_fitter.h"

#include "font/characters.h"
#include "font/charmap.h"
#include "font/eight_row_glyphs.h"
#include "font/strike.h"
#include "font/thread_pool.h"

enum { PROBES = 48, LEAST_SIZE = 3 };

/* The tallest and the deepest glyphs. Hinting may reorder them, so there are several of each. */
typedef VFD_LIST(const vfd_slot *) probes;

void vfd_fit_add(vfd_job *job, vfd_fit *fit, uint32_t character, vfd_raster cell,
                 bool measured_only)
{
    const size_t face = vfd_faces_find(fit->faces, character);
    if (face < fit->faces->count) {
        const vfd_slot slot = {character, face,
                               vfd_charmap_find(&fit->faces->items[face], character), cell,
                               .state = measured_only ? VFD_SLOT_MEASURED_ONLY : VFD_SLOT_GOOD};
        (void)VFD_APPEND(job, &fit->slots, slot);
    }
}

bool vfd_fit_is_on_line(const vfd_fit *fit, const vfd_slot *slot)
{
    return fit->faces->items[slot->face].strike.size.height ||
           (!vfd_character_joins(slot->character) &&
            (fit->only_icons || !vfd_character_is_icon(slot->character)));
}

/* Ideographs are all much of a size, so a few stand for thousands. Gives how many there are. */
static size_t measure(vfd_fit *fit)
{
    size_t ideographs = 0;
    for (size_t i = 0; i < fit->slots.count; i++) {
        vfd_slot *slot = &fit->slots.items[i];
        const vfd_face *face = &fit->faces->items[slot->face];
        const bool passed = face->strike.size.height ||
                            (vfd_character_is_ideograph(slot->character) && ++ideographs > PROBES);
        if (!passed && !vfd_outline_box(face, slot->glyph, &slot->box)) {
            slot->state = VFD_SLOT_DAMAGED;
        }
    }
    return ideographs;
}

static void draw(vfd_job *job, vfd_faces *faces, void *context, size_t index)
{
    const vfd_fit *fit = context;
    vfd_slot *slot = &fit->slots.items[index];
    if (slot->state == VFD_SLOT_GOOD) {
        slot->state = vfd_fit_draw(job, fit, &faces->items[slot->face], slot);
    }
}

static FT_Pos extent(const vfd_slot *slot, bool upward)
{
    return upward ? slot->box.yMax : -slot->box.yMin;
}

/* Adds the outlines that reach furthest, and gives how far that is. */
static FT_Pos add_extremes(vfd_job *job, const vfd_fit *fit, bool upward, probes *found)
{
    const vfd_slot *best[PROBES + 1];
    size_t count = 0;
    for (size_t i = 0; i < fit->slots.count; i++) {
        const vfd_slot *slot = &fit->slots.items[i];
        if (slot->box.yMax > slot->box.yMin && vfd_fit_is_on_line(fit, slot)) {
            size_t at = count;
            for (; at && extent(best[at - 1], upward) < extent(slot, upward); at--) {
                best[at] = best[at - 1];
            }
            best[at] = slot;
            count = VFD_MIN(count + 1, PROBES);
        }
    }
    for (size_t i = 0; i < count; i++) {
        (void)VFD_APPEND(job, found, best[i]);
    }
    return count ? extent(best[0], upward) : 0;
}

static void add_reach(vfd_job *job, const vfd_fit *fit, const vfd_slot *slot, int32_t size,
                      vfd_reach *reach)
{
    vfd_ink ink;
    if (vfd_fit_ink(job, fit, &fit->faces->items[slot->face], slot, size, &ink)) {
        vfd_reach_add(reach, &ink);
    }
    vfd_ink_release(job, &ink);
}

/*
 * What does not depend on the size: the reach of glyphs in strikes, and the first one's
 * baseline.
 */
static vfd_reach reach_of_strikes(vfd_job *job, const vfd_fit *fit, int32_t *baseline)
{
    vfd_reach reach = VFD_NO_REACH;
    for (size_t i = 0; i < fit->slots.count; i++) {
        const vfd_slot *slot = &fit->slots.items[i];
        if (fit->faces->items[slot->face].strike.size.height) {
            add_reach(job, fit, slot, 0, &reach);
        }
    }
    for (size_t i = 0; *baseline == VFD_BASELINE_AUTO && i < fit->faces->count; i++) {
        const vfd_strike *strike = &fit->faces->items[i].strike;
        if (strike->size.height) {
            const int32_t height = fit->cell.height;
            *baseline = vfd_reach_baseline(reach, height, vfd_strike_baseline(strike, height));
        }
    }
    return reach;
}

static bool holds(const vfd_fit *fit, vfd_reach reach, int32_t baseline)
{
    return baseline == VFD_BASELINE_AUTO
               ? reach.above + reach.below <= fit->cell.height
               : reach.above <= baseline && reach.below <= fit->cell.height - baseline;
}

/* In the middle, counting the room for capitals even in a set that has only dashes and dots. */
static int32_t centred_baseline(const vfd_fit *fit, vfd_reach reach)
{
    const int32_t above = VFD_MAX(reach.above, fit->pixel_size * 2 / 3);
    const int32_t below = VFD_MAX(reach.below, 0);
    return vfd_reach_baseline(reach, fit->cell.height, (fit->cell.height + above - below) / 2);
}

/*
 * No larger than makes capitals as high as the cell, or a lone full stop would fill it. Ideographs
 * are designed for a cell of one em.
 */
static int32_t largest_size(const vfd_fit *fit, FT_Pos span, bool has_ideographs)
{
    const FT_Pos most = has_ideographs ? fit->cell.height : fit->cell.height * 3 / 2;
    return (int32_t)(span > 0 ? VFD_MIN(most, (FT_Pos)(fit->cell.height + 1) * VFD_EM / span + 1)
                              : most);
}

static void choose_size(vfd_job *job, vfd_fit *fit)
{
    const bool has_ideographs = measure(fit) > 0;
    probes extremes = {0};
    FT_Pos span = add_extremes(job, fit, true, &extremes);
    span += add_extremes(job, fit, false, &extremes);
    int32_t baseline = fit->typeface->baseline;
    const vfd_reach fixed = reach_of_strikes(job, fit, &baseline);
    const int32_t asked = fit->typeface->pixel_size;
    const int32_t least = asked ? asked : LEAST_SIZE;
    vfd_reach reach = fixed;
    for (fit->pixel_size = asked ? asked : VFD_MAX(least, largest_size(fit, span, has_ideographs));;
         fit->pixel_size--) {
        const bool last = fit->pixel_size == least;
        reach = fixed;
        for (size_t i = 0; i < extremes.count && (last || holds(fit, reach, baseline)); i++) {
            /* From both ends in turn, so that a size too large is seen at once. */
            const size_t at = i / 2 + i % 2 * (extremes.count / 2);
            add_reach(job, fit, extremes.items[at], fit->pixel_size, &reach);
        }
        if (last || holds(fit, reach, baseline)) {
            break;
        }
    }
    fit->baseline = baseline == VFD_BASELINE_AUTO ? centred_baseline(fit, reach) : baseline;
    vfd_release(job, extremes.items);
}

static bool has_strike(const vfd_fit *fit)
{
    for (size_t i = 0; i < fit->faces->count; i++) {
        if (fit->faces->items[i].strike.size.height) {
            return true;
        }
    }
    return false;
}

bool vfd_fit_run(vfd_job *job, vfd_place from, vfd_fit *fit)
{
    if (fit->typeface->baseline > fit->cell.height && !fit->typeface->pixel_size) {
        return vfd_error(job, from,
                         "the baseline is %d rows down, but the cell has only %d\nGive 0 to %d.",
                         fit->typeface->baseline, fit->cell.height, fit->cell.height);
    }
    fit->only_icons = true;
    for (size_t i = 0; i < fit->slots.count; i++) {
        const uint32_t character = fit->slots.items[i].character;
        fit->only_icons &= vfd_character_is_icon(character) || vfd_character_is_blank(character);
    }
    if (!vfd_fit_choose_strikes(job, from, fit)) {
        return false;
    }
    fit->small = vfd_small_suits(fit->typeface, fit->cell.height) && !has_strike(fit);
    if (fit->small) {
        fit->baseline = VFD_SMALL_BASELINE;
    } else {
        choose_size(job, fit);
    }
    return vfd_workers_run(job, fit->faces, fit->slots.count, draw, fit);
}
