/* Explains a result that looks blank or inverted, and suggests an option. */
#include "picture/converter.h"

static const char *spell(const vfd_proof *proof, const char *name, const char *value)
{
    return vfd_picture_spell(proof->reel.job, proof->reel.place, name, value);
}

static size_t all_dots(const vfd_proof *proof)
{
    return vfd_tones_dots(&proof->tones) * (size_t)proof->tones.frames;
}

static size_t count_from(const vfd_proof *proof, vfd_ink ink, int32_t threshold)
{
    size_t count = 0;
    for (size_t i = 0; i < all_dots(proof); i++) {
        count += proof->tones.inks[ink].mean[i] >= threshold;
    }
    return count;
}

static bool is_of_one_tone(const vfd_proof *proof)
{
    const uint8_t *tones = proof->choice.plane.mean;
    return vfd_bytes_equal((vfd_bytes){tones, all_dots(proof) - 1},
                           (vfd_bytes){tones + 1, all_dots(proof) - 1});
}

static const char *remedy_for_blank(const vfd_proof *proof, bool lit)
{
    vfd_job *job = proof->reel.job;
    if (count_from(proof, VFD_INK_ALPHA, 1) == 0) {
        return vfd_format(job, "Every pixel is transparent, which no %s lights. Check the export.",
                          spell(proof, "ink", proof->reel.place.line ? "..." : NULL));
    }
    if (proof->settings.invert && !lit) {
        return vfd_format(job, "Leave out %s; it never lights transparent pixels.",
                          spell(proof, "invert", NULL));
    }
    for (vfd_ink ink = 0; ink < VFD_INK_AUTO; ink++) {
        const size_t count = count_from(proof, ink, proof->threshold);
        if (ink != proof->choice.ink && count > 0 && count < all_dots(proof)) {
            return vfd_format(job, "Try %s.", spell(proof, "ink", vfd_ink_names[ink]));
        }
    }
    if (!is_of_one_tone(proof)) {
        return vfd_format(job, "Try %s.", spell(proof, "threshold", "auto"));
    }
    const bool by_light = proof->choice.ink == VFD_INK_LIGHT;
    return vfd_format(job, "It is of one tone under this ink. Check the export, or try %s.",
                      spell(proof, "ink", by_light ? "dark" : "light"));
}

bool vfd_proof_has_light_ground(const vfd_proof *proof)
{
    const vfd_size size = proof->tones.size;
    const uint8_t *light = proof->tones.inks[VFD_INK_LIGHT].mean;
    int32_t lit = 0;
    for (int32_t x = 0; x < size.width; x++) {
        lit += light[x] >= proof->threshold;
        lit += light[(size.height - 1) * size.width + x] >= proof->threshold;
    }
    for (ptrdiff_t y = 0; y < size.height; y++) {
        lit += light[y * size.width] >= proof->threshold;
        lit += light[(y + 1) * size.width - 1] >= proof->threshold;
    }
    return lit * 4 >= (size.width + size.height) * 2 * 3;
}

static void explain_ink(const vfd_proof *proof, bool blank)
{
    static const char *const reasons[] = {
        [VFD_INK_LIGHT] = "the light pixels are lit",
        [VFD_INK_DARK] = "the artwork is dark with light details, on a transparent ground",
        [VFD_INK_ALPHA] = "light ink would lose dark or faint artwork on the transparent ground",
    };
    vfd_job *job = proof->reel.job;
    const vfd_place place = proof->reel.place;
    const vfd_ink ink = proof->choice.ink;
    if (ink == VFD_INK_AUTO) {
        vfd_note(job, place, "chose the ink shape by shape, because %s would lose some",
                 spell(proof, "ink", "light"));
    } else if (ink == VFD_INK_LIGHT && !blank && !proof->settings.invert &&
               (proof->layout.trimmed == VFD_MARGIN_LIGHT || vfd_proof_has_light_ground(proof))) {
        vfd_note(job, place,
                 "chose %s, so the light ground is lit and the artwork is dark\n"
                 "For lit artwork on dark glass, give %s.",
                 spell(proof, "ink", "light"), spell(proof, "ink", "dark"));
    } else if (ink != VFD_INK_LIGHT || !place.line) {
        /* A manifest has many pictures, and hears only of those that are out of the ordinary. */
        vfd_note(job, place, "chose %s: %s", spell(proof, "ink", vfd_ink_names[ink]), reasons[ink]);
    }
}

void vfd_proof_advise(const vfd_proof *proof, size_t lit)
{
    vfd_job *job = proof->reel.job;
    const bool blank = lit == 0 || lit == all_dots(proof);
    for (size_t i = 0; i < proof->reel.sources.count; i++) {
        const vfd_source *source = &proof->reel.sources.items[i];
        if (source->hides_frames) {
            vfd_warning(job, vfd_source_place(source),
                        "only the still picture of an animated PNG is read\n"
                        "Export it as a GIF, a sprite sheet, or a file for each frame.");
        }
    }
    if (proof->settings.ink == VFD_INK_AUTO) {
        explain_ink(proof, blank);
    }
    const int32_t given = proof->settings.threshold;
    const bool moved = given == VFD_THRESHOLD_USUAL && proof->threshold != VFD_THRESHOLD_MIDDLE;
    if (moved || given == VFD_THRESHOLD_AUTO) {
        vfd_note(job, proof->reel.place, "chose %s%s",
                 spell(proof, "threshold", vfd_format(job, "%d", proof->threshold)),
                 moved ? ", to part a badge from what is drawn on it" : "");
    }
    if (blank) {
        vfd_warning(job, proof->reel.place, "the result is all %s\n%s", lit ? "lit" : "dark",
                    remedy_for_blank(proof, lit > 0));
    } else if (proof->finer) {
        vfd_note(job, proof->reel.place,
                 "details are lost, because their colours lie on one side of the threshold\n"
                 "To show them, give %s.",
                 spell(proof, "threshold", vfd_format(job, "%d", proof->finer)));
    }
}
