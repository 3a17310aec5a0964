#include "picture/converter.h"

#include "picture/auto_threshold.h"
#include "picture/binarize.h"
#include "picture/cells.h"

bool vfd_converter_open(vfd_picture_source *source, const vfd_module *module,
                        const vfd_picture_settings *settings, vfd_converter *converter)
{
    *converter = (vfd_converter){.source = source, .module = module};
    return vfd_picture_geometry_plan(source, module, settings, &converter->geometry) &&
           vfd_converter_set_ink(converter, settings);
}

bool vfd_converter_read_tones(vfd_converter *converter)
{
    if (converter->tones.memory) {
        return true;
    }
    return vfd_tones_read(converter->source, converter->geometry.window, converter->geometry.scaled,
                          &converter->tones);
}

static void forget_ink(vfd_converter *converter)
{
    if (converter->choice.ink == VFD_INK_AUTO) {
        vfd_release(converter->source->job, converter->choice.plane.mean);
    }
    converter->choice = (vfd_ink_choice){0};
}

/* Options that users of a plain ink add to correct its result. */
static bool adjusts_tones(const vfd_picture_settings *settings)
{
    return settings->invert || settings->threshold != VFD_THRESHOLD_DEFAULT ||
           settings->dither != VFD_DITHER_NONE;
}

/*
 * Whether the picture's own light and dark are meant: it was drawn dot by dot, or its user has
 * already adjusted them.
 */
static bool keeps_its_tones(const vfd_converter *converter)
{
    const vfd_picture_settings *settings = &converter->settings;
    const vfd_picture_geometry *geometry = &converter->geometry;
    if (!converter->module || settings->fit == VFD_SCALE_PIXELS) {
        return true;
    }
    if (settings->height || !converter->source->is_lossless_raster) {
        return false;
    }
    if (adjusts_tones(settings)) {
        return true;
    }
    return geometry->scaled.width >= geometry->window.width &&
           geometry->scaled.height >= geometry->window.height;
}

/* Whether a drawing on transparency is in colours that are all light or all dark, and would merge.
 */
static bool needs_its_colours(const vfd_converter *converter)
{
    const vfd_tones *tones = &converter->tones;
    return converter->module && !adjusts_tones(&converter->settings) &&
           converter->geometry.artwork.background.kind == VFD_BACKGROUND_TRANSPARENT &&
           vfd_edge_threshold(tones, tones->inks[VFD_INK_LIGHT], VFD_THRESHOLD_MIDDLE) != 0;
}

static bool choose_method(vfd_converter *converter)
{
    const vfd_picture_settings *settings = &converter->settings;
    if (settings->ink != VFD_INK_AUTO) {
        converter->method = VFD_METHOD_GIVEN;
        return true;
    }

    if (keeps_its_tones(converter) || settings->dither != VFD_DITHER_NONE ||
        settings->threshold == VFD_THRESHOLD_AUTO) {
        converter->method = VFD_METHOD_TONES;
        if (!vfd_converter_read_tones(converter)) {
            return false;
        }
        if (!needs_its_colours(converter)) {
            return true;
        }
    }
    if (!converter->regions.is_read &&
        !vfd_regions_read(converter->source, &converter->geometry, &converter->regions)) {
        return false;
    }
    converter->method = converter->regions.is_artwork ? VFD_METHOD_REGIONS : VFD_METHOD_PHOTOGRAPH;
    return true;
}

static bool choose_ink(vfd_converter *converter)
{
    const vfd_background *background = &converter->geometry.artwork.background;
    vfd_ink_mode ink = converter->settings.ink;
    if (ink == VFD_INK_AUTO && (background->kind == VFD_BACKGROUND_TRANSPARENT ||
                                vfd_shape_ink_has_transparency(&converter->tones))) {
        return vfd_shape_ink_choose(converter->source->job, &converter->tones, converter->threshold,
                                    &converter->choice);
    }
    if (ink == VFD_INK_AUTO) {
        const bool is_on_paper = converter->method == VFD_METHOD_TONES &&
                                 !keeps_its_tones(converter) && vfd_background_is_white(background);
        ink = is_on_paper ? VFD_INK_DARK : VFD_INK_LIGHT;
    }
    converter->choice = (vfd_ink_choice){ink, converter->tones.inks[ink]};
    return true;
}

/* Takes a threshold that shows lost details, if the ink that is then chosen shows them too. */
static bool try_threshold(vfd_converter *converter, int32_t threshold)
{
    if (threshold == 0) {
        return true;
    }
    vfd_converter trial = *converter;
    trial.threshold = threshold;
    if (!choose_ink(&trial)) {
        return false;
    }
    if (trial.choice.ink != VFD_INK_ALPHA) {
        forget_ink(converter);
        *converter = trial;
    }
    return true;
}

