#include "picture/converter.h"

#include "picture/binarize.h"
#include "picture/detail.h"

bool vfd_converter_open(vfd_job *job, vfd_location from, const vfd_module *module,
                        const vfd_strings *files, const vfd_picture_settings *settings,
                        vfd_converter *converter)
{
    *converter = (vfd_converter){0};
    return vfd_frame_source_open(job, from, files, settings, &converter->frame_source) &&
           (module ? vfd_picture_geometry_plan(&converter->frame_source, module, settings,
                                               &converter->geometry)
                   : vfd_picture_geometry_plain(&converter->frame_source, &converter->geometry)) &&
           vfd_tones_read(&converter->frame_source, &converter->geometry, &converter->tones) &&
           vfd_converter_set_ink(converter, settings);
}

static void forget_ink(vfd_converter *converter)
{
    if (converter->choice.ink == VFD_INK_AUTO) {
        vfd_release(converter->frame_source.job, converter->choice.plane.mean);
    }
    converter->choice = (vfd_ink_choice){0};
}

static bool choose_ink(vfd_converter *converter, int32_t threshold)
{
    const vfd_ink_mode ink = converter->settings.ink;
    forget_ink(converter);
    converter->threshold = threshold;
    if (ink != VFD_INK_AUTO) {
        converter->choice = (vfd_ink_choice){ink, converter->tones.inks[ink]};
        return true;
    }
    return vfd_ink_choose(converter->frame_source.job, &converter->tones, threshold,
                          converter->geometry.trimmed == VFD_MARGIN_CLEAR, &converter->choice);
}

/* A threshold that shows details which the present one loses; or 0. */
static int32_t finer_threshold(const vfd_converter *converter)
{
    const int32_t finer =
        vfd_detail_threshold(&converter->tones, converter->settings.ink, converter->threshold);
    if (!finer || converter->settings.ink != VFD_INK_AUTO) {
        return finer;
    }
    /* The ink is chosen anew at that threshold, and alpha would show no details either. */
    vfd_converter trial = *converter;
    trial.choice = (vfd_ink_choice){0};
    const bool shows = choose_ink(&trial, finer) && trial.choice.ink != VFD_INK_ALPHA;
    forget_ink(&trial);
    return shows ? finer : 0;
}

static bool choose_usual(vfd_converter *converter)
{
    if (!choose_ink(converter, VFD_THRESHOLD_MIDDLE)) {
        return false;
    }
    const int32_t finer =
        converter->settings.dither == VFD_DITHER_NONE ? finer_threshold(converter) : 0;
    if (finer && converter->settings.ink == VFD_INK_AUTO &&
        vfd_detail_is_on_badge(&converter->tones, finer)) {
        return choose_ink(converter, finer);
    }
    converter->finer = finer;
    return true;
}

bool vfd_converter_set_ink(vfd_converter *converter, const vfd_picture_settings *settings)
{
    const vfd_tones *tones = &converter->tones;
    converter->settings = *settings;
    converter->finer = 0;
    if (settings->threshold == VFD_THRESHOLD_DEFAULT) {
        return choose_usual(converter);
    }
    if (settings->threshold != VFD_THRESHOLD_AUTO) {
        return choose_ink(converter, settings->threshold);
    }
    if (!choose_ink(converter, VFD_THRESHOLD_MIDDLE)) {
        return false;
    }
    converter->threshold = vfd_binarize_find_threshold(
        converter->choice.plane.mean, vfd_tones_dots(tones) * (size_t)tones->frames);
    /* That may only have parted a badge from its transparent ground. */
    const int32_t finer = finer_threshold(converter);
    return !finer || choose_ink(converter, finer);
}

static bool binarize(const vfd_converter *converter, int32_t frame, vfd_raster *dots)
{
    const vfd_ink_mode ink = converter->choice.ink;
    const vfd_plane plane = ink == VFD_INK_AUTO ? converter->choice.plane
                                                : vfd_tones_plane(&converter->tones, ink, frame);
    if (converter->settings.dither != VFD_DITHER_NONE) {
        return vfd_binarize_dither(converter->frame_source.job, plane, converter->threshold,
                                   converter->settings.dither, dots);
    }
    vfd_binarize_threshold(plane, converter->threshold, dots);
    if (converter->settings.thin_lines == VFD_THIN_KEEP) {
        vfd_binarize_keep_lines(&converter->tones, plane, converter->threshold, dots);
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

bool vfd_converter_render(const vfd_converter *converter, int32_t frame, vfd_raster *dots)
{
    vfd_job *job = converter->frame_source.job;
    vfd_raster scaled;
    bool ok =
        vfd_raster_new(job, converter->tones.size.width, converter->tones.size.height, &scaled) &&
        binarize(converter, frame, &scaled);
    if (ok && converter->settings.invert) {
        invert(&converter->tones, frame, &scaled);
    }
    ok = ok && vfd_picture_geometry_place(job, &converter->geometry, &scaled, dots);
    vfd_release(job, scaled.dots);
    return ok;
}

void vfd_converter_close(vfd_converter *converter)
{
    forget_ink(converter);
    vfd_release(converter->frame_source.job, converter->tones.memory);
    for (size_t i = 0; i < converter->frame_source.sources.count; i++) {
        vfd_release(converter->frame_source.job,
                    converter->frame_source.sources.items[i].delays.items);
    }
    vfd_release(converter->frame_source.job, converter->frame_source.sources.items);
    vfd_release(converter->frame_source.job, converter->frame_source.delays);
}
