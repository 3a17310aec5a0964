/* Windows and OS/2 bitmaps: 1 to 32 bits a pixel, with a palette, bit masks or run lengths. */
#include <string.h>

#include "picture/formats/decoder.h"

/* Offsets in the file. */
enum {
    PIXELS_AT = 10,
    HEADER = 14,
    WIDTH = 18,
    OS2_HEIGHT = 20,
    HEIGHT = 22,
    OS2_BITS = 24,
    BITS = 28,
    COMPRESSION = 30,
    MASKS = 54
};

enum { OS2_HEADER_SIZE = 12, WINDOWS_HEADER_SIZE = 40, ALPHA_HEADER_SIZE = 56 };
enum { PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_MASKS = 3, ALPHA_BIT_MASKS = 6 };
enum { END_OF_LINE = 0, END_OF_BITMAP = 1, MOVE = 2 };
enum { RED, GREEN, BLUE, ALPHA, CHANNELS, PALETTE_LIMIT = 256 };

typedef struct {
    const vfd_picture_file *file;
    vfd_buffer contents;
    vfd_size size;
    bool top_down;
    uint32_t header_size, bits, compression;
    size_t start; /* of the pixels */
    uint32_t masks[CHANNELS];
    vfd_rgba palette[PALETTE_LIMIT];
    vfd_pixmap pixmap;
} reader;

/* Little-endian; 0 past the end. */
static uint32_t number_at(const reader *self, size_t offset, size_t size)
{
    uint32_t number = 0;
    for (size_t i = 0; offset + size <= self->contents.size && i < size; i++) {
        number |= (uint32_t)self->contents.data[offset + i] << 8 * i;
    }
    return number;
}

static bool is_supported(const reader *self)
{
    const uint32_t bits = self->bits;
    switch (self->compression) {
    case PLAIN:
        return bits == 1 || bits == 2 || bits == 4 || (bits > 0 && bits <= 32 && bits % 8 == 0);
    case RLE8:
        return bits == 8;
    case RLE4:
        return bits == 4;
    case BIT_MASKS:
    case ALPHA_BIT_MASKS:
        return bits == 16 || bits == 32;
    default:
        return false;
    }
}

static bool read_header(reader *self, FILE *stream)
{
    if (!vfd_decoder_read_all(self->file, stream, &self->contents)) {
        return false;
    }
    self->start = number_at(self, PIXELS_AT, 4);
    self->header_size = number_at(self, HEADER, 4);
    if (self->start >= self->contents.size || self->header_size < OS2_HEADER_SIZE) {
        return vfd_decoder_damaged(self->file, "it ends too soon");
    }
    int64_t width = number_at(self, WIDTH, 2);
    int64_t height = number_at(self, OS2_HEIGHT, 2);
    self->bits = number_at(self, OS2_BITS, 2);
    if (self->header_size > OS2_HEADER_SIZE) {
        width = (int32_t)number_at(self, WIDTH, 4);
        height = (int32_t)number_at(self, HEIGHT, 4);
        self->bits = number_at(self, BITS, 2);
    }
    if (self->header_size >= WINDOWS_HEADER_SIZE) {
        self->compression = number_at(self, COMPRESSION, 4);
    }
    if (width < 1 || height == 0 || height == INT32_MIN ||
        self->start < (uint64_t)HEADER + self->header_size) {
        return vfd_decoder_damaged(self->file, "its header is invalid");
    }
    if (!is_supported(self)) {
        return vfd_decoder_refuse(self->file,
                                  vfd_format(self->file->job,
                                             "an unsupported BMP, of %u bits and compression %u",
                                             self->bits, self->compression),
                                  "Export it as a PNG.");
    }
    self->top_down = height < 0;
    self->size = (vfd_size){(int32_t)width, (int32_t)VFD_MAX(height, -height)};
    return vfd_decoder_check_size(self->file, self->size, VFD_PICTURE_BUFFERED_LIMIT, "in a BMP");
}

static void read_palette(reader *self)
{
    const size_t entry = self->header_size == OS2_HEADER_SIZE ? 3 : 4;
    size_t at = HEADER + self->header_size;
    for (size_t i = 0; i < PALETTE_LIMIT; i++, at += entry) {
        self->palette[i].alpha = VFD_TONE_FULL;
        if (at + entry <= self->start) {
            const uint8_t *bgr = self->contents.data + at;
            self->palette[i] = (vfd_rgba){bgr[2], bgr[1], bgr[0], VFD_TONE_FULL};
        }
    }
}

static void read_masks(reader *self)
{
    static const uint32_t masks_16[CHANNELS] = {0x7C00, 0x3E0, 0x1F, 0};
    static const uint32_t masks_32[CHANNELS] = {0xFF0000, 0xFF00, 0xFF, 0xFF000000};
    if (self->compression == PLAIN) {
        memcpy(self->masks, self->bits == 16 ? masks_16 : masks_32, sizeof self->masks);
        return;
    }
    for (size_t channel = RED; channel < CHANNELS; channel++) {
        self->masks[channel] = number_at(self, MASKS + 4 * channel, 4);
    }
    if (self->header_size < ALPHA_HEADER_SIZE && self->compression != ALPHA_BIT_MASKS) {
        self->masks[ALPHA] = 0;
    }
}