static bool choose_threshold(vfd_converter *converter)
{
    const vfd_tones *tones = &converter->tones;
    vfd_plane plane = converter->choice.plane;
    converter->threshold =
        vfd_otsu_threshold(plane.mean, vfd_tones_dots(tones) * (size_t)tones->frames);
    /* That may only have separated a badge from its background. Alpha has no inner edges. */
    if (converter->settings.ink == VFD_INK_AUTO &&
        (converter->choice.ink == VFD_INK_ALPHA || converter->choice.ink == VFD_INK_AUTO)) {
        plane = tones->inks[VFD_INK_LIGHT];
    }
    const int32_t finer = vfd_edge_threshold(tones, plane, converter->threshold);
    return try_threshold(converter, finer);
}

static bool only_inverts(const vfd_converter *converter)
{
    const vfd_picture_settings *settings = &converter->settings;
    return converter->method == VFD_METHOD_TONES && settings->invert &&
           settings->threshold == VFD_THRESHOLD_DEFAULT && settings->dither == VFD_DITHER_NONE;
}

bool vfd_converter_set_ink(vfd_converter *converter, const vfd_picture_settings *settings)
{
    forget_ink(converter);
    converter->settings = *settings;
    converter->threshold = settings->threshold > 0 ? settings->threshold : VFD_THRESHOLD_MIDDLE;
    if (!choose_method(converter)) {
        return false;
    }
    if (converter->method == VFD_METHOD_REGIONS && settings->threshold == VFD_THRESHOLD_DEFAULT) {
        converter->threshold = VFD_REGIONS_THRESHOLD;
    }
    if (converter->method == VFD_METHOD_REGIONS && !settings->invert) {
        return true;
    }
    if (!vfd_converter_read_tones(converter) || !choose_ink(converter)) {
        return false;
    }
    if (settings->threshold == VFD_THRESHOLD_AUTO) {
        return choose_threshold(converter);
    }
    /* Inverting a badge in two light or two dark colours would otherwise give a plain shape. */
    if (only_inverts(converter)) {
        return try_threshold(converter, vfd_badge_threshold(&converter->tones));
    }
    return true;
}

static bool binarize(const vfd_converter *converter, int32_t frame, vfd_raster *dots)
{
    const vfd_picture_settings *settings = &converter->settings;
    const bool keeps_lines = settings->thin_lines == VFD_THIN_KEEP;
    if (converter->method == VFD_METHOD_REGIONS) {
        vfd_regions_render(&converter->regions, frame, converter->threshold, keeps_lines, dots);
        return true;
    }
    const vfd_plane plane = vfd_tones_frame(&converter->tones, converter->choice.plane, frame);
    if (settings->dither != VFD_DITHER_NONE) {
        return vfd_binarize_dither(converter->source->job, plane, converter->threshold,
                                   settings->dither, dots);
    }
    vfd_binarize_threshold(plane, converter->threshold, dots);
    if (keeps_lines) {
        vfd_binarize_keep_lines(&converter->tones, plane, converter->threshold, dots);
    }
    return true;
}

static void invert(const vfd_tones *tones, int32_t frame, vfd_raster *dots)
{
    const uint8_t *alpha = vfd_tones_frame(tones, tones->inks[VFD_INK_ALPHA], frame).mean;
    for (size_t i = 0; i < vfd_tones_dots(tones); i++) {
        dots->dots[i] = !dots->dots[i] && alpha[i] >= VFD_THRESHOLD_MIDDLE;
    }
}

bool vfd_converter_render(const vfd_converter *converter, int32_t frame, vfd_raster *dots)
{
    vfd_job *job = converter->source->job;
    const vfd_size size = converter->geometry.scaled;
    vfd_raster scaled;
    bool ok = vfd_raster_new(job, size.width, size.height, &scaled) &&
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
    vfd_release(converter->source->job, converter->tones.memory);
    vfd_regions_release(converter->source->job, &converter->regions);
}

static bool render_frames(vfd_converter *converter, vfd_raster_frames *frames)
{
    const vfd_picture_source *source = converter->source;
    size_t lit = 0;
    for (int32_t i = 0; i < source->count; i++) {
        vfd_raster_frame frame = {.ms = source->delays[i]};
        if (!vfd_converter_render(converter, i, &frame.dots) ||
            !vfd_picture_check_cells(source, converter->module, i, &frame.dots) ||
            !VFD_APPEND(source->job, frames, frame)) {
            return false;
        }
        lit += vfd_raster_count_lit(&frame.dots);
    }
    return vfd_converter_diagnose(converter, lit);
}

bool vfd_convert_source(vfd_picture_source *source, const vfd_module *module,
                        const vfd_picture_settings *settings, vfd_raster_frames *frames,
                        vfd_tiles *tiles)
{
    vfd_converter converter;
    bool ok = vfd_converter_open(source, module, settings, &converter) &&
              render_frames(&converter, frames);
    if (ok && tiles) {
        ok = vfd_converter_compare(&converter, tiles);
    }
    vfd_converter_close(&converter);
    return ok;
}
