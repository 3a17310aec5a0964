#include "font/lint.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/value.h"
#include "font/characters.h"
#include "font/homoglyphs.h"

enum { COMPARED_EQUALS = 32 };
enum { LISTED_DUPLICATES = 12, SMALLEST_CELL = 8, IDEOGRAPH_COLUMNS = 12, LEGIBLE_SIZE = 6 };

typedef struct {
    uLong sum;
    const vfd_slot *slot;
} fingerprint;

static bool is_dark(const vfd_slot *slot)
{
    return !slot->cell.dots ||
           !memchr(slot->cell.dots, 1, (size_t)slot->cell.width * (size_t)slot->cell.height);
}

static const char *list_state(vfd_job *job, const vfd_cell_fitter *fitter, vfd_slot_state state)
{
    vfd_characters found = {0};
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        if (slot->state == state && (state != VFD_SLOT_GOOD ||
                                     (is_dark(slot) && !vfd_character_is_blank(slot->character)))) {
            (void)VFD_APPEND(job, &found, slot->character);
        }
    }
    if (found.count == 0) {
        return NULL;
    }
    return vfd_characters_describe(job, &found);
}

static int by_sum(const void *a, const void *b)
{
    const fingerprint *first = a;
    const fingerprint *second = b;
    if (first->sum != second->sum) {
        return first->sum < second->sum ? -1 : 1;
    }
    return (first->slot > second->slot) - (first->slot < second->slot);
}

static uLong checksum_of(const vfd_raster *cell)
{
    return crc32(0, cell->dots, (uInt)(cell->width * cell->height));
}

/* The slot that `last` cannot be told from, unless one of its equals is meant to look like it. */
static const vfd_slot *find_duplicate(const fingerprint *first, const fingerprint *last)
{
    const vfd_slot *slot = last->slot;
    const vfd_slot *found = NULL;
    for (const fingerprint *other = last;
         other > first && last - other < COMPARED_EQUALS && other[-1].sum == last->sum; other--) {
        const vfd_slot *earlier = other[-1].slot;
        if (!vfd_raster_equal(&earlier->cell, &slot->cell)) {
            continue;
        }
        if (vfd_characters_look_alike(earlier->character, slot->character) ||
            (earlier->face == slot->face && earlier->glyph == slot->glyph)) {
            return NULL;
        }
        if (!found) {
            found = earlier;
        }
    }
    return found;
}

static void warn_of_duplicates(vfd_job *job, vfd_location from, const vfd_cell_fitter *fitter)
{
    fingerprint *fingerprints = vfd_alloc(job, fitter->slots.count, sizeof *fingerprints);
    if (!fingerprints) {
        return;
    }
    size_t lit = 0;
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        if (!is_dark(slot)) {
            fingerprints[lit++] = (fingerprint){checksum_of(&slot->cell), slot};
        }
    }
    qsort(fingerprints, lit, sizeof *fingerprints, by_sum);
    vfd_buffer pairs = {.job = job};
    size_t count = 0;
    for (size_t i = 1; i < lit; i++) {
        const vfd_slot *earlier = find_duplicate(fingerprints, &fingerprints[i]);
        if (earlier && count++ < LISTED_DUPLICATES) {
            vfd_buffer_printf(&pairs, "%s%s and %s", pairs.size ? "; " : "",
                              vfd_text_describe(job, earlier->character),
                              vfd_text_describe(job, fingerprints[i].slot->character));
        }
    }
    if (count > LISTED_DUPLICATES) {
        vfd_buffer_printf(&pairs, "; and %s more", vfd_count_text(job, count - LISTED_DUPLICATES));
    }
    if (count) {
        /* A proportional font keeps the typeface's design, in which I and l are often the same. */
        vfd_report(job, fitter->proportional ? VFD_NOTE : VFD_WARNING, from,
                   "different characters come out the same in %s: %s\nIf readers must tell them "
                   "apart, try another font or a larger size, or draw one as a `glyph`.",
                   vfd_cell_fitter_describe(job, fitter), vfd_buffer_text(&pairs));
    }
    vfd_release(job, fingerprints);
}

