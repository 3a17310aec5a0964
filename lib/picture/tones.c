#include "picture/tones.h"

#include <string.h>

#include "picture/resample.h"

typedef struct {
    const vfd_tones *tones;
    vfd_resampler resampler;
    vfd_pixel_run *runs; /* one row, with the light and dark inks in place of red and green */
} reader;

/* The first dot and the number of dots that the pixels from `first` to `last` touch. */
static vfd_point dots_under(uint32_t first, uint32_t last, int32_t pixels, int32_t dots)
{
    const uint32_t start = first * (uint32_t)dots / (uint32_t)pixels;
    const uint32_t end = ((last + 1) * (uint32_t)dots - 1) / (uint32_t)pixels;
    return (vfd_point){(int32_t)start, (int32_t)(end - start + 1)};
}

static void widen_range(vfd_plane plane, size_t start, int32_t count, uint8_t tone)
{
    uint8_t *restrict least = plane.least + start;
    uint8_t *restrict most = plane.most + start;
    for (int32_t i = 0; i < count; i++) {
        least[i] = VFD_MIN(least[i], tone);
        most[i] = VFD_MAX(most[i], tone);
    }
}

static void add_extremes(const vfd_tones *tones, size_t start, vfd_pixel_row row)
{
    uint32_t first = 0;
    for (size_t i = 0; i < row.count; i++) {
        const vfd_pixel_run *run = &row.runs[i];
        const vfd_point span = dots_under(first, run->last, tones->pixels.width, tones->size.width);
        const size_t at = start + (size_t)span.x;
        widen_range(tones->inks[VFD_INK_LIGHT], at, span.y, run->colour.red);
        widen_range(tones->inks[VFD_INK_DARK], at, span.y, run->colour.green);
        widen_range(tones->inks[VFD_INK_ALPHA], at, span.y, run->colour.alpha);
        first = run->last + 1U;
    }
}

static bool has_extremes(const vfd_tones *tones)
{
    return tones->size.width < tones->pixels.width || tones->size.height < tones->pixels.height;
}

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    const reader *self = context;
    const vfd_tones *tones = self->tones;
    for (size_t i = 0; i < row.count; i++) {
        const vfd_pixel_run run = row.runs[i];
        const uint8_t alpha = run.colour.alpha;
        self->runs[i] =
            (vfd_pixel_run){{run.light, (uint8_t)(alpha - run.light), 0, alpha}, run.last, 0};
    }
    row.runs = self->runs;
    vfd_resampler_add(&self->resampler, frame, y, row);
    const vfd_point span =
        dots_under((uint32_t)y, (uint32_t)y, tones->pixels.height, tones->size.height);
    for (int32_t i = 0; has_extremes(tones) && i < span.y; i++) {
        const int32_t line = frame * tones->size.height + span.x + i;
        add_extremes(tones, (size_t)line * (size_t)tones->size.width, row);
    }
}

static bool make_planes(vfd_job *job, size_t dots, vfd_tones *tones)
{
    const size_t apart = has_extremes(tones) ? dots : 0;
    tones->memory = vfd_alloc(job, dots + 2 * apart, VFD_PLAIN_INKS);
    for (size_t ink = 0; tones->memory && ink < VFD_PLAIN_INKS; ink++) {
        uint8_t *mean = tones->memory + ink * (dots + 2 * apart);
        tones->inks[ink] = (vfd_plane){mean, mean + apart, mean + 2 * apart};
        memset(mean + apart, VFD_TONE_FULL, apart);
    }
    return tones->memory != NULL;
}

static void split_means(const vfd_rgba *restrict means, size_t dots, const vfd_tones *tones)
{
    uint8_t *restrict light = tones->inks[VFD_INK_LIGHT].mean;
    uint8_t *restrict dark = tones->inks[VFD_INK_DARK].mean;
    uint8_t *restrict alpha = tones->inks[VFD_INK_ALPHA].mean;
    for (size_t i = 0; i < dots; i++) {
        light[i] = means[i].red;
        dark[i] = means[i].green;
        alpha[i] = means[i].alpha;
    }
}

/* At its own size, each pixel is a dot. */
static void copy_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    const vfd_tones *tones = context;
    const size_t start =
        vfd_tones_dots(tones) * (size_t)frame + (size_t)y * (size_t)tones->size.width;
    uint8_t *restrict light = tones->inks[VFD_INK_LIGHT].mean + start;
    uint8_t *restrict dark = tones->inks[VFD_INK_DARK].mean + start;
    uint8_t *restrict alpha = tones->inks[VFD_INK_ALPHA].mean + start;
    for (size_t i = 0, x = 0; i < row.count; i++) {
        const vfd_pixel_run run = row.runs[i];
        if (run.colour.alpha == 0) {
            x = run.last + 1U;
        }
        for (; x <= run.last; x++) {
            light[x] = run.light;
            dark[x] = (uint8_t)(run.colour.alpha - run.light);
            alpha[x] = run.colour.alpha;
        }
    }
}

bool vfd_tones_read(vfd_picture_source *source, vfd_rect window, vfd_size size, vfd_tones *tones)
{
    vfd_job *job = source->job;
    *tones = (vfd_tones){.size = size, .pixels = vfd_size_of(window), .frames = source->count};
    const size_t dots = vfd_area_of(size) * (size_t)source->count;
    if (size.width == window.width && size.height == window.height) {
        return make_planes(job, dots, tones) &&
               source->read(source, window, (vfd_row_sink){copy_row, tones});
    }
    vfd_rgba *means = vfd_alloc(job, dots, sizeof *means);
    const vfd_resample_target target = {size, means, (size_t)size.width, vfd_area_of(size)};
    reader self = {tones, .runs = vfd_alloc(job, (size_t)window.width, sizeof(vfd_pixel_run))};
    const bool ok = means && self.runs && make_planes(job, dots, tones) &&
                    vfd_resampler_new(source, tones->pixels, target, &self.resampler) &&
                    source->read(source, window, (vfd_row_sink){on_row, &self});
    if (ok) {
        split_means(means, dots, tones);
    }
    vfd_release(job, self.resampler.steps);
    vfd_release(job, self.runs);
    vfd_release(job, means);
    return ok;
}
