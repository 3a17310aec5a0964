#include "font/proportional_font.h"

#include <stdlib.h>

#include "base/quota.h"
#include "font/box_drawing.h"
#include "font/characters.h"
#include "font/charmap.h"
#include "font/shaper.h"
#include "module/assets.h"

enum { SHIFT_STEP = VFD_SUBPIXELS / 8, SHIFT_LIMIT = 2 * VFD_SUBPIXELS, DIGITS = 10 };

/* Type for print is spaced more widely than a display's few columns can afford. */
enum { BEARING_PERCENT = 75 };

enum { COMPACT_SAMPLES = 256, TALLEST_CELL = 32 };

/* The side bearings: the space to the left and to the right of a glyph's lit dots. */
typedef struct {
    int32_t left, right;
} bearings;

/* What is measured once for each face. */
typedef struct {
    bool is_known;
    int32_t shift;       /* in subpixels; see best_shift() */
    int32_t digit_width; /* of the widest digit, with its spacing */
} face_spacing;

typedef struct {
    vfd_job *job;
    vfd_cell_fitter *fitter;
    face_spacing faces[1 + VFD_FALLBACK_LIMIT];
} font_drawer;

static int32_t nearest_dot(int32_t subpixels)
{
    return (VFD_MAX(subpixels, 0) + VFD_SUBPIXELS / 2) / VFD_SUBPIXELS;
}

static bool is_scaled(const vfd_cell_fitter *fitter, const vfd_face *face)
{
    return !face->strike.size.height && !fitter->small.capital;
}

static int32_t to_subpixels(const vfd_cell_fitter *fitter, const vfd_face *face, FT_Pos units)
{
    const FT_Long scaled =
        FT_MulDiv(units, (FT_Long)fitter->pixel_size * VFD_SUBPIXELS, face->ft->units_per_EM);
    return (int32_t)VFD_MAX(INT16_MIN, VFD_MIN(INT16_MAX, scaled));
}

/* In subpixels. Hinters round each side by itself, so the outline's own are more even. */
static bearings exact_bearings(const vfd_cell_fitter *fitter, const vfd_slot *slot,
                               const vfd_glyph_bitmap *bitmap)
{
    const vfd_face *face = &fitter->faces->items[slot->face];
    if (!is_scaled(fitter, face) || FT_Load_Glyph(face->ft, slot->glyph, FT_LOAD_NO_SCALE) != 0) {
        const int32_t right = bitmap->advance - bitmap->left - bitmap->dots.width;
        return (bearings){bitmap->left * VFD_SUBPIXELS, right * VFD_SUBPIXELS};
    }
    const FT_Glyph_Metrics *metrics = &face->ft->glyph->metrics;
    const FT_Pos right = metrics->horiAdvance - metrics->horiBearingX - metrics->width;
    if (metrics->horiAdvance == 0) {
        return (bearings){0, 0}; /* a combining mark */
    }
    return (bearings){to_subpixels(fitter, face, metrics->horiBearingX) * BEARING_PERCENT / 100,
                      to_subpixels(fitter, face, right) * BEARING_PERCENT / 100};
}

/* In dots. Overhangs, as in an italic f, are taken into the glyph's box. */
static bearings round_bearings(bearings exact, int32_t shift)
{
    return (bearings){nearest_dot(exact.left - shift),
                      VFD_MAX(1, nearest_dot(exact.right + shift))};
}

/*
 * Moving all glyphs to the left in their boxes changes no distance between them, but it does change
 * how the bearings round. This finds the move with the least squared error over all pairs.
 */
static int32_t best_shift(const bearings *samples, size_t count)
{
    int32_t best = 0;
    int64_t least = INT64_MAX;
    for (int32_t shift = 0; shift <= SHIFT_LIMIT; shift += SHIFT_STEP) {
        int64_t cost = 0;
        for (size_t i = 0; i < count * count; i++) {
            const bearings first = samples[i / count];
            const bearings second = samples[i % count];
            const int32_t gap =
                round_bearings(first, shift).right + round_bearings(second, shift).left;
            const int64_t error = (int64_t)gap * VFD_SUBPIXELS - first.right - second.left;
            cost += error * error;
        }
        if (cost < least) {
            least = cost;
            best = shift;
        }
    }
    return best;
}

/* The bearings and the width of a character that need not be in the font. False if it has none. */
static bool measure(const font_drawer *self, size_t index, uint32_t character, bearings *exact,
                    int32_t *width)
{
    const vfd_cell_fitter *fitter = self->fitter;
    vfd_face *face = &fitter->faces->items[index];
    const vfd_slot slot = {character, index,
                           .glyph = vfd_cell_fitter_glyph(fitter, face, character)};
    vfd_glyph_bitmap bitmap = {0};
    const bool found =
        slot.glyph &&
        vfd_cell_fitter_rasterize(self->job, fitter, face, &slot, fitter->pixel_size, &bitmap) &&
        bitmap.dots.width > 0;
    if (found) {
        *exact = exact_bearings(fitter, &slot, &bitmap);
        *width = bitmap.dots.width;
    }
    vfd_glyph_bitmap_release(self->job, &bitmap);
    return found;
}

