#include "font/cell_fitter.h"

#include "font/characters.h"
#include "font/charmap.h"
#include "font/proportional_font.h"
#include "font/shaper.h"
#include "font/strike.h"
#include "font/thread_pool.h"

enum { PROBES = 48, MIN_PIXEL_SIZE = 3 };

/* The tallest and the deepest glyphs. Hinting may reorder them, so there are several of each. */
typedef VFD_LIST(const vfd_slot *) probes;

uint32_t vfd_cell_fitter_glyph(const vfd_cell_fitter *fitter, vfd_face *face, uint32_t character)
{
    vfd_font_options options = *fitter->font_options;
    vfd_feature features[VFD_FEATURE_LIMIT];
    if (fitter->proportional && vfd_character_zero(character) &&
        vfd_proportional_is_tabular(&options) && options.features.count < VFD_FEATURE_LIMIT) {
        /* Tabular figures are designed to fill one width, as a 1 does with a foot. */
        features[0] = (vfd_feature){HB_TAG('t', 'n', 'u', 'm'), 1};
        for (size_t i = 0; i < options.features.count; i++) {
            features[i + 1] = options.features.items[i];
        }
        options.features.items = features;
        options.features.count++;
    }
    return vfd_shaper_glyph(face, &options, character);
}

void vfd_cell_fitter_add(vfd_job *job, vfd_cell_fitter *fitter, uint32_t character, vfd_raster cell,
                         bool measured_only)
{
    const size_t face = vfd_faces_find(fitter->faces, character);
    if (face < fitter->faces->count) {
        const vfd_slot slot = {
            character, face, vfd_cell_fitter_glyph(fitter, &fitter->faces->items[face], character),
            cell, .state = measured_only ? VFD_SLOT_MEASURED_ONLY : VFD_SLOT_GOOD};
        (void)VFD_APPEND(job, &fitter->slots, slot);
    }
}

bool vfd_cell_fitter_is_on_line(const vfd_cell_fitter *fitter, const vfd_slot *slot)
{
    return fitter->faces->items[slot->face].strike.size.height ||
           (!vfd_character_joins(slot->character) &&
            (fitter->only_icons || !vfd_character_is_icon(slot->character)));
}

const char *vfd_cell_fitter_describe(vfd_job *job, const vfd_cell_fitter *fitter)
{
    if (fitter->proportional) {
        return vfd_format(job, "a height of %d dots", fitter->cell.height);
    }
    return vfd_format(job, "%dx%d", fitter->cell.width, fitter->cell.height);
}

