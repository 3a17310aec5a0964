#include "picture/thumbnail.h"

#include <png.h>
#include <string.h>

#include "base/input.h"
#include "picture/formats/encode_png.h"

enum { COPY_LIMIT = 64 * VFD_KIB, WIDEST = 512, TALLEST = 128, TONES = 256 };

/* A chunk is a length of 4 bytes, a type of 4, the data and a CRC of 4. */
static bool copy_png(vfd_bytes file, vfd_buffer *out)
{
    enum { SIGNATURE = 8, FRAME = 12 };
    if (file.size < SIGNATURE || png_sig_cmp(file.data, 0, SIGNATURE) != 0) {
        return false;
    }
    vfd_buffer_add(out, file.data, SIGNATURE);
    for (size_t at = SIGNATURE; at + FRAME <= file.size;) {
        const uint8_t *type = file.data + at + 4;
        const size_t size =
            VFD_MIN((size_t)png_get_uint_32(file.data + at) + FRAME, file.size - at);
        if (type[0] < 'a' || memcmp(type, "tRNS", 4) == 0) {
            vfd_buffer_add(out, file.data + at, size);
        }
        at += size;
    }
    return true;
}

/* The size of the colour table that these flags announce. */
static size_t gif_colours(uint8_t flags)
{
    return flags & 0x80 ? (size_t)6 << (flags & 7) : 0;
}

/* Pictures and their timing stay. A block is a head, and then counted runs up to an empty one. */
static bool copy_gif(vfd_bytes file, vfd_buffer *out)
{
    enum { SCREEN = 13, IMAGE = 10, IS_IMAGE = 0x2C, IS_TIMING = 0xF9, IS_END = 0x3B };
    if (file.size < SCREEN || memcmp(file.data, "GIF", 3) != 0) {
        return false;
    }
    size_t at = VFD_MIN(SCREEN + gif_colours(file.data[10]), file.size);
    vfd_buffer_add(out, file.data, at);
    while (at + IMAGE + 3 < file.size && file.data[at] != IS_END) {
        const uint8_t *block = file.data + at;
        at += *block == IS_IMAGE ? IMAGE + gif_colours(block[IMAGE - 1]) + 1 : 2;
        while (at < file.size && file.data[at] != 0) {
            at += 1 + (size_t)file.data[at];
        }
        at = VFD_MIN(at + 1, file.size);
        if (*block == IS_IMAGE || block[1] == IS_TIMING || memcmp(block + 3, "NETSCAPE", 8) == 0) {
            vfd_buffer_add(out, block, (size_t)(file.data + at - block));
        }
    }
    vfd_buffer_add_byte(out, IS_END);
    return true;
}

/* Each pixel of the result is the mean of a square of `step` by `step`. */
typedef struct {
    vfd_size from, to;
    int32_t step;
    struct tone_sum {
        uint32_t light, alpha;
    } * sums;
    uint64_t light, alpha; /* of the whole picture */
} shrinker;

static void on_row(void *context, int32_t frame, int32_t y, vfd_pixel_row row)
{
    shrinker *self = context;
    struct tone_sum *sums = self->sums + (size_t)(y / self->step) * (size_t)self->to.width;
    const vfd_pixel_run *run = row.runs;
    for (int32_t x = 0; frame == 0 && x < self->from.width;) {
        const int32_t column = x / self->step;
        const int32_t end = VFD_MIN(run->last + 1, (column + 1) * self->step);
        const struct tone_sum part = {(uint32_t)(run->light * (end - x)),
                                      (uint32_t)(run->colour.alpha * (end - x))};
        sums[column].light += part.light;
        sums[column].alpha += part.alpha;
        self->light += part.light;
        self->alpha += part.alpha;
        run += end > run->last;
        x = end;
    }
}

/* What is transparent becomes white behind dark artwork, and black behind light. */
static void fill_pixels(const shrinker *self, uint8_t *pixels)
{
    const int32_t step = self->step;
    for (int32_t y = 0, i = 0; y < self->to.height; y++) {
        for (int32_t x = 0; x < self->to.width; x++, i++) {
            const uint32_t area = (uint32_t)(VFD_MIN(step, self->from.width - x * step) *
                                             VFD_MIN(step, self->from.height - y * step));
            uint32_t sum = self->sums[i].light;
            if (self->light * 2 < self->alpha) {
                sum += VFD_TONE_FULL * area - self->sums[i].alpha;
            }
            pixels[i] = (uint8_t)(sum / area);
        }
    }
}

static void add_shrunk(vfd_job *scratch, vfd_picture_file *file, vfd_buffer *out)
{
    const vfd_size from = vfd_zoomed_size(vfd_picture_file_size(file), file->zoom);
    const int32_t step = VFD_MAX((from.width - 1) / WIDEST, (from.height - 1) / TALLEST) + 1;
    const vfd_size to = {(from.width - 1) / step + 1, (from.height - 1) / step + 1};
    shrinker self = {from, to, step, vfd_alloc(scratch, vfd_area_of(to), sizeof(struct tone_sum)),
                     0,    0};
    uint8_t *pixels = vfd_alloc(scratch, vfd_area_of(to), 1);
    if (!self.sums || !pixels ||
        !vfd_picture_file_read(file, file->zoom, file->wanted, 0, (vfd_row_sink){on_row, &self})) {
        return;
    }
    fill_pixels(&self, pixels);
    vfd_rgba greys[TONES];
    for (int32_t i = 0; i < TONES; i++) {
        greys[i] = (vfd_rgba){(uint8_t)i, (uint8_t)i, (uint8_t)i, VFD_TONE_FULL};
    }
    vfd_png_write(scratch, to, pixels, greys, TONES, out);
}

static bool add_copy(vfd_job *scratch, const vfd_picture_file *file, vfd_buffer *out)
{
    vfd_bytes bytes;
    if (file->piped.data || !vfd_is_upright(file->orientation) ||
        !vfd_input_read(scratch, VFD_NOWHERE, file->path, COPY_LIMIT, &bytes)) {
        return false;
    }
    return copy_png(bytes, out) || copy_gif(bytes, out);
}

vfd_bytes vfd_thumbnail(vfd_picture_file *file)
{
    vfd_job scratch = {0};
    vfd_buffer out = {.job = file->job};
    if (!add_copy(&scratch, file, &out)) {
        add_shrunk(&scratch, file, &out);
    }
    vfd_job_end(&scratch);
    return vfd_buffer_bytes(&out);
}