/* It depends only on the face and the size, so that adding a character changes no other. */
static const face_spacing *spacing_of(font_drawer *self, size_t index)
{
    static const char common_letters[] = "etaoinshrdlucm";
    face_spacing *spacing = &self->faces[index];
    if (spacing->is_known) {
        return spacing;
    }
    bearings samples[sizeof common_letters];
    size_t count = 0;
    int32_t width = 0;
    for (const char *letter = common_letters; *letter; letter++) {
        count += measure(self, index, (uint32_t)*letter, &samples[count], &width);
    }
    *spacing = (face_spacing){true, best_shift(samples, count), 0};
    for (uint32_t digit = '0'; digit < '0' + DIGITS; digit++) {
        bearings exact;
        if (measure(self, index, digit, &exact, &width)) {
            const int32_t gap = VFD_MAX(1, nearest_dot(exact.left + exact.right));
            /* The 1 is narrow, and its wide bearings only pad it to the others' width. */
            spacing->digit_width = VFD_MAX(spacing->digit_width, width + (digit == '1' ? 1 : gap));
        }
    }
    return spacing;
}

static int32_t advance_of(const vfd_cell_fitter *fitter, vfd_face *face, uint32_t glyph)
{
    if (face->strike.size.height) {
        const FT_Int32 flags = vfd_render_options_apply(&(vfd_render_options){0}, face);
        if (FT_Load_Glyph(face->ft, glyph, flags) != 0) {
            return 0;
        }
        return nearest_dot((int32_t)VFD_MIN(face->ft->glyph->advance.x, INT16_MAX));
    }
    if (FT_Load_Glyph(face->ft, glyph, FT_LOAD_NO_SCALE) != 0) {
        return 0;
    }
    return nearest_dot(to_subpixels(fitter, face, face->ft->glyph->metrics.horiAdvance));
}

int32_t vfd_proportional_space(const vfd_cell_fitter *fitter)
{
    const int32_t usual = (fitter->cell.height + 4) / 4;
    const size_t index = vfd_faces_find(fitter->faces, ' ');
    if (index == fitter->faces->count || fitter->small.capital || !fitter->pixel_size) {
        return usual;
    }
    vfd_face *face = &fitter->faces->items[index];
    const int32_t own = advance_of(fitter, face, vfd_charmap_find(face, ' '));
    if (own == 0 || own > VFD_GLYPH_WIDTH_LIMIT) {
        return usual;
    }
    if (!is_scaled(fitter, face) || FT_IS_FIXED_WIDTH(face->ft)) {
        return own;
    }
    /* Without kerning the gaps within a word vary, and a space must be clearly wider than them. */
    const bool italic = face->ft->style_flags & FT_STYLE_FLAG_ITALIC;
    return VFD_MAX(own, (fitter->pixel_size + 1) * (italic ? 4 : 3) / 10);
}

static int32_t width_of_blank(font_drawer *self, const vfd_slot *slot)
{
    const vfd_cell_fitter *fitter = self->fitter;
    vfd_face *face = &fitter->faces->items[slot->face];
    if (slot->character == VFD_FIGURE_SPACE && spacing_of(self, slot->face)->digit_width) {
        return spacing_of(self, slot->face)->digit_width;
    }
    if (slot->character == ' ' || slot->character == VFD_NO_BREAK_SPACE || fitter->small.capital) {
        return vfd_proportional_space(fitter);
    }
    return VFD_MAX(1, advance_of(fitter, face, slot->glyph));
}

/* The width that the glyph shares with others, or 0: digits do, and all of a monospaced font. */
static int32_t shared_width(font_drawer *self, const vfd_slot *slot)
{
    const vfd_cell_fitter *fitter = self->fitter;
    vfd_face *face = &fitter->faces->items[slot->face];
    if (FT_IS_FIXED_WIDTH(face->ft) && is_scaled(fitter, face)) {
        return advance_of(fitter, face, slot->glyph) + fitter->font_options->bold;
    }
    if (slot->character >= '0' && slot->character <= '9' && !face->strike.size.height &&
        vfd_proportional_is_tabular(fitter->font_options)) {
        return spacing_of(self, slot->face)->digit_width;
    }
    return 0;
}

static bearings bearings_of(font_drawer *self, const vfd_slot *slot, const vfd_glyph_bitmap *bitmap)
{
    const int32_t shift = spacing_of(self, slot->face)->shift;
    const int32_t shared = shared_width(self, slot);
    const bearings exact = exact_bearings(self->fitter, slot, bitmap);
    if (shared == 0) {
        return round_bearings(exact, shift);
    }
    const int32_t spare = VFD_MAX(1, shared - bitmap->dots.width);
    const int32_t centred = (spare * VFD_SUBPIXELS + exact.left - exact.right) / 2;
    const int32_t left = VFD_MIN(spare - 1, nearest_dot(centred - shift));
    return (bearings){left, spare - left};
}

static bool make_cell(const font_drawer *self, vfd_slot *slot, int32_t width)
{
    if (width > VFD_GLYPH_WIDTH_LIMIT) {
        slot->state = VFD_SLOT_TOO_BIG;
        return false;
    }
    return vfd_raster_new(self->job, width, self->fitter->cell.height, &slot->cell);
}

