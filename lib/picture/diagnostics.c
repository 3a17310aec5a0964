/* Explains what was chosen and what was lost, and suggests the option most likely to help. */
#include "picture/converter.h"

#include "picture/auto_threshold.h"
#include "picture/pixel_art.h"
#include "picture/regions/lettering.h"
#include "picture/regions/lost_detail.h"

/* Margins are worth a note if the artwork would be this many percent as large without them. */
enum { TRIMMED_PERCENT = 150 };

/* So is detail, if this share of the artwork's edges is lost. */
enum { LOST_PERCENT = 15 };

static const char *spell(const vfd_converter *converter, const char *name, const char *value)
{
    return vfd_picture_spell(converter->source->job, converter->source->location, name, value);
}

static const char *spell_number(const vfd_converter *converter, const char *name, int32_t value)
{
    return vfd_picture_spell_number(converter->source->job, converter->source->location, name,
                                    value);
}

static size_t all_dots(const vfd_converter *converter)
{
    return vfd_area_of(converter->geometry.scaled) * (size_t)converter->source->count;
}

static size_t count_from(const vfd_converter *converter, vfd_ink_mode ink, int32_t threshold)
{
    size_t count = 0;
    for (size_t i = 0; i < all_dots(converter); i++) {
        count += converter->tones.inks[ink].mean[i] >= threshold;
    }
    return count;
}

static bool is_of_one_tone(const vfd_converter *converter, const uint8_t *tones)
{
    return vfd_bytes_equal((vfd_bytes){tones, all_dots(converter) - 1},
                           (vfd_bytes){tones + 1, all_dots(converter) - 1});
}

static const char *hint_for_blank(const vfd_converter *converter, bool lit)
{
    vfd_job *job = converter->source->job;
    if (count_from(converter, VFD_INK_ALPHA, 1) == 0) {
        return "Every pixel is transparent, which no ink lights. Check the export.";
    }
    if (converter->settings.invert && !lit) {
        return vfd_format(job, "Leave out %s; it never lights transparent pixels.",
                          spell(converter, "invert", NULL));
    }
    const bool by_regions = converter->method == VFD_METHOD_REGIONS;
    for (vfd_ink_mode ink = 0; ink < VFD_INK_AUTO; ink++) {
        const size_t count = count_from(converter, ink, converter->threshold);
        if ((by_regions || ink != converter->choice.ink) && count > 0 &&
            count < all_dots(converter)) {
            return vfd_format(job, "Try %s.", spell(converter, "ink", vfd_ink_names[ink]));
        }
    }
    if (by_regions || !is_of_one_tone(converter, converter->choice.plane.mean)) {
        return vfd_format(job, "Try %s.", spell(converter, "threshold", "auto"));
    }
    const bool by_light = converter->choice.ink == VFD_INK_LIGHT;
    return vfd_format(job, "It is of one tone under this ink. Check the export, or try %s.",
                      spell(converter, "ink", by_light ? "dark" : "light"));
}

bool vfd_converter_has_light_border(const vfd_converter *converter)
{
    const vfd_size size = converter->tones.size;
    const uint8_t *light = converter->tones.inks[VFD_INK_LIGHT].mean;
    int32_t lit = 0;
    for (int32_t x = 0; x < size.width; x++) {
        lit += light[x] >= converter->threshold;
        lit += light[(size.height - 1) * size.width + x] >= converter->threshold;
    }
    for (ptrdiff_t y = 0; y < size.height; y++) {
        lit += light[y * size.width] >= converter->threshold;
        lit += light[(y + 1) * size.width - 1] >= converter->threshold;
    }
    return lit * 4 >= (size.width + size.height) * 2 * 3;
}

static const char *background_name(const vfd_background *background)
{
    static const char *const names[] = {
        [VFD_BACKGROUND_NONE] = "no",
        [VFD_BACKGROUND_TRANSPARENT] = "a transparent",
        [VFD_BACKGROUND_PLAIN] = "a plain",
        [VFD_BACKGROUND_GRADIENT] = "a gradient",
    };
    if (vfd_background_is_white(background)) {
        return "a white";
    }
    return names[background->kind];
}