static uint8_t channel_of(uint32_t pixel, uint32_t mask)
{
    if (mask == 0) {
        return 0;
    }
    return (uint8_t)(((uint64_t)(pixel & mask) * VFD_TONE_FULL + mask / 2) / mask);
}

static uint8_t index_at(const reader *self, const uint8_t *indexes, size_t x)
{
    const size_t bit = x * self->bits;
    return (uint8_t)((uint32_t)indexes[bit / 8] >> (8 - self->bits - bit % 8) &
                     ((1U << self->bits) - 1));
}

static vfd_rgba pixel_at(const reader *self, size_t row, size_t x)
{
    if (self->bits <= 8) {
        return self->palette[index_at(self, self->contents.data + row, x)];
    }
    const uint32_t pixel = number_at(self, row + x * self->bits / 8, self->bits / 8);
    return (vfd_rgba){channel_of(pixel, self->masks[RED]), channel_of(pixel, self->masks[GREEN]),
                      channel_of(pixel, self->masks[BLUE]), channel_of(pixel, self->masks[ALPHA])};
}

/* Rows count in the order of the file. What lies outside the picture is ignored. */
static void put_pixel(const reader *self, int64_t x, int64_t row, vfd_rgba pixel)
{
    if (x < self->size.width && row < self->size.height) {
        const int64_t y = self->top_down ? row : self->size.height - 1 - row;
        *vfd_pixmap_at(&self->pixmap, (int32_t)x, (int32_t)y) = pixel;
    }
}

static bool read_rows(const reader *self)
{
    const size_t row_bits = (size_t)self->size.width * self->bits;
    const size_t stride = (row_bits + 31) / 32 * 4;
    if (self->start + stride * (size_t)(self->size.height - 1) + (row_bits + 7) / 8 >
        self->contents.size) {
        return vfd_decoder_damaged(self->file, "it ends too soon");
    }
    bool has_alpha = false;
    for (int32_t row = 0; row < self->size.height; row++) {
        for (int32_t x = 0; x < self->size.width; x++) {
            const vfd_rgba pixel = pixel_at(self, self->start + (size_t)row * stride, (size_t)x);
            has_alpha |= pixel.alpha != 0;
            put_pixel(self, x, row, pixel);
        }
    }
    /* Most programs leave the fourth byte zero, and mean an opaque picture. */
    for (size_t i = 0; !has_alpha && i < vfd_area_of(self->size); i++) {
        self->pixmap.pixels[i].alpha = VFD_TONE_FULL;
    }
    return true;
}

/* Pairs of a count and an index. A count of 0 starts a command, or indexes to be copied. */
static bool read_run_lengths(const reader *self)
{
    int64_t x = 0;
    int64_t row = 0;
    for (size_t at = self->start; at + 2 <= self->contents.size; at += 2) {
        const uint8_t *pair = self->contents.data + at;
        if (pair[0] > 0) {
            for (size_t i = 0; i < pair[0] && x < self->size.width; i++) {
                put_pixel(self, x++, row,
                          self->palette[index_at(self, pair + 1, i % (8 / self->bits))]);
            }
        } else if (pair[1] == END_OF_BITMAP) {
            return true;
        } else if (pair[1] == END_OF_LINE) {
            x = 0;
            row++;
        } else if (pair[1] == MOVE) {
            at += 2;
            x += number_at(self, at, 1);
            row += number_at(self, at + 1, 1);
        } else {
            at += ((size_t)pair[1] * self->bits + 15) / 16 * 2;
            for (size_t i = 0; at + 2 <= self->contents.size && i < pair[1]; i++) {
                put_pixel(self, x++, row, self->palette[index_at(self, pair + 2, i)]);
            }
        }
        if (row >= self->size.height) {
            return true;
        }
    }
    return vfd_decoder_damaged(self->file, "it ends too soon");
}

static bool read_pixels(reader *self)
{
    if (!vfd_decoder_check_unchanged(self->file, self->size)) {
        return false;
    }
    if (!vfd_pixmap_new(self->file->job, self->size, &self->pixmap)) {
        return false;
    }
    read_palette(self);
    if (self->compression == RLE8 || self->compression == RLE4) {
        return read_run_lengths(self);
    }
    read_masks(self);
    return read_rows(self);
}

static bool probe(vfd_picture_file *file, FILE *stream)
{
    reader self = {.file = file};
    const bool ok = read_header(&self, stream) && vfd_decoder_add_frame(file, 0);
    file->size = self.size;
    file->is_lossless_raster = true;
    vfd_buffer_release(&self.contents);
    return ok;
}

static bool decode(const vfd_picture_file *file, FILE *stream, vfd_row_sink sink)
{
    reader self = {.file = file};
    const bool ok = read_header(&self, stream) && read_pixels(&self) &&
                    vfd_decoder_emit(file->job, &self.pixmap, 0, sink);
    vfd_buffer_release(&self.contents);
    vfd_release(file->job, self.pixmap.pixels);
    return ok;
}

const vfd_decoder vfd_bmp_decoder = {"BMP", .probe = probe, .read = decode};
