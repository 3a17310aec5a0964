/* One picture under each sensible choice of ink, threshold and dither. */
#include "picture/converter.h"

/* An ink of VFD_INK_AUTO stands for the one that was given. */
typedef struct {
    vfd_ink_mode ink;
    int32_t threshold;
    vfd_dither dither;
    vfd_thin_lines thin_lines;
} variation;

/* The plain inks come first, since a wrong ink is the likeliest trouble. */
static const variation variations[] = {
    {VFD_INK_LIGHT, .threshold = VFD_THRESHOLD_MIDDLE},
    {VFD_INK_DARK, .threshold = VFD_THRESHOLD_MIDDLE},
    {VFD_INK_ALPHA, .threshold = VFD_THRESHOLD_MIDDLE},
    {VFD_INK_AUTO, .threshold = VFD_THRESHOLD_AUTO},
    {VFD_INK_DARK, .threshold = VFD_THRESHOLD_AUTO},
    {VFD_INK_AUTO, .threshold = 64},
    {VFD_INK_AUTO, .threshold = 192},
    {VFD_INK_AUTO, VFD_THRESHOLD_MIDDLE, .thin_lines = VFD_THIN_DROP},
    {VFD_INK_AUTO, VFD_THRESHOLD_MIDDLE, .dither = VFD_DITHER_FLOYD_STEINBERG},
    {VFD_INK_AUTO, VFD_THRESHOLD_MIDDLE, .dither = VFD_DITHER_ATKINSON},
    {VFD_INK_AUTO, VFD_THRESHOLD_MIDDLE, .dither = VFD_DITHER_BAYER},
};

/* A result is worth showing if it differs from each other one in one dot of this many lit. */
enum { NOTICEABLE = 40 };

/* The options that turn `given` into `tried`. */
static const char *caption(vfd_job *job, const vfd_picture_settings *given,
                           const vfd_picture_settings *tried)
{
    vfd_buffer text = {.job = job};
    if (tried->ink != given->ink) {
        vfd_buffer_printf(&text, " --ink %s", vfd_ink_names[tried->ink]);
    }
    if (tried->threshold != given->threshold) {
        vfd_buffer_printf(&text, " --threshold %s",
                          tried->threshold == VFD_THRESHOLD_AUTO
                              ? "auto"
                              : vfd_format(job, "%d", tried->threshold));
    }
    if (tried->dither != given->dither) {
        vfd_buffer_printf(&text, " --dither %s", vfd_dither_names[tried->dither]);
    }
    if (tried->thin_lines != given->thin_lines) {
        vfd_buffer_printf(&text, " --thin-lines %s",
                          tried->thin_lines == VFD_THIN_KEEP ? "keep" : "drop");
    }
    return text.size ? vfd_buffer_text(&text) + 1 : "as it is";
}

static bool look_alike(const vfd_raster *a, const vfd_raster *b)
{
    size_t either = 0;
    size_t differing = 0;
    for (size_t i = 0; i < (size_t)a->width * (size_t)a->height; i++) {
        either += a->dots[i] | b->dots[i];
        differing += a->dots[i] ^ b->dots[i];
    }
    return differing * NOTICEABLE <= either;
}

static bool is_worth_showing(const vfd_converter *converter, const vfd_raster *dots,
                             const vfd_tile *shown, size_t count)
{
    const size_t lit = vfd_raster_count_lit(dots);
    bool worth = lit > 0 && lit < vfd_tones_dots(&converter->tones);
    for (size_t i = 0; worth && i < count; i++) {
        worth = !look_alike(dots, &shown[i].dots);
    }
    return worth;
}

/* The tiles of this picture start at `first`. */
static bool try_settings(vfd_converter *converter, const vfd_picture_settings *given,
                         const vfd_picture_settings *tried, size_t first, vfd_tiles *tiles)
{
    vfd_job *job = converter->frame_source.job;
    vfd_tile tile = {.caption = caption(job, given, tried)};
    if (!vfd_converter_set_ink(converter, tried) ||
        !vfd_converter_render(converter, 0, &tile.dots)) {
        return false;
    }
    if (tiles->count == first ||
        is_worth_showing(converter, &tile.dots, tiles->items + first, tiles->count - first)) {
        return VFD_APPEND(job, tiles, tile);
    }
    vfd_release(job, tile.dots.dots);
    return true;
}

bool vfd_converter_compare(vfd_converter *converter, vfd_tiles *tiles)
{
    const vfd_picture_settings given = converter->settings;
    const size_t first = tiles->count;
    bool ok = try_settings(converter, &given, &given, first, tiles);
    for (size_t i = 0; ok && i < VFD_COUNT(variations); i++) {
        const variation *varied = &variations[i];
        vfd_picture_settings tried = given;
        tried.ink = varied->ink == VFD_INK_AUTO ? given.ink : varied->ink;
        const bool usual =
            varied->threshold == VFD_THRESHOLD_MIDDLE && given.threshold == VFD_THRESHOLD_DEFAULT;
        tried.threshold = usual ? given.threshold : varied->threshold;
        tried.dither = varied->dither;
        tried.thin_lines = varied->thin_lines;
        ok = try_settings(converter, &given, &tried, first, tiles);
    }
    return ok;
}