static void draw_glyph(font_drawer *self, vfd_slot *slot)
{
    const vfd_cell_fitter *fitter = self->fitter;
    vfd_face *face = &fitter->faces->items[slot->face];
    if (vfd_character_joins(slot->character)) {
        const int32_t advance = advance_of(fitter, face, slot->glyph);
        vfd_cell_fitter one_cell = *fitter;
        one_cell.cell.width = VFD_MAX(1, VFD_MIN(advance, VFD_BOX_SIZE_LIMIT));
        if (make_cell(self, slot, one_cell.cell.width)) {
            slot->state = vfd_cell_fitter_draw(self->job, &one_cell, face, slot);
        }
        return;
    }
    vfd_glyph_bitmap bitmap;
    int32_t top = 0;
    slot->state = vfd_cell_fitter_fit(self->job, fitter, face, slot, &bitmap, &top);
    if (slot->state == VFD_SLOT_GOOD && bitmap.dots.width == 0) {
        make_cell(self, slot, width_of_blank(self, slot));
    } else if (slot->state == VFD_SLOT_GOOD) {
        const bearings sides = bearings_of(self, slot, &bitmap);
        if (make_cell(self, slot, sides.left + bitmap.dots.width + sides.right)) {
            vfd_glyph_bitmap_stamp(&bitmap, (vfd_point){sides.left, top}, &slot->cell);
        }
    }
    vfd_glyph_bitmap_release(self->job, &bitmap);
}

bool vfd_proportional_draw(vfd_job *job, vfd_location from, vfd_cell_fitter *fitter)
{
    const size_t errors = job->errors;
    font_drawer self = {.job = job, .fitter = fitter};
    for (size_t i = 0; i < fitter->slots.count && job->errors == errors; i++) {
        vfd_slot *slot = &fitter->slots.items[i];
        if (slot->state == VFD_SLOT_GOOD) {
            draw_glyph(&self, slot);
            const size_t dots = (size_t)slot->cell.width * (size_t)slot->cell.height;
            if (!vfd_quota_take(job, from, VFD_QUOTA_DOTS, dots)) {
                return false;
            }
        }
    }
    return job->errors == errors;
}

static bool is_narrower_than_cells(vfd_job *job, vfd_cell_fitter *fitter)
{
    const int32_t cell_width = vfd_ys_of(fitter->cell.height) * VFD_BYTE_DOTS / 2;
    font_drawer self = {.job = job, .fitter = fitter};
    int32_t saved = 0;
    for (size_t i = 0; i < VFD_MIN(fitter->slots.count, COMPACT_SAMPLES); i++) {
        vfd_slot slot = fitter->slots.items[i];
        slot.cell = (vfd_raster){0};
        draw_glyph(&self, &slot);
        saved += cell_width - slot.cell.width;
        vfd_release(job, slot.cell.dots);
    }
    return saved > 0;
}

int32_t vfd_proportional_compact_size(vfd_job *job, const vfd_cell_fitter *fitter)
{
    bool has_lowercase = false;
    for (size_t i = 0; i < fitter->slots.count; i++) {
        const uint32_t character = fitter->slots.items[i].character;
        if (vfd_character_is_ideograph(character)) {
            return fitter->pixel_size;
        }
        has_lowercase |= vfd_character_is_lowercase(character);
    }
    if (!has_lowercase || fitter->cell.height > TALLEST_CELL) {
        return fitter->pixel_size;
    }
    vfd_cell_fitter trial = *fitter;
    for (; trial.pixel_size >= fitter->pixel_size * 7 / 8; trial.pixel_size--) {
        if (is_narrower_than_cells(job, &trial)) {
            return trial.pixel_size;
        }
    }
    return fitter->pixel_size;
}

bool vfd_proportional_is_tabular(const vfd_font_options *font_options)
{
    return vfd_feature_value(font_options, "tnum", 1) &&
           !vfd_feature_value(font_options, "pnum", 0);
}

static bool widen(vfd_job *job, vfd_raster *glyph, int32_t width)
{
    vfd_raster wider;
    if (!vfd_raster_new(job, width, glyph->height, &wider)) {
        return false;
    }
    vfd_raster_paste(&wider, (vfd_point){(width - glyph->width) / 2, 0}, glyph);
    vfd_release(job, glyph->dots);
    *glyph = wider;
    return true;
}

bool vfd_proportional_align_digits(vfd_job *job, const vfd_characters *characters,
                                   vfd_raster *glyphs)
{
    for (size_t i = 0; i < characters->count; i++) {
        const uint32_t zero = vfd_character_zero(characters->items[i]);
        int32_t widest = 0;
        for (size_t j = 0; zero && j < characters->count; j++) {
            if (characters->items[j] - zero < DIGITS) {
                widest = VFD_MAX(widest, glyphs[j].width);
            }
        }
        if (glyphs[i].width < widest && !widen(job, &glyphs[i], widest)) {
            return false;
        }
    }
    return true;
}
