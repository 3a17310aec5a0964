/* Explains a result that looks blank or inverted, and suggests an option. */
#include "picture/converter.h"

static const char *spell(const vfd_converter *converter, const char *name, const char *value)
{
    return vfd_picture_spell(converter->frame_source.job, converter->frame_source.location, name,
                             value);
}

static size_t all_dots(const vfd_converter *converter)
{
    return vfd_tones_dots(&converter->tones) * (size_t)converter->tones.frames;
}

static size_t count_from(const vfd_converter *converter, vfd_ink_mode ink, int32_t threshold)
{
    size_t count = 0;
    for (size_t i = 0; i < all_dots(converter); i++) {
        count += converter->tones.inks[ink].mean[i] >= threshold;
    }
    return count;
}

static bool is_of_one_tone(const vfd_converter *converter)
{
    const uint8_t *tones = converter->choice.plane.mean;
    return vfd_bytes_equal((vfd_bytes){tones, all_dots(converter) - 1},
                           (vfd_bytes){tones + 1, all_dots(converter) - 1});
}

static const char *hint_for_blank(const vfd_converter *converter, bool lit)
{
    vfd_job *job = converter->frame_source.job;
    if (count_from(converter, VFD_INK_ALPHA, 1) == 0) {
        return vfd_format(
            job, "Every pixel is transparent, which no %s lights. Check the export.",
            spell(converter, "ink", converter->frame_source.location.line ? "..." : NULL));
    }
    if (converter->settings.invert && !lit) {
        return vfd_format(job, "Leave out %s; it never lights transparent pixels.",
                          spell(converter, "invert", NULL));
    }
    for (vfd_ink_mode ink = 0; ink < VFD_INK_AUTO; ink++) {
        const size_t count = count_from(converter, ink, converter->threshold);
        if (ink != converter->choice.ink && count > 0 && count < all_dots(converter)) {
            return vfd_format(job, "Try %s.", spell(converter, "ink", vfd_ink_names[ink]));
        }
    }
    if (!is_of_one_tone(converter)) {
        return vfd_format(job, "Try %s.", spell(converter, "threshold", "auto"));
    }
    const bool by_light = converter->choice.ink == VFD_INK_LIGHT;
    return vfd_format(job, "It is of one tone under this ink. Check the export, or try %s.",
                      spell(converter, "ink", by_light ? "dark" : "light"));
}

bool vfd_converter_has_light_background(const vfd_converter *converter)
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

static void explain_ink(const vfd_converter *converter, bool blank)
{
    static const char *const reasons[] = {
        [VFD_INK_LIGHT] = "the light pixels are lit",
        [VFD_INK_DARK] = "the artwork is dark with light details, on a transparent background",
        [VFD_INK_ALPHA] =
            "light ink would lose dark or faint artwork on the transparent background",
    };
    vfd_job *job = converter->frame_source.job;
    const vfd_location location = converter->frame_source.location;
    const vfd_ink_mode ink = converter->choice.ink;
    if (ink == VFD_INK_AUTO) {
        vfd_note(job, location, "chose the ink shape by shape, because %s would lose some",
                 spell(converter, "ink", "light"));
    } else if (ink == VFD_INK_LIGHT && !blank && !converter->settings.invert &&
               (converter->geometry.trimmed == VFD_MARGIN_LIGHT ||
                vfd_converter_has_light_background(converter))) {
        vfd_note(job, location,
                 "chose %s, so the light background is lit and the artwork is dark\n"
                 "For lit artwork on a dark display, give %s.",
                 spell(converter, "ink", "light"), spell(converter, "ink", "dark"));
    } else if (ink != VFD_INK_LIGHT || !location.line) {
        /* A manifest has many pictures, and hears only of those that are out of the ordinary. */
        vfd_note(job, location, "chose %s: %s", spell(converter, "ink", vfd_ink_names[ink]),
                 reasons[ink]);
    }
}

void vfd_converter_diagnose(const vfd_converter *converter, size_t lit)
{
    vfd_job *job = converter->frame_source.job;
    const bool blank = lit == 0 || lit == all_dots(converter);
    for (size_t i = 0; i < converter->frame_source.sources.count; i++) {
        const vfd_picture_file *source = &converter->frame_source.sources.items[i];
        if (source->has_unread_frames) {
            vfd_warning(job, vfd_picture_file_location(source),
                        "only the still picture of an animated PNG is read\n"
                        "Export it as a GIF, a sprite sheet, or a file for each frame.");
        }
    }
    if (converter->settings.ink == VFD_INK_AUTO) {
        explain_ink(converter, blank);
    }
    const int32_t given = converter->settings.threshold;
    const bool moved =
        given == VFD_THRESHOLD_DEFAULT && converter->threshold != VFD_THRESHOLD_MIDDLE;
    if (moved || given == VFD_THRESHOLD_AUTO) {
        vfd_note(job, converter->frame_source.location, "chose %s%s",
                 spell(converter, "threshold", vfd_format(job, "%d", converter->threshold)),
                 moved ? ", to separate a badge from what is drawn on it" : "");
    }
    if (blank) {
        vfd_warning(job, converter->frame_source.location, "the result is all %s\n%s",
                    lit ? "lit" : "dark", hint_for_blank(converter, lit > 0));
    } else if (converter->finer) {
        vfd_note(job, converter->frame_source.location,
                 "details are lost, because their colours lie on one side of the threshold\n"
                 "To show them, give %s.",
                 spell(converter, "threshold", vfd_format(job, "%d", converter->finer)));
    }
}
