/* PNG files through libpng's classic interface, which leaves the stored sample values alone. */
#include <png.h>
#include <string.h>

#include "picture/decoder.h"

enum { CHANNELS = 4, RUN = 32 };

typedef struct {
    const vfd_picture_file *source;
    FILE *stream;
    png_structp png;
    png_infop info;
    bool animated;
    uint8_t *samples; /* one row of RGBA */
    vfd_pixels row;
    vfd_pixels whole; /* only of an interlaced picture */
} reader;

static void fail(png_structp png, png_const_charp reason)
{
    const reader *self = png_get_error_ptr(png);
    vfd_picture_file_damaged(self->source, reason);
    png_longjmp(png, 1);
}

/* libpng drops what it warns about, and only the loss of transparency would change the dots. */
static void warn(png_structp png, png_const_charp warning)
{
    if (strstr(warning, "tRNS: CRC")) {
        fail(png, warning);
    }
}

static void read_bytes(png_structp png, png_bytep data, size_t size)
{
    reader *self = png_get_io_ptr(png);
    if (fread(data, 1, size, self->stream) != size) {
        png_error(png, "it ends too soon");
    }
    if (png_get_io_state(png) & PNG_IO_CHUNK_HDR && memcmp(data + 4, "acTL", 4) == 0) {
        self->animated = true;
    }
}

static bool read_header(reader *self)
{
    self->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, self, fail, warn);
    self->info = png_create_info_struct(self->png);
    if (!self->info) {
        return vfd_error(self->source->job, VFD_NOWHERE,
                         "out of memory for a PNG\nAllow the tool more memory.");
    }
    if (setjmp(png_jmpbuf(self->png))) {
        return false;
    }
    png_set_read_fn(self->png, self, read_bytes);
    /* Our own limits follow, with a better message. */
    png_set_user_limits(self->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    /* Profiles, gamma and text are skipped unread, so they may be of any size. */
    png_set_keep_unknown_chunks(self->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_chunk_malloc_max(self->png, 0);
    png_read_info(self->png, self->info);
    return true;
}

static vfd_size size_of(const reader *self)
{
    return (vfd_size){(int32_t)png_get_image_width(self->png, self->info),
                      (int32_t)png_get_image_height(self->png, self->info)};
}

static bool is_interlaced(const reader *self)
{
    return png_get_interlace_type(self->png, self->info) != PNG_INTERLACE_NONE;
}

static void reduce_run(const uint8_t *restrict samples, size_t count, uint8_t *restrict light,
                       uint8_t *restrict alpha)
{
    for (size_t x = 0; x < count; x++) {
        const uint8_t *pixel = samples + x * CHANNELS;
        light[x] = vfd_light_of(pixel[0], pixel[1], pixel[2], pixel[3]);
        alpha[x] = pixel[3];
    }
}

/* Most of a logo is runs of one colour, which are worked out once. */
static void reduce_8_bits(const uint8_t *samples, size_t count, vfd_pixels row)
{
    size_t x = 0;
    for (; x + RUN <= count; x += RUN) {
        const uint8_t *run = samples + x * CHANNELS;
        if (memcmp(run, run + CHANNELS, (size_t)(RUN - 1) * CHANNELS) == 0) {
            memset(row.light + x, vfd_light_of(run[0], run[1], run[2], run[3]), RUN);
            memset(row.alpha + x, run[3], RUN);
        } else {
            reduce_run(run, RUN, row.light + x, row.alpha + x);
        }
    }
    reduce_run(samples + x * CHANNELS, count - x, row.light + x, row.alpha + x);
}

static void reduce_16_bits(const uint8_t *samples, size_t count, vfd_pixels row)
{
    const uint64_t step = UINT16_MAX / VFD_TONE_FULL;
    for (size_t x = 0; x < count; x++) {
        uint64_t pixel[CHANNELS];
        for (size_t i = 0; i < CHANNELS; i++, samples += 2) {
            pixel[i] = (uint64_t)samples[0] << 8 | samples[1];
        }
        const uint64_t luma = 299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2];
        row.light[x] = (uint8_t)(luma * pixel[3] / (1000 * step * UINT16_MAX));
        row.alpha[x] = (uint8_t)(pixel[3] / step);
    }
}

