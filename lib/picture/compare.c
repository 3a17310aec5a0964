/* A picture's source, and its result under each sensible choice of size, ink and dither. */
#include "picture/converter.h"

#include "picture/resample.h"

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

/* A result is shown if it differs from each other one in more than 1/NOTICEABLE of its lit dots. */
enum { NOTICEABLE = 40 };

/* The source's tile has up to this many pixels a dot, and is this grey where it is transparent. */
enum { SOURCE_SCALE = 8, SOURCE_WIDTH_LIMIT = 2048, BACKDROP = 150 };

/* The options that turn `given` into `tried`. */
static const char *caption(vfd_job *job, const vfd_picture_settings *given,
                           const vfd_picture_settings *tried)
{
    vfd_buffer text = {.job = job};
    if (tried->height != given->height) {
        vfd_buffer_printf(&text, " --height %d", tried->height);
    }
    if (tried->ink != given->ink) {
        vfd_buffer_printf(&text, " --ink %s", vfd_ink_names[tried->ink]);
    }
    if (tried->threshold != given->threshold && tried->threshold == VFD_THRESHOLD_AUTO) {
        vfd_buffer_add_text(&text, " --threshold auto");
    } else if (tried->threshold != given->threshold) {
        vfd_buffer_printf(&text, " --threshold %d", tried->threshold);
    }
    if (tried->dither != given->dither) {
        vfd_buffer_printf(&text, " --dither %s", vfd_dither_names[tried->dither]);
    }
    if (tried->thin_lines != given->thin_lines) {
        vfd_buffer_printf(&text, " --thin-lines %s",
                          tried->thin_lines == VFD_THIN_KEEP ? "keep" : "drop");
    }
    if (text.size == 0) {
        return "as it is";
    }
    return vfd_buffer_text(&text) + 1;
}

static bool look_alike(const vfd_raster *a, const vfd_raster *b)
{
    if (a->width != b->width || a->height != b->height) {
        return false;
    }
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
    bool worth = lit > 0 && lit < vfd_area_of(converter->geometry.scaled);
    for (size_t i = 0; worth && i < count; i++) {
        worth = !look_alike(dots, &shown[i].dots);
    }
    return worth;
}

/* The tiles of this picture start at `first`. */
static bool try_settings(vfd_converter *converter, const vfd_picture_settings *given,
                         const vfd_picture_settings *tried, size_t first, vfd_tiles *tiles)
{
    vfd_job *job = converter->source->job;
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

static vfd_rgba on_backdrop(vfd_rgba pixel)
{
    const int32_t behind = BACKDROP * (VFD_TONE_FULL - pixel.alpha) / VFD_TONE_FULL;
    return (vfd_rgba){(uint8_t)(pixel.red + behind), (uint8_t)(pixel.green + behind),
                      (uint8_t)(pixel.blue + behind), VFD_TONE_FULL};
}

static bool add_source(const vfd_converter *converter, vfd_tiles *tiles)
{
    vfd_picture_source first_frame = *converter->source;
    first_frame.count = 1;
    vfd_job *job = first_frame.job;
    const vfd_picture_geometry *geometry = &converter->geometry;
    const vfd_size dots = vfd_size_of(geometry->area);
    const int32_t scale = VFD_MAX(1, VFD_MIN(SOURCE_SCALE, SOURCE_WIDTH_LIMIT / dots.width));
    const vfd_size shown = {dots.width * scale, dots.height * scale};
    const vfd_size size = vfd_oriented(geometry->orientation, shown);
    vfd_tile tile = {.caption = "the source"};
    vfd_pixmap scaled;
    if (!vfd_pixmap_new(job, size, &scaled) || !vfd_pixmap_new(job, shown, &tile.source) ||
        !vfd_raster_new(job, dots.width, dots.height, &tile.dots) ||
        !vfd_resample(&first_frame, geometry->window,
                      (vfd_resample_target){size, scaled.pixels, (size_t)size.width, 0})) {
        return false;
    }
    for (int32_t y = 0; y < shown.height; y++) {
        for (int32_t x = 0; x < shown.width; x++) {
            const vfd_point from =
                vfd_oriented_origin(geometry->orientation, size, (vfd_point){x, y});
            *vfd_pixmap_at(&tile.source, x, y) =
                on_backdrop(*vfd_pixmap_at(&scaled, from.x, from.y));
        }
    }
    vfd_release(job, scaled.pixels);
    return VFD_APPEND(job, tiles, tile);
}

static bool try_height(const vfd_converter *converter, size_t first, vfd_tiles *tiles)
{
    vfd_picture_source *source = converter->source;
    const vfd_picture_settings *given = &converter->settings;
    if (given->height || given->fit == VFD_SCALE_NONE || given->fit == VFD_SCALE_PIXELS) {
        return true;
    }
    vfd_picture_settings tried = *given;
    tried.height = converter->geometry.box.height;
    const int32_t zoom = source->zoom;
    vfd_converter trimmed;
    const bool ok = vfd_converter_open(source, converter->module, &tried, &trimmed) &&
                    try_settings(&trimmed, given, &tried, first, tiles);
    vfd_converter_close(&trimmed);
    source->zoom = zoom;
    return ok;
}

bool vfd_converter_compare(vfd_converter *converter, vfd_tiles *tiles)
{
    const vfd_picture_settings given = converter->settings;
    const size_t first = tiles->count + 1;
    bool ok = add_source(converter, tiles) &&
              try_settings(converter, &given, &given, first, tiles) &&
              try_height(converter, first, tiles);
    for (size_t i = 0; ok && i < VFD_COUNT(variations); i++) {
        const variation *varied = &variations[i];
        vfd_picture_settings tried = given;
        if (varied->ink != VFD_INK_AUTO) {
            tried.ink = varied->ink;
        }
        if (varied->threshold != VFD_THRESHOLD_MIDDLE || given.threshold != VFD_THRESHOLD_DEFAULT) {
            tried.threshold = varied->threshold;
        }
        tried.dither = varied->dither;
        tried.thin_lines = varied->thin_lines;
        ok = try_settings(converter, &given, &tried, first, tiles);
    }
    return ok;
}