/* A manifest has many pictures, and hears only of those that are out of the ordinary. */
static void explain_ink(const vfd_converter *converter, bool blank)
{
    static const char *const reasons[] = {
        [VFD_INK_LIGHT] = "the light pixels are lit",
        [VFD_INK_DARK] = "the dark pixels are lit",
        [VFD_INK_ALPHA] = "all opaque pixels are lit",
    };
    vfd_job *job = converter->source->job;
    const vfd_location location = converter->source->location;
    const vfd_background *background = &converter->geometry.artwork.background;
    const vfd_ink_mode ink = converter->choice.ink;
    if (converter->method == VFD_METHOD_REGIONS) {
        if (!location.line) {
            vfd_note(job, location, "lit the artwork by its colour regions; it has %s background",
                     background_name(background));
        }
    } else if (ink == VFD_INK_AUTO) {
        vfd_note(job, location, "chose the ink shape by shape, because %s would lose some",
                 spell(converter, "ink", "light"));
    } else if (converter->method == VFD_METHOD_PHOTOGRAPH && !blank) {
        vfd_note(job, location,
                 "chose %s, because it looks like a photograph or a gradient\n"
                 "To show its tones, give %s. If it is a logo, try %s.",
                 spell(converter, "ink", vfd_ink_names[ink]),
                 spell(converter, "dither", "atkinson"), spell(converter, "ink", "dark"));
    } else if (ink == VFD_INK_LIGHT && !blank && !converter->settings.invert &&
               converter->settings.fit != VFD_SCALE_PIXELS &&
               (vfd_background_is_white(background) || vfd_converter_has_light_border(converter))) {
        vfd_note(job, location,
                 "chose %s, so the light background is lit and the artwork is dark\n"
                 "For lit artwork on a dark display, give %s, or %s for a logo.",
                 spell(converter, "ink", "light"), spell(converter, "ink", "dark"),
                 spell_number(converter, "height", converter->geometry.area.height));
    } else if (ink != VFD_INK_LIGHT || !location.line) {
        vfd_note(job, location, "chose %s: %s", spell(converter, "ink", vfd_ink_names[ink]),
                 reasons[ink]);
    }
}

/* The factor by which it is enlarged pixel art that fits, and that scaling has distorted; or 1. */
static bool find_lost_pixel_art(const vfd_converter *converter, int32_t *factor)
{
    const vfd_picture_geometry *geometry = &converter->geometry;
    *factor = 1;
    if (!converter->source->is_lossless_raster || converter->source->is_slow) {
        return true;
    }
    if (!vfd_pixel_art_factor(converter->source, geometry->window, factor)) {
        return false;
    }
    const vfd_size art = {geometry->own.width / *factor, geometry->own.height / *factor};
    if (art.width > geometry->box.width || art.height > geometry->box.height ||
        geometry->area.height % art.height == 0) {
        *factor = 1;
    }
    return true;
}

static bool has_wide_margins(const vfd_converter *converter)
{
    const vfd_picture_geometry *geometry = &converter->geometry;
    const vfd_size artwork =
        vfd_oriented(geometry->orientation, vfd_size_of(geometry->artwork.box));
    const vfd_size whole = vfd_oriented(geometry->orientation, vfd_size_of(geometry->window));
    const int64_t trimmed = vfd_contained(artwork, geometry->box).height;
    return !converter->settings.trim && trimmed * whole.height * 100 >= (int64_t)artwork.height *
                                                                            geometry->area.height *
                                                                            TRIMMED_PERCENT;
}

/* Sets `advised` if it names an option. */
static bool explain_size(const vfd_converter *converter, bool *advised)
{
    vfd_job *job = converter->source->job;
    const vfd_location location = converter->source->location;
    const vfd_picture_geometry *geometry = &converter->geometry;
    const vfd_size own = geometry->own;
    const vfd_size size = vfd_size_of(geometry->area);
    if (converter->settings.fit != VFD_SCALE_SHRINK || converter->settings.height ||
        (size.width == own.width && size.height == own.height)) {
        return true;
    }
    int32_t factor = 1;
    if (!find_lost_pixel_art(converter, &factor)) {
        return false;
    }
    const char *hint = NULL;
    if (has_wide_margins(converter)) {
        hint = vfd_format(job, "It has wide margins. To fill the height with the artwork, give %s.",
                          spell_number(converter, "height", geometry->box.height));
    } else if (factor > 1) {
        hint =
            vfd_format(job, "It is pixel art of %dx%d, enlarged. To keep each dot, give %s.",
                       own.width / factor, own.height / factor, spell(converter, "fit", "pixels"));
    }
    const char *text = vfd_format(job, "scaled down from %dx%d to %dx%d", own.width, own.height,
                                  size.width, size.height);
    *advised = hint != NULL;
    if (hint) {
        vfd_note(job, location, "%s\n%s", text, hint);
    } else {
        vfd_note(job, location, "%s", text);
    }
    return true;
}