static void read_row(const reader *self, size_t count)
{
    png_read_row(self->png, self->samples, NULL);
    if (png_get_bit_depth(self->png, self->info) == 16) {
        reduce_16_bits(self->samples, count, self->row);
    } else {
        reduce_8_bits(self->samples, count, self->row);
    }
}

/* Each pass is a small picture of its own, so only two bytes a pixel need to be kept. */
static void read_pass(const reader *self, int32_t pass)
{
    const vfd_size size = self->source->size;
    const int32_t columns = PNG_PASS_COLS(size.width, pass);
    for (int32_t y = 0; columns > 0 && y < PNG_PASS_ROWS(size.height, pass); y++) {
        read_row(self, (size_t)columns);
        for (int32_t x = 0; x < columns; x++) {
            const int32_t at =
                PNG_ROW_FROM_PASS_ROW(y, pass) * size.width + PNG_COL_FROM_PASS_COL(x, pass);
            self->whole.light[at] = self->row.light[x];
            self->whole.alpha[at] = self->row.alpha[x];
        }
    }
}

static void emit_rows(const reader *self, vfd_row_sink sink)
{
    const vfd_size size = self->source->size;
    if (is_interlaced(self)) {
        for (int32_t pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
            read_pass(self, pass);
        }
        vfd_pixels_emit(self->whole, size, 0, sink);
        return;
    }
    for (int32_t y = 0; y < size.height; y++) {
        read_row(self, (size_t)size.width);
        sink.on_row(sink.context, 0, y, self->row);
    }
}

static bool read_pixels(reader *self, vfd_row_sink sink)
{
    if (setjmp(png_jmpbuf(self->png))) {
        return false;
    }
    png_set_expand(self->png);
    png_set_gray_to_rgb(self->png);
    png_set_add_alpha(self->png, UINT16_MAX, PNG_FILLER_AFTER);
    png_read_update_info(self->png, self->info);
    emit_rows(self, sink);
    png_read_end(self->png, NULL);
    return true;
}

static bool allocate_rows(reader *self)
{
    vfd_job *job = self->source->job;
    const vfd_size size = size_of(self);
    if (size.width != self->source->size.width || size.height != self->source->size.height) {
        return vfd_picture_file_damaged(self->source, "it changed while it was read");
    }
    self->samples = vfd_alloc(job, (size_t)size.width, CHANNELS * sizeof(uint16_t));
    return self->samples && vfd_pixels_new(job, (vfd_size){size.width, 1}, &self->row) &&
           (!is_interlaced(self) || vfd_pixels_new(job, size, &self->whole));
}

static void finish(reader *self)
{
    png_destroy_read_struct(&self->png, &self->info, NULL);
    vfd_release(self->source->job, self->samples);
    vfd_release(self->source->job, self->row.light);
    vfd_release(self->source->job, self->whole.light);
}

static bool probe(vfd_picture_file *source, FILE *stream)
{
    reader self = {.source = source, .stream = stream};
    bool ok = read_header(&self);
    if (ok) {
        source->size = size_of(&self);
        source->has_unread_frames = self.animated;
        ok = vfd_picture_file_check_size(source, is_interlaced(&self)) &&
             VFD_APPEND(source->job, &source->delays, 0);
    }
    finish(&self);
    return ok;
}

static bool decode(const vfd_picture_file *source, FILE *stream, vfd_row_sink sink)
{
    reader self = {.source = source, .stream = stream};
    const bool ok = read_header(&self) && allocate_rows(&self) && read_pixels(&self, sink);
    finish(&self);
    return ok;
}

const vfd_decoder vfd_png_decoder = {"PNG", probe, decode};
