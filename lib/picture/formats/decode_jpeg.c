/* JPEG files through libjpeg-turbo, which can decode straight to a half, a quarter or an eighth. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

#include "picture/formats/exif.h"
#include "picture/formats/shared_library.h"

#if JPEG_LIB_VERSION >= 80
#define JPEG_SONAME "libjpeg.so.8"
#else
#define JPEG_SONAME "libjpeg.so.62"
#endif

#define JPEG_FUNCTIONS(X)                                                                          \
    X(jpeg_std_error)                                                                              \
    X(jpeg_CreateDecompress)                                                                       \
    X(jpeg_stdio_src)                                                                              \
    X(jpeg_save_markers)                                                                           \
    X(jpeg_read_header)                                                                            \
    X(jpeg_has_multiple_scans)                                                                     \
    X(jpeg_start_decompress)                                                                       \
    X(jpeg_read_scanlines)                                                                         \
    X(jpeg_destroy_decompress)

/* Each scan of a progressive JPEG is a pass over the whole picture. Encoders write about ten. */
enum { SCAN_LIMIT = 100, EXIF_MARKER = JPEG_APP0 + 1, EIGHTH = -3 };

typedef struct {
    struct {
        JPEG_FUNCTIONS(VFD_FUNCTION_POINTER)
    } api;
    const vfd_picture_file *file;
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf failure;
    vfd_rgba *pixels; /* one row */
    vfd_pixel_run *runs;
} reader;

static void on_error(j_common_ptr jpeg)
{
    reader *self = jpeg->client_data;
    char reason[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, reason);
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY) {
        vfd_decoder_refuse(self->file, "too large for the memory", "Allow the tool more memory.");
    } else if (jpeg->err->msg_code == JWRN_JPEG_EOF) {
        vfd_decoder_damaged(self->file, "it ends too soon");
    } else {
        vfd_decoder_damaged(self->file, reason);
    }
    longjmp(self->failure, 1);
}

/* libjpeg only warns of damaged data, and makes up the pixels. A few warnings are harmless. */
static void on_message(j_common_ptr jpeg, int level)
{
    const int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg)
{
    reader *self = jpeg->client_data;
    if (self->jpeg.input_scan_number > SCAN_LIMIT) {
        vfd_decoder_refuse(
            self->file,
            vfd_format(self->file->job, "a JPEG of more than %d scans, the limit", SCAN_LIMIT),
            "Export it again, without progressive encoding.");
        longjmp(self->failure, 1);
    }
}

static bool load(reader *self)
{
    static const char *const names[] = {JPEG_FUNCTIONS(VFD_FUNCTION_NAME) NULL};
    static const vfd_shared_library library = {JPEG_SONAME, "libjpeg62-turbo", names};
    return vfd_shared_library_load(self->file, &library, &self->api);
}

static bool read_header(reader *self, FILE *stream)
{
    self->jpeg.err = self->api.jpeg_std_error(&self->errors);
    self->errors.error_exit = on_error;
    self->errors.emit_message = on_message;
    self->jpeg.client_data = self;
    if (setjmp(self->failure)) {
        return false;
    }
    self->api.jpeg_CreateDecompress(&self->jpeg, JPEG_LIB_VERSION, sizeof self->jpeg);
    self->progress.progress_monitor = on_progress;
    self->jpeg.progress = &self->progress;
    self->api.jpeg_stdio_src(&self->jpeg, stream);
    self->api.jpeg_save_markers(&self->jpeg, EXIF_MARKER, UINT16_MAX);
    self->api.jpeg_read_header(&self->jpeg, TRUE);
    return true;
}

static vfd_size size_of(const reader *self)
{
    return (vfd_size){(int32_t)self->jpeg.image_width, (int32_t)self->jpeg.image_height};
}