static const char *hint_for_detail(const vfd_converter *converter)
{
    vfd_job *job = converter->source->job;
    const vfd_picture_geometry *geometry = &converter->geometry;
    const vfd_size display = converter->module->resolution;
    const int32_t tallest = vfd_contained(vfd_size_of(geometry->area), display).height;
    if (converter->settings.thin_lines == VFD_THIN_DROP) {
        return vfd_format(job, "Leave out %s.", spell(converter, "thin-lines", "drop"));
    }
    if (tallest > geometry->area.height) {
        return vfd_format(job, "Make it larger, with %s, or show a part of it, with %s.",
                          spell_number(converter, "height", tallest),
                          spell(converter, "crop", "WxH+X+Y"));
    }
    return vfd_format(job, "Show a part of it, with %s, or use a simpler version of the artwork.",
                      spell(converter, "crop", "WxH+X+Y"));
}

static void explain_small_lettering(const vfd_converter *converter)
{
    vfd_job *job = converter->source->job;
    const vfd_size size = vfd_size_of(converter->geometry.area);
    const int32_t tenths = converter->regions.small_lettering;
    const int32_t needed = (size.height * VFD_LEGIBLE_DOTS * 10 + tenths - 1) / tenths;
    const char *crop = spell(converter, "crop", "WxH+X+Y");
    const char *hint = vfd_format(
        job, "Leave it out, with %s, or use a version of the artwork with larger lettering.", crop);
    if (needed <= vfd_contained(size, converter->module->resolution).height) {
        hint = vfd_format(job, "Make it larger, with %s, or leave the lettering out, with %s.",
                          spell_number(converter, "height", needed), crop);
    }
    vfd_note(job, converter->source->location,
             "some lettering is only about %d dots high, and needs %d to be legible\n%s",
             (tenths + 5) / 10, VFD_LEGIBLE_DOTS, hint);
}

static bool explain_lost_edges(const vfd_converter *converter)
{
    vfd_job *job = converter->source->job;
    const vfd_regions *regions = &converter->regions;
    vfd_raster dots;
    if (!vfd_raster_new(job, regions->size.width, regions->size.height, &dots)) {
        return false;
    }
    vfd_regions_render(regions, 0, converter->threshold,
                       converter->settings.thin_lines == VFD_THIN_KEEP, &dots);
    const int32_t lost = vfd_detail_lost_percent(regions->edges, &dots);
    vfd_release(job, dots.dots);
    if (lost >= LOST_PERCENT) {
        vfd_note(job, converter->source->location,
                 "about %d%% of the artwork's detail is lost at this size\n%s", lost,
                 hint_for_detail(converter));
    } else if (regions->small_lettering > 0) {
        explain_small_lettering(converter);
    }
    return true;
}

static void explain_lost_tones(const vfd_converter *converter)
{
    vfd_job *job = converter->source->job;
    const vfd_location location = converter->source->location;
    const vfd_picture_settings *settings = &converter->settings;
    if (settings->threshold != VFD_THRESHOLD_DEFAULT || settings->dither != VFD_DITHER_NONE) {
        return;
    }
    const int32_t finer =
        vfd_edge_threshold(&converter->tones, converter->choice.plane, converter->threshold);
    if (finer) {
        vfd_note(job, location,
                 "details are lost, because their colours lie on one side of the threshold\n"
                 "To show them, give %s.",
                 spell_number(converter, "threshold", finer));
    }
}

bool vfd_converter_diagnose(vfd_converter *converter, size_t lit)
{
    vfd_job *job = converter->source->job;
    const vfd_location location = converter->source->location;
    /* Artwork that is a plain rectangle is rightly all lit once its margins are cut off. */
    const bool blank =
        lit == 0 || (lit == all_dots(converter) && converter->method != VFD_METHOD_REGIONS);
    bool advised = false;
    if (!explain_size(converter, &advised)) {
        return false;
    }
    if (converter->method != VFD_METHOD_GIVEN) {
        explain_ink(converter, blank);
    }
    const bool is_moved = converter->settings.threshold == VFD_THRESHOLD_DEFAULT &&
                          converter->method == VFD_METHOD_TONES &&
                          converter->threshold != VFD_THRESHOLD_MIDDLE;
    if (converter->settings.threshold == VFD_THRESHOLD_AUTO || is_moved) {
        vfd_note(job, location, "chose %s",
                 spell_number(converter, "threshold", converter->threshold));
    }
    if (blank) {
        if (!vfd_converter_read_tones(converter)) {
            return false;
        }
        vfd_warning(job, location, "the result is all %s\n%s", lit ? "lit" : "dark",
                    hint_for_blank(converter, lit > 0));
    } else if (!advised && converter->method == VFD_METHOD_REGIONS) {

        return explain_lost_edges(converter);
    } else if (!advised) {
        explain_lost_tones(converter);
    }
    return true;
}