/* Whether the lit dots are one full rectangle, more than half as wide and as high as the cell. */
static bool is_solid_box(const vfd_raster *cell)
{
    const uint8_t *first = memchr(cell->dots, 1, (size_t)cell->width * (size_t)cell->height);
    if (!first) {
        return false;
    }
    const int32_t start = (int32_t)(first - cell->dots);
    vfd_rect box = {start % cell->width, start / cell->width, 0, 0};
    while (vfd_raster_get(cell, box.x + box.width, box.y)) {
        box.width++;
    }
    while (vfd_raster_get(cell, box.x, box.y + box.height)) {
        box.height++;
    }
    bool full = box.width * 2 > cell->width && box.height * 2 > cell->height;
    for (int32_t i = 0; full && i < box.width * box.height; i++) {
        full = vfd_raster_get(cell, box.x + i % box.width, box.y + i / box.width);
    }
    return full && vfd_raster_count_lit(cell) == (size_t)box.width * (size_t)box.height;
}

/* Old bitmap fonts fill the places of the characters that they lack. */
static void warn_of_solid_boxes(vfd_job *job, vfd_location from, const vfd_cell_fitter *fitter)
{
    vfd_characters found = {0};
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        if (slot->state == VFD_SLOT_GOOD && !vfd_character_joins(slot->character) &&
            !vfd_character_is_icon(slot->character) && is_solid_box(&slot->cell)) {
            (void)VFD_APPEND(job, &found, slot->character);
        }
    }
    if (found.count) {
        vfd_warning(
            job, from,
            "the font gives only a solid box for %s\nUse another font, or draw each as a `glyph`.",
            vfd_characters_describe(job, &found));
    }
}

static void warn_of_cramped_ideographs(vfd_job *job, vfd_location from,
                                       const vfd_cell_fitter *fitter)
{
    size_t count = 0;
    uint32_t example = 0;
    for (size_t i = 0; fitter->cell.width < IDEOGRAPH_COLUMNS && i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        if (slot->state == VFD_SLOT_GOOD && vfd_character_is_ideograph(slot->character) &&
            !fitter->faces->items[slot->face].strike.size.height && count++ == 0) {
            example = slot->character;
        }
    }
    if (count) {
        const char *verb = "is";
        if (count > 1) {
            verb = vfd_format(job, "and %s more are", vfd_count_text(job, count - 1));
        }
        vfd_warning(job, from,
                    "%s %s squeezed into %dx%d, where strokes may run together\nUse a square cell, "
                    "such as 16x16.",
                    vfd_text_describe(job, example), verb, fitter->cell.width, fitter->cell.height);
    }
}

bool vfd_cell_fitter_lint(vfd_job *job, vfd_location from, const vfd_cell_fitter *fitter)
{
    const char *damaged = list_state(job, fitter, VFD_SLOT_DAMAGED);
    const char *big = list_state(job, fitter, VFD_SLOT_TOO_BIG);
    const char *blank = list_state(job, fitter, VFD_SLOT_GOOD);
    if (damaged) {
        vfd_error(job, from, "the font is damaged at %s\nUse another copy of it.", damaged);
    }
    if (big) {
        vfd_error(job, from,
                  "with the baseline %d rows down, %s%s would cut off %s\n"
                  "Change `pixel-size` or `baseline`, or leave them out to have them chosen.",
                  fitter->baseline, fitter->proportional ? "" : "a cell of ",
                  vfd_cell_fitter_describe(job, fitter), big);
    }
    if (blank) {
        vfd_error(job, from,
                  "no dot is lit in %s\nUse a font that draws them, a larger size, or a `glyph`.",
                  blank);
    }
    if (damaged || big || blank) {
        return false;
    }
    if (!fitter->proportional) {
        warn_of_solid_boxes(job, from, fitter);
    }
    warn_of_duplicates(job, from, fitter);
    warn_of_cramped_ideographs(job, from, fitter);
    const vfd_face *first = &fitter->faces->items[0];
    if (fitter->font_options->baseline != VFD_BASELINE_AUTO && !fitter->font_options->pixel_size &&
        !first->strike.size.height && fitter->pixel_size < LEGIBLE_SIZE) {
        vfd_warning(job, from,
                    "with the baseline %d rows down, the glyphs fit only at %d dots per em\n"
                    "Change `baseline`, or leave it out to have it chosen.",
                    fitter->baseline, fitter->pixel_size);
    }
    if (fitter->cell.height <= SMALLEST_CELL && !first->strike.size.height && fitter->slots.count) {
        vfd_note(job, from,
                 "'%s' is drawn from outlines, which have few dots to work with in %s\n"
                 "Look at the preview. A bitmap font made for this size, such as "
                 "spleen-5x8.pcf.gz, may read better.",
                 first->name, vfd_cell_fitter_describe(job, fitter));
    }
    return true;
}
