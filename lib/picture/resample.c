/*
 * Rows are added up column by column as they arrive, which compilers vectorise, and narrowed only
 * once for each row of dots. Along each axis, a pixel is as many units long as there are dots and
 * a dot as many as there are pixels, so every overlap is a whole number.
 */
#include "picture/resample.h"

#include <string.h>

/* One ink in each column of pixels, over the rows so far of one row of dots. */
typedef struct {
    uint32_t *sum;
    uint8_t *least, *most;
} band;

typedef struct {
    vfd_tones *tones;
    int32_t interleaved;
    uint32_t *sums;    /* of the bands of all inks of the frames that are read together */
    uint8_t *extremes; /* the same */
    uint8_t *dark;     /* one row */
} scaler;

static band band_of(const scaler *self, int32_t frame, vfd_ink_mode ink)
{
    const size_t width = (size_t)self->tones->pixels.width;
    const size_t start = ((size_t)(frame % self->interleaved) * VFD_PLAIN_INKS + ink) * width;
    return (band){self->sums + start, self->extremes + 2 * start,
                  self->extremes + 2 * start + width};
}

static void clear_band(band columns, size_t width)
{
    memset(columns.sum, 0, width * sizeof *columns.sum);
    memset(columns.least, VFD_TONE_FULL, width);
    memset(columns.most, 0, width);
}

static void add_row(uint32_t *restrict sum, uint8_t *restrict least, uint8_t *restrict most,
                    const uint8_t *restrict row, size_t width, uint16_t weight)
{
    for (size_t x = 0; x < width; x++) {
        sum[x] += (uint32_t)row[x] * weight;
        least[x] = VFD_MIN(least[x], row[x]);
        most[x] = VFD_MAX(most[x], row[x]);
    }
}

static void narrow_band(const vfd_tones *tones, band columns, vfd_plane plane, int64_t y)
{
    const int64_t dot = tones->pixels.width;
    const int64_t pixel = tones->size.width;
    const int64_t area = dot * tones->pixels.height;
    int64_t column = 0;
    for (int64_t x = 0; x < tones->size.width; x++) {
        int64_t sum = 0;
        uint8_t least = VFD_TONE_FULL;
        uint8_t most = 0;
        for (int64_t at = x * dot; at < (x + 1) * dot;) {
            const int64_t end = VFD_MIN((column + 1) * pixel, (x + 1) * dot);
            sum += columns.sum[column] * (end - at);
            least = VFD_MIN(least, columns.least[column]);
            most = VFD_MAX(most, columns.most[column]);
            column += end == (column + 1) * pixel;
            at = end;
        }
        /* The mean comes last, because the three may be the same memory. */
        const int64_t i = y * tones->size.width + x;
        plane.least[i] = least;
        plane.most[i] = most;
        plane.mean[i] = (uint8_t)((sum + area / 2) / area);
    }
}

static void scale_row(const scaler *self, int32_t frame, vfd_ink_mode ink, int64_t y,
                      const uint8_t *row)
{
    const vfd_tones *tones = self->tones;
    const size_t width = (size_t)tones->pixels.width;
    const int64_t dot = tones->pixels.height;
    const int64_t pixel = tones->size.height;
    const band columns = band_of(self, frame, ink);
    for (int64_t at = y * pixel; at < (y + 1) * pixel;) {
        /* A weight must fit 16 bits, so a larger one is added in two goes. */
        const int64_t end =
            VFD_MIN(VFD_MIN((at / dot + 1) * dot, (y + 1) * pixel), at + UINT16_MAX);
        if (at % dot == 0) {
            clear_band(columns, width);
        }
        add_row(columns.sum, columns.least, columns.most, row, width, (uint16_t)(end - at));
        if (end % dot == 0) {
            narrow_band(tones, columns, vfd_tones_plane(tones, ink, frame), at / dot);
        }
        at = end;
    }
}

static void subtract(uint8_t *restrict dark, const uint8_t *alpha, const uint8_t *light,
                     size_t width)
{
    for (size_t x = 0; x < width; x++) {
        dark[x] = (uint8_t)(alpha[x] - light[x]);
    }
}

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixels row)
{
    const scaler *self = context;
    const size_t width = (size_t)self->tones->pixels.width;
    const uint8_t *const inks[] = {
        [VFD_INK_LIGHT] = row.light, [VFD_INK_DARK] = self->dark, [VFD_INK_ALPHA] = row.alpha};
    subtract(self->dark, row.alpha, row.light, width);
    for (vfd_ink_mode ink = 0; ink < VFD_COUNT(inks); ink++) {
        if (self->sums) {
            scale_row(self, frame, ink, y, inks[ink]);
        } else {
            memcpy(vfd_tones_plane(self->tones, ink, frame).mean + (size_t)y * width, inks[ink],
                   width);
        }
    }
}

static bool make_planes(vfd_job *job, vfd_tones *tones)
{
    const bool shrinks =
        tones->size.width < tones->pixels.width || tones->size.height < tones->pixels.height;
    const size_t dots = vfd_tones_dots(tones) * (size_t)tones->frames;
    const size_t apart = shrinks ? dots : 0;
    tones->memory = vfd_alloc(job, dots + 2 * apart, VFD_PLAIN_INKS);
    for (size_t ink = 0; tones->memory && ink < VFD_PLAIN_INKS; ink++) {
        uint8_t *mean = tones->memory + ink * (dots + 2 * apart);
        tones->inks[ink] = (vfd_plane){mean, mean + apart, mean + 2 * apart};
    }
    return tones->memory != NULL;
}

static bool make_bands(vfd_job *job, scaler *self)
{
    const vfd_size from = self->tones->pixels;
    const vfd_size to = self->tones->size;
    if (from.width == to.width && from.height == to.height) {
        return true;
    }
    const size_t columns = (size_t)from.width * (size_t)self->interleaved * VFD_PLAIN_INKS;
    self->sums = vfd_alloc(job, columns, sizeof *self->sums);
    self->extremes = vfd_alloc(job, columns, 2);
    return self->sums && self->extremes;
}

bool vfd_tones_read(const vfd_frame_source *frame_source, const vfd_picture_geometry *geometry,
                    vfd_tones *tones)
{
    vfd_job *job = frame_source->job;
    const vfd_rect window = geometry->window;
    *tones = (vfd_tones){.size = geometry->scaled,
                         .pixels = {window.width, window.height},
                         .frames = frame_source->count};
    scaler self = {tones, frame_source->interleaved,
                   .dark = vfd_alloc(job, (size_t)window.width, 1)};
    const bool ok = self.dark && make_planes(job, tones) && make_bands(job, &self) &&
                    vfd_frame_source_read(frame_source, window, (vfd_row_sink){on_row, &self});
    vfd_release(job, self.dark);
    vfd_release(job, self.sums);
    vfd_release(job, self.extremes);
    return ok;
}
