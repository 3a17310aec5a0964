#include "picture/converter.h"

#include "picture/binarize.h"
#include "picture/detail.h"

bool vfd_proof_open(vfd_job *job, vfd_place from, const vfd_module *module,
                    const vfd_strings *files, const vfd_picture_settings *settings,
                    vfd_proof *proof)
{
    *proof = (vfd_proof){0};
    return vfd_reel_open(job, from, files, settings, &proof->reel) &&
           (module ? vfd_layout_plan(&proof->reel, module, settings, &proof->layout)
                   : vfd_layout_plain(&proof->reel, &proof->layout)) &&
           vfd_tones_read(&proof->reel, &proof->layout, &proof->tones) &&
           vfd_proof_set_ink(proof, settings);
}

static void forget_ink(vfd_proof *proof)
{
    if (proof->choice.ink == VFD_INK_AUTO) {
        vfd_release(proof->reel.job, proof->choice.plane.mean);
    }
    proof->choice = (vfd_ink_choice){0};
}

static bool choose_ink(vfd_proof *proof, int32_t threshold)
{
    const vfd_ink ink = proof->settings.ink;
    forget_ink(proof);
    proof->threshold = threshold;
    if (ink != VFD_INK_AUTO) {
        proof->choice = (vfd_ink_choice){ink, proof->tones.inks[ink]};
        return true;
    }
    return vfd_ink_choose(proof->reel.job, &proof->tones, threshold,
                          proof->layout.trimmed == VFD_MARGIN_CLEAR, &proof->choice);
}

/* A threshold that shows details which the present one loses; or 0. */
static int32_t finer_threshold(const vfd_proof *proof)
{
    const int32_t finer =
        vfd_detail_threshold(&proof->tones, proof->settings.ink, proof->threshold);
    if (!finer || proof->settings.ink != VFD_INK_AUTO) {
        return finer;
    }
    /* The ink is chosen anew at that threshold, and alpha would show no details either. */
    vfd_proof trial = *proof;
    trial.choice = (vfd_ink_choice){0};
    const bool shows = choose_ink(&trial, finer) && trial.choice.ink != VFD_INK_ALPHA;
    forget_ink(&trial);
    return shows ? finer : 0;
}

static bool choose_usual(vfd_proof *proof)
{
    if (!choose_ink(proof, VFD_THRESHOLD_MIDDLE)) {
        return false;
    }
    const int32_t finer = proof->settings.dither == VFD_DITHER_NONE ? finer_threshold(proof) : 0;
    if (finer && proof->settings.ink == VFD_INK_AUTO &&
        vfd_detail_is_on_badge(&proof->tones, finer)) {
        return choose_ink(proof, finer);
    }
    proof->finer = finer;
    return true;
}

bool vfd_proof_set_ink(vfd_proof *proof, const vfd_picture_settings *settings)
{
    const vfd_tones *tones = &proof->tones;
    proof->settings = *settings;
    proof->finer = 0;
    if (settings->threshold == VFD_THRESHOLD_USUAL) {
        return choose_usual(proof);
    }
    if (settings->threshold != VFD_THRESHOLD_AUTO) {
        return choose_ink(proof, settings->threshold);
    }
    if (!choose_ink(proof, VFD_THRESHOLD_MIDDLE)) {
        return false;
    }
    proof->threshold = vfd_halftone_find_threshold(proof->choice.plane.mean,
                                                   vfd_tones_dots(tones) * (size_t)tones->frames);
    /* That may only have parted a badge from its transparent ground. */
    const int32_t finer = finer_threshold(proof);
    return !finer || choose_ink(proof, finer);
}

static bool halftone(const vfd_proof *proof, int32_t frame, vfd_raster *dots)
{
    const vfd_ink ink = proof->choice.ink;
    const vfd_plane plane =
        ink == VFD_INK_AUTO ? proof->choice.plane : vfd_tones_plane(&proof->tones, ink, frame);
    if (proof->settings.dither != VFD_DITHER_NONE) {
        return vfd_halftone_dither(proof->reel.job, plane, proof->threshold, proof->settings.dither,
                                   dots);
    }
    vfd_halftone_cut(plane, proof->threshold, dots);
    if (proof->settings.thin_lines == VFD_THIN_KEEP) {
        vfd_halftone_keep_lines(&proof->tones, plane, proof->threshold, dots);
    }
    return true;
}

static void invert(const vfd_tones *tones, int32_t frame, vfd_raster *dots)
{
    const uint8_t *alpha = vfd_tones_plane(tones, VFD_INK_ALPHA, frame).mean;
    for (size_t i = 0; i < vfd_tones_dots(tones); i++) {
        dots->dots[i] = !dots->dots[i] && alpha[i] >= VFD_THRESHOLD_MIDDLE;
    }
}

bool vfd_proof_print(const vfd_proof *proof, int32_t frame, vfd_raster *dots)
{
    vfd_job *job = proof->reel.job;
    vfd_raster scaled;
    bool ok = vfd_raster_new(job, proof->tones.size.width, proof->tones.size.height, &scaled) &&
              halftone(proof, frame, &scaled);
    if (ok && proof->settings.invert) {
        invert(&proof->tones, frame, &scaled);
    }
    ok = ok && vfd_layout_place(job, &proof->layout, &scaled, dots);
    vfd_release(job, scaled.dots);
    return ok;
}

void vfd_proof_close(vfd_proof *proof)
{
    forget_ink(proof);
    vfd_release(proof->reel.job, proof->tones.memory);
    for (size_t i = 0; i < proof->reel.sources.count; i++) {
        vfd_release(proof->reel.job, proof->reel.sources.items[i].delays.items);
    }
    vfd_release(proof->reel.job, proof->reel.sources.items);
    vfd_release(proof->reel.job, proof->reel.delays);
}