static vfd_orientation orientation_of(const reader *self)
{
    for (jpeg_saved_marker_ptr marker = self->jpeg.marker_list; marker; marker = marker->next) {
        if (marker->data_length > 4 && memcmp(marker->data, "Exif", 4) == 0) {
            return vfd_exif_orientation((vfd_bytes){marker->data, marker->data_length});
        }
    }
    return (vfd_orientation){0};
}

static bool check_size(reader *self)
{
    if (self->api.jpeg_has_multiple_scans(&self->jpeg)) {
        return vfd_decoder_check_size(self->file, size_of(self), VFD_PICTURE_BUFFERED_LIMIT,
                                      "in a progressive JPEG");
    }
    return vfd_decoder_check_size(self->file, size_of(self), VFD_PICTURE_PIXEL_LIMIT, "in all");
}

static bool probe(vfd_picture_file *file, FILE *stream)
{
    reader self = {.file = file};
    if (!load(&self)) {
        return false;
    }
    const bool ok = read_header(&self, stream) && check_size(&self);
    if (ok) {
        file->size = size_of(&self);
        file->orientation = orientation_of(&self);
    }
    self.api.jpeg_destroy_decompress(&self.jpeg);
    return ok && vfd_decoder_add_frame(file, 0);
}

/* Adobe's programs store each ink inverted, so that 255 is none of it. */
static void convert_cmyk(vfd_rgba *pixels, int32_t width, bool inverted)
{
    const uint8_t flip = inverted ? 0 : VFD_TONE_FULL;
    for (vfd_rgba *pixel = pixels; pixel < pixels + width; pixel++) {
        const int32_t white = pixel->alpha ^ flip;
        *pixel = (vfd_rgba){(uint8_t)((pixel->red ^ flip) * white / VFD_TONE_FULL),
                            (uint8_t)((pixel->green ^ flip) * white / VFD_TONE_FULL),
                            (uint8_t)((pixel->blue ^ flip) * white / VFD_TONE_FULL), VFD_TONE_FULL};
    }
}

/* Not inlined, so that its variables are apart from the setjmp() of its caller. */
__attribute__((noinline)) static void emit_rows(reader *self, vfd_row_sink sink)
{
    const int32_t width = (int32_t)self->jpeg.output_width;
    for (int32_t y = 0; y < (int32_t)self->jpeg.output_height; y++) {
        JSAMPROW row = (JSAMPROW)self->pixels;
        self->api.jpeg_read_scanlines(&self->jpeg, &row, 1);
        if (self->jpeg.out_color_space == JCS_CMYK) {
            convert_cmyk(self->pixels, width, self->jpeg.saw_Adobe_marker);
        }
        sink.on_row(sink.context, 0, y, vfd_row_encode(self->pixels, width, self->runs));
    }
}

static bool read_pixels(reader *self, vfd_row_sink sink)
{
    if (!vfd_decoder_check_unchanged(self->file, size_of(self))) {
        return false;
    }
    if (setjmp(self->failure)) {
        return false;
    }
    if (self->jpeg.out_color_space != JCS_CMYK) {
        self->jpeg.out_color_space = JCS_EXT_RGBA;
    }
    self->jpeg.scale_num = 1;
    self->jpeg.scale_denom = 1U << -self->file->zoom;
    self->api.jpeg_start_decompress(&self->jpeg);
    emit_rows(self, sink);
    return true;
}

static bool decode(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink)
{
    reader self = {.file = file};
    if (!load(&self)) {
        return false;
    }
    self.pixels = vfd_alloc(file->job, (size_t)file->size.width, sizeof *self.pixels);
    self.runs = vfd_alloc(file->job, (size_t)file->size.width, sizeof *self.runs);
    const bool ok =
        self.pixels && self.runs && read_header(&self, stream) && read_pixels(&self, sink);
    self.api.jpeg_destroy_decompress(&self.jpeg);
    vfd_release(file->job, self.pixels);
    vfd_release(file->job, self.runs);
    return ok;
}

const vfd_decoder vfd_jpeg_decoder = {"JPEG", probe, decode, .min_zoom = EIGHTH};
