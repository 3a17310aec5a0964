/* PNG files through libpng's classic interface, which leaves the stored sample values alone. */
#include <png.h>
#include <string.h>

#include "picture/formats/exif.h"

enum { CHANNELS = 4, SIGNATURE_SIZE = 8, CRC_SIZE = 4, EXIF_LIMIT = 1 << 16 };

typedef struct {
    const vfd_picture_file *file;
    FILE *stream;
    png_structp png;
    png_infop info;
    uint8_t *samples; /* one row of RGBA */
    vfd_pixel_run *runs;
    /* Only of an interlaced picture: the colour and the light of each pixel's run. */
    vfd_pixmap colours;
    uint8_t *lights;
} reader;

static void fail(png_structp png, png_const_charp reason)
{
    const reader *self = png_get_error_ptr(png);
    vfd_decoder_damaged(self->file, reason);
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
}

static bool read_header(reader *self)
{
    self->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, self, fail, warn);
    self->info = png_create_info_struct(self->png);
    if (!self->info) {
        return vfd_error(self->file->job, VFD_NOWHERE,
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
    /* The chunks' CRCs cover the same data as zlib's checksum, which takes a tenth of the time. */
    png_set_option(self->png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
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

/* The light comes from all 16 bits, since rounding first could take it across a threshold. */
static vfd_pixel_row encode_16_bits(const uint8_t *samples, int32_t width, vfd_pixel_run *runs)
{
    const uint64_t step = UINT16_MAX / VFD_TONE_FULL;
    size_t count = 0;
    for (int32_t x = 0; x < width; x++) {
        uint64_t pixel[CHANNELS];
        for (size_t i = 0; i < CHANNELS; i++, samples += 2) {
            pixel[i] = (uint64_t)samples[0] << 8 | samples[1];
        }
        const uint64_t luma = 299 * pixel[0] + 587 * pixel[1] + 114 * pixel[2];
        vfd_pixel_run run =
            vfd_pixel_run_of((vfd_rgba){(uint8_t)(pixel[0] / step), (uint8_t)(pixel[1] / step),
                                        (uint8_t)(pixel[2] / step), (uint8_t)(pixel[3] / step)},
                             x);
        run.light = (uint8_t)(luma * pixel[3] / (1000 * step * UINT16_MAX));
        count = vfd_row_append(runs, count, run);
    }
    return (vfd_pixel_row){runs, count};
}

static vfd_pixel_row read_row(const reader *self, int32_t width)
{
    png_read_row(self->png, self->samples, NULL);
    if (png_get_bit_depth(self->png, self->info) == 16) {
        return encode_16_bits(self->samples, width, self->runs);
    }
    return vfd_row_encode((const vfd_rgba *)self->samples, width, self->runs);
}

/* Each pass is a small picture of its own. */
static void read_pass(const reader *self, int32_t pass)
{
    const vfd_size size = self->file->size;
    const int32_t columns = PNG_PASS_COLS(size.width, pass);
    for (int32_t y = 0; columns > 0 && y < PNG_PASS_ROWS(size.height, pass); y++) {
        const vfd_pixel_run *run = read_row(self, columns).runs;
        for (int32_t x = 0; x < columns; x++) {
            const int32_t at =
                PNG_ROW_FROM_PASS_ROW(y, pass) * size.width + PNG_COL_FROM_PASS_COL(x, pass);
            run += run->last < x;
            self->colours.pixels[at] = run->colour;
            self->lights[at] = run->light;
        }
    }
}

static void emit_interlaced(const reader *self, vfd_row_sink sink)
{
    for (int32_t pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        read_pass(self, pass);
    }
    size_t at = 0;
    for (int32_t y = 0; y < self->file->size.height; y++) {
        size_t count = 0;
        for (int32_t x = 0; x < self->file->size.width; x++, at++) {
            count = vfd_row_append(
                self->runs, count,
                (vfd_pixel_run){self->colours.pixels[at], (uint16_t)x, self->lights[at]});
        }
        sink.on_row(sink.context, 0, y, (vfd_pixel_row){self->runs, count});
    }
}

/* Not inlined, so that its variables are apart from the setjmp() of its caller. */
__attribute__((noinline)) static void emit_rows(const reader *self, vfd_row_sink sink)
{
    if (is_interlaced(self)) {
        emit_interlaced(self, sink);
        return;
    }
    for (int32_t y = 0; y < self->file->size.height; y++) {
        sink.on_row(sink.context, 0, y, read_row(self, self->file->size.width));
    }
}

static bool read_pixels(reader *self, vfd_row_sink sink)
{
    if (setjmp(png_jmpbuf(self->png))) {
        return false;
    }
    png_set_expand(self->png);
    if (self->file->as_browsers) {
        png_set_strip_16(self->png);
    }
    png_set_gray_to_rgb(self->png);
    png_set_add_alpha(self->png, UINT16_MAX, PNG_FILLER_AFTER);
    png_read_update_info(self->png, self->info);
    emit_rows(self, sink);
    png_read_end(self->png, NULL);
    return true;
}

static bool allocate_rows(reader *self)
{
    vfd_job *job = self->file->job;
    const vfd_size size = size_of(self);
    if (!vfd_decoder_check_unchanged(self->file, size)) {
        return false;
    }
    self->samples = vfd_alloc(job, (size_t)size.width, CHANNELS * sizeof(uint16_t));
    self->runs = vfd_alloc(job, (size_t)size.width, sizeof *self->runs);
    if (!self->samples || !self->runs) {
        return false;
    }
    if (!is_interlaced(self)) {
        return true;
    }
    self->lights = vfd_alloc(job, vfd_area_of(size), 1);
    return self->lights && vfd_pixmap_new(job, size, &self->colours);
}

static void finish(reader *self)
{
    png_destroy_read_struct(&self->png, &self->info, NULL);
    vfd_release(self->file->job, self->samples);
    vfd_release(self->file->job, self->runs);
    vfd_release(self->file->job, self->colours.pixels);
    vfd_release(self->file->job, self->lights);
}

static bool read_exif(vfd_picture_file *file, FILE *stream, size_t size)
{
    size = VFD_MIN(size, EXIF_LIMIT);
    uint8_t *exif = vfd_alloc(file->job, size, 1);
    if (!exif) {
        return false;
    }
    file->png_orientation = vfd_exif_orientation((vfd_bytes){exif, fread(exif, 1, size, stream)});
    vfd_release(file->job, exif);
    return true;
}

static bool check_transparency(const reader *self, vfd_picture_file *file)
{
    if (png_get_valid(self->png, self->info, PNG_INFO_tRNS) ||
        png_get_color_type(self->png, self->info) & PNG_COLOR_MASK_ALPHA) {
        return true;
    }
    const vfd_file_warning lost = {
        "the PNG's transparency is lost, because its tRNS chunk is invalid or misplaced",
        "Export it again, with an alpha channel."};
    return VFD_APPEND(file->job, &file->warnings, lost);
}

/* libpng stops at the pixels, and these chunks may come after them. */
static bool inspect_chunks(const reader *self, vfd_picture_file *file)
{
    uint8_t head[8];
    bool ok = true;
    bool has_transparency = false;
    for (long at = SIGNATURE_SIZE; ok && fseek(self->stream, at, SEEK_SET) == 0 &&
                                   fread(head, sizeof head, 1, self->stream) == 1;) {
        const uint8_t *type = head + 4;
        const size_t size = png_get_uint_32(head);
        if (size > VFD_PICTURE_FILE_LIMIT || type[0] < 'A' || memcmp(type, "IEND", 4) == 0) {
            break;
        }
        file->has_unread_frames |= memcmp(type, "acTL", 4) == 0;
        has_transparency |= memcmp(type, "tRNS", 4) == 0;
        if (memcmp(type, "eXIf", 4) == 0) {
            ok = read_exif(file, self->stream, size);
        }
        at += (long)(sizeof head + size + CRC_SIZE);
    }
    if (ok && has_transparency) {
        return check_transparency(self, file);
    }
    return ok;
}

static bool check_size(const reader *self)
{
    if (is_interlaced(self)) {
        return vfd_decoder_check_size(self->file, size_of(self), VFD_PICTURE_BUFFERED_LIMIT,
                                      "in a GIF or an interlaced PNG");
    }
    return vfd_decoder_check_size(self->file, size_of(self), VFD_PICTURE_PIXEL_LIMIT, "in all");
}

static bool probe(vfd_picture_file *file, FILE *stream)
{
    reader self = {.file = file, .stream = stream};
    const bool ok = read_header(&self) && check_size(&self) && inspect_chunks(&self, file) &&
                    vfd_decoder_add_frame(file, 0);
    if (ok) {
        file->size = size_of(&self);
        file->is_lossless_raster = true;
        file->has_16_bits = png_get_bit_depth(self.png, self.info) == 16;
    }
    finish(&self);
    return ok;
}

static bool decode(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink)
{
    reader self = {.file = file, .stream = stream};
    const bool ok = read_header(&self) && allocate_rows(&self) && read_pixels(&self, sink);
    finish(&self);
    return ok;
}

const vfd_decoder vfd_png_decoder = {"PNG", .probe = probe, .read = decode};
