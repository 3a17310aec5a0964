#include "font/cell_fitter.h"
#include "font/characters.h"
#include "font/strike.h"

/* Whether the face's glyphs all fit the cell in this strike, on one baseline. */
static bool try_strike(vfd_job *job, const vfd_cell_fitter *fitter, size_t index,
                       const vfd_strike *strike)
{
    vfd_face *face = &fitter->faces->items[index];
    const vfd_render_options options = {.bold = fitter->font_options->bold};
    const bool embedded = !strike->scale && FT_IS_SCALABLE(face->ft);
    vfd_extent extent = VFD_NO_EXTENT;
    bool fits = true;
    face->strike = *strike;
    for (size_t i = 0; fits && i < fitter->slots.count; i++) {
        const vfd_slot *slot = &fitter->slots.items[i];
        if (slot->face != index) {
            continue;
        }
        vfd_glyph_bitmap bitmap;
        if (vfd_glyph_rasterize(job, face, slot->glyph, &options, &bitmap)) {
            vfd_extent_add(&extent, &bitmap);
            fits =
                bitmap.dots.width <=
                    fitter->cell.width + (options.bold && vfd_character_joins(slot->character)) &&
                extent.above + extent.below <= fitter->cell.height;
        }
        if (embedded && !vfd_character_is_blank(slot->character)) {
            fits = fits && FT_Load_Glyph(face->ft, slot->glyph, FT_LOAD_SBITS_ONLY) == 0;
        }
        vfd_glyph_bitmap_release(job, &bitmap);
    }
    if (!fits) {
        face->strike = (vfd_strike){0};
    }
    return fits;
}

/* The order in which strikes are tried. */
typedef enum {
    NEARLY_FILLS,
    TALLER,  /* its lines may have room to spare */
    SMALLER, /* whole dots read better than scaled ones, even if they leave rows empty */
    PREFERENCE_COUNT,
} preference;

static bool suits(const vfd_cell_fitter *fitter, const vfd_face *face, const vfd_strike *strike,
                  preference kind)
{
    const int32_t height = strike->size.height;
    const vfd_size cell = fitter->cell;
    if (fitter->font_options->pixel_size) {
        return kind == NEARLY_FILLS &&
               vfd_strike_has_size(strike, fitter->font_options->pixel_size);
    }
    if (!strike->scale && FT_IS_SCALABLE(face->ft)) {
        return kind == NEARLY_FILLS && strike->pixel_size == cell.height &&
               strike->size.width <= cell.width;
    }
    if (kind == TALLER) {
        return height > cell.height && strike->size.width <= cell.width &&
               (strike->scale || fitter->proportional || height * 4 <= cell.height * 5);
    }
    if (kind == SMALLER) {
        return height <= cell.height && (strike->scale || fitter->proportional);
    }
    return height <= cell.height && height * 8 >= cell.height * 7;
}

static bool report_no_strike(vfd_job *job, vfd_location from, const vfd_cell_fitter *fitter,
                             const vfd_face *face, const vfd_strikes *strikes)
{
    const int32_t asked = fitter->font_options->pixel_size;
    const char *problem = vfd_format(job, "has no size%s that fits these characters%s into %s",
                                     asked ? vfd_format(job, " of %d dots", asked) : "",
                                     fitter->font_options->bold ? ", in bold," : "",
                                     vfd_cell_fitter_describe(job, fitter));
    const char *sizes = vfd_strikes_describe(job, strikes);
    if (!FT_IS_SCALABLE(face->ft)) {
        return vfd_error(job, from,
                         "the bitmap font '%s' %s; it comes in %s\nChoose such a size, or put a "
                         "smaller one in this size by giving its height as `pixel-size`.",
                         face->name, problem, sizes);
    }
    if (strikes->items[0].scale && !asked) {
        const bool is_exact = strikes->items[0].pitch == 0;
        vfd_report(job, is_exact ? VFD_WARNING : VFD_NOTE, from,
                   "the pixel font '%s' %s, so it is scaled and its strokes may be uneven\n"
                   "It comes out dot for dot in %s. Give `pixel-size` to choose a size yourself.",
                   face->name, problem, sizes);
    }
    return true;
}

static bool choose_strike(vfd_job *job, vfd_location from, const vfd_cell_fitter *fitter,
                          size_t index)
{
    vfd_face *face = &fitter->faces->items[index];
    const bool scalable = FT_IS_SCALABLE(face->ft);
    if (scalable && fitter->font_options->hinting != VFD_HINTING_AUTO) {
        return true;
    }
    const vfd_strikes strikes = vfd_strikes_of(job, face);
    for (preference kind = NEARLY_FILLS; kind < PREFERENCE_COUNT; kind++) {
        for (size_t i = 0; i < strikes.count; i++) {
            const vfd_strike *strike = &strikes.items[kind == TALLER ? strikes.count - 1 - i : i];
            if (suits(fitter, face, strike, kind) && try_strike(job, fitter, index, strike)) {
                return true;
            }
        }
    }
    if (scalable && !strikes.count) {
        return true;
    }
    return report_no_strike(job, from, fitter, face, &strikes);
}

bool vfd_cell_fitter_choose_strikes(vfd_job *job, vfd_location from, vfd_cell_fitter *fitter)
{
    bool used[VFD_COUNT(fitter->faces->items)] = {false};
    for (size_t i = 0; i < fitter->slots.count; i++) {
        used[fitter->slots.items[i].face] = true;
    }
    bool ok = true;
    for (size_t i = 0; i < fitter->faces->count; i++) {
        fitter->faces->items[i].strike = (vfd_strike){0};
        if (used[i] && !choose_strike(job, from, fitter, i)) {
            ok = false;
        }
    }
    return ok;
}