/* Ideographs are all of similar size, so only a few are measured. Returns their number. */
static size_t measure(vfd_cell_fitter *fitter)
{
    size_t ideographs = 0;
    for (size_t i = 0; i < fitter->slots.count; i++) {
        vfd_slot *slot = &fitter->slots.items[i];
        const vfd_face *face = &fitter->faces->items[slot->face];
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
    const vfd_cell_fitter *fitter = context;
    vfd_slot *slot = &fitter->slots.items[index];
    if (slot->state == VFD_SLOT_GOOD) {
        slot->state = vfd_cell_fitter_draw(job, fitter, &faces->items[slot->face], slot);
    }
}

static FT_Pos extent(const vfd_slot *slot, bool upward)
{
    return upward ? slot->box.yMax : -slot->box.yMin;
}

/* Adds the highest or the lowest outlines, and returns their largest extent. */
static FT_Pos add_extremes(vfd_job *job, const vfd_cell_fitter *fitter, bool upward, probes *found)
{
    const vfd_slot *best[PROBES + 1];
    size_t count = 0;
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        if (slot->box.yMax > slot->box.yMin && vfd_cell_fitter_is_on_line(fitter, slot)) {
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
    if (count == 0) {
        return 0;
    }
    return extent(best[0], upward);
}

static void add_extent(vfd_job *job, const vfd_cell_fitter *fitter, const vfd_slot *slot,
                       int32_t size, vfd_extent *extent)
{
    vfd_glyph_bitmap bitmap;
    if (vfd_cell_fitter_rasterize(job, fitter, &fitter->faces->items[slot->face], slot, size,
                                  &bitmap)) {
        vfd_extent_add(extent, &bitmap);
    }
    vfd_glyph_bitmap_release(job, &bitmap);
}

/* The extent of the glyphs in strikes, which do not scale. The first strike sets `baseline`. */
static vfd_extent extent_of_strikes(vfd_job *job, const vfd_cell_fitter *fitter, int32_t *baseline)
{
    vfd_extent extent = VFD_NO_EXTENT;
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        if (fitter->faces->items[slot->face].strike.size.height) {
            add_extent(job, fitter, slot, 0, &extent);
        }
    }
    for (size_t i = 0; *baseline == VFD_BASELINE_AUTO && i < fitter->faces->count; i++) {
        const vfd_strike *strike = &fitter->faces->items[i].strike;
        if (strike->size.height) {
            const int32_t height = fitter->cell.height;
            *baseline = vfd_extent_baseline(extent, height, vfd_strike_baseline(strike, height));
        }
    }
    return extent;
}

static bool fits_height(const vfd_cell_fitter *fitter, vfd_extent extent, int32_t baseline)
{
    return vfd_extent_fits(extent, fitter->cell.height, baseline);
}

/* In the middle, counting the room for capitals even in a set that has only dashes and dots. */
static int32_t centred_baseline(const vfd_cell_fitter *fitter, vfd_extent extent)
{
    const int32_t above = VFD_MAX(extent.above, fitter->pixel_size * 2 / 3);
    const int32_t below = VFD_MAX(extent.below, 0);
    return vfd_extent_baseline(extent, fitter->cell.height,
                               (fitter->cell.height + above - below) / 2);
}

/*
 * Capitals may be at most as high as the cell; otherwise a lone full stop would fill it. Ideographs
 * are designed for a cell of one em.
 */
static int32_t largest_size(const vfd_cell_fitter *fitter, FT_Pos span, bool has_ideographs)
{
    FT_Pos most = has_ideographs ? fitter->cell.height : fitter->cell.height * 3 / 2;
    if (span > 0) {
        most = VFD_MIN(most, (FT_Pos)(fitter->cell.height + 1) * VFD_EM / span + 1);
    }
    return (int32_t)most;
}

/* What the choice of a size depends on. */
typedef struct {
    probes extremes;
    vfd_extent fixed; /* of the glyphs in strikes */
    int32_t baseline; /* that is set already, or VFD_BASELINE_AUTO */
} size_limits;

static vfd_extent extent_at(vfd_job *job, const vfd_cell_fitter *fitter, const size_limits *limits,
                            int32_t size)
{
    vfd_extent extent = limits->fixed;
    for (size_t i = 0; i < limits->extremes.count; i++) {
        add_extent(job, fitter, limits->extremes.items[i], size, &extent);
    }
    return extent;
}

static bool fits_at(vfd_job *job, const vfd_cell_fitter *fitter, const size_limits *limits,
                    vfd_font_sizing sizing)
{
    const probes *extremes = &limits->extremes;
    vfd_extent extent = limits->fixed;
    for (size_t i = 0; i < extremes->count && fits_height(fitter, extent, sizing.baseline); i++) {
        /* From both ends in turn, so that a size too large is seen at once. */
        const size_t at = i / 2 + i % 2 * (extremes->count / 2);
        add_extent(job, fitter, extremes->items[at], sizing.pixel_size, &extent);
    }
    return fits_height(fitter, extent, sizing.baseline);
}

/* Firmware knows the old glyphs' widths, so a new glyph that is too tall shrinks by itself. */
static void note_too_tall(vfd_job *job, vfd_location from, const vfd_cell_fitter *fitter,
                          const size_limits *limits)
{
    vfd_characters tall = {0};
    for (size_t i = 0; i < limits->extremes.count; i++) {
        const vfd_slot *slot = limits->extremes.items[i];
        vfd_extent extent = VFD_NO_EXTENT;
        add_extent(job, fitter, slot, fitter->kept.pixel_size, &extent);
        if (!fits_height(fitter, extent, fitter->kept.baseline) &&
            !vfd_characters_contain(&tall, slot->character)) {
            (void)VFD_APPEND(job, &tall, slot->character);
        }
    }
    if (tall.count) {
        vfd_note(job, from,
                 "the font keeps its old size, so characters that are too tall for it are made "
                 "smaller, such as %s\nFor one size, build without --keep-layout and update the "
                 "firmware.",
                 vfd_characters_describe(job, &tall));
    }
    vfd_release(job, tall.items);
}

static void choose_size(vfd_job *job, vfd_location from, vfd_cell_fitter *fitter)
{
    const bool has_ideographs = measure(fitter) > 0;
    size_limits limits = {.baseline = fitter->font_options->baseline};
    FT_Pos span = add_extremes(job, fitter, true, &limits.extremes);
    span += add_extremes(job, fitter, false, &limits.extremes);
    limits.fixed = extent_of_strikes(job, fitter, &limits.baseline);
    fitter->baseline = limits.baseline;
    if (fitter->font_options->pixel_size) {
        fitter->pixel_size = fitter->font_options->pixel_size;
    } else if (fitter->kept.pixel_size && limits.baseline == VFD_BASELINE_AUTO) {
        note_too_tall(job, from, fitter, &limits);
        fitter->pixel_size = fitter->kept.pixel_size;
        fitter->baseline = fitter->kept.baseline;
    } else {
        vfd_font_sizing sizing = {
            VFD_MAX(MIN_PIXEL_SIZE, largest_size(fitter, span, has_ideographs)), limits.baseline};
        while (sizing.pixel_size > MIN_PIXEL_SIZE && !fits_at(job, fitter, &limits, sizing)) {
            sizing.pixel_size--;
        }
        fitter->pixel_size = sizing.pixel_size;
        if (fitter->proportional && limits.baseline == VFD_BASELINE_AUTO) {
            fitter->baseline =
                centred_baseline(fitter, extent_at(job, fitter, &limits, sizing.pixel_size));
            sizing.pixel_size = vfd_proportional_compact_size(job, fitter);
            if (fits_at(job, fitter, &limits, sizing)) {
                fitter->pixel_size = sizing.pixel_size;
            }
            fitter->baseline = VFD_BASELINE_AUTO;
        }
    }
    if (fitter->baseline == VFD_BASELINE_AUTO) {
        fitter->baseline =
            centred_baseline(fitter, extent_at(job, fitter, &limits, fitter->pixel_size));
    }
    vfd_release(job, limits.extremes.items);
}

static bool has_strike(const vfd_cell_fitter *fitter)
{
    for (size_t i = 0; i < fitter->faces->count; i++) {
        if (fitter->faces->items[i].strike.size.height) {
            return true;
        }
    }
    return false;
}

/* A cell keeps its row for descenders in any case, to match the module's own font. */
static bool needs_descenders(const vfd_cell_fitter *fitter)
{
    bool needs = !fitter->proportional;
    for (size_t i = 0; !needs && i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        FT_BBox box;
        needs = vfd_outline_box(&fitter->faces->items[slot->face], slot->glyph, &box) &&
                box.yMin < -VFD_EM / 20;
    }
    return needs;
}

bool vfd_cell_fitter_run(vfd_job *job, vfd_location from, vfd_cell_fitter *fitter)
{
    if (fitter->font_options->baseline > fitter->cell.height && !fitter->font_options->pixel_size) {
        return vfd_error(job, from,
                         "the baseline is %d rows down, but a glyph has only %d\nGive 0 to %d.",
                         fitter->font_options->baseline, fitter->cell.height, fitter->cell.height);
    }
    fitter->only_icons = true;
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const uint32_t character = fitter->slots.items[i].character;
        fitter->only_icons &= vfd_character_is_icon(character) || vfd_character_is_blank(character);
    }
    if (!vfd_cell_fitter_choose_strikes(job, from, fitter)) {
        return false;
    }
    if (!has_strike(fitter)) {
        fitter->small =
            vfd_small_rows_for(fitter->font_options, fitter->cell.height, needs_descenders(fitter));
    }
    if (fitter->small.capital) {
        fitter->baseline = fitter->small.capital;
    } else {
        choose_size(job, from, fitter);
    }
    if (fitter->proportional) {
        return vfd_proportional_draw(job, from, fitter);
    }
    vfd_cell_fitter_choose_stems(job, fitter);
    return vfd_thread_pool_run(job, fitter->faces, fitter->slots.count, draw, fitter);
}
