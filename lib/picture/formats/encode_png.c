#include "picture/formats/encode_png.h"

#include <png.h>

#include "base/message.h"

static void fail(png_structp png, png_const_charp reason)
{
    vfd_error(png_get_error_ptr(png), VFD_NOWHERE,
              "cannot make a PNG: %s\nUse a smaller picture, or allow the tool more memory.",
              reason);
    png_longjmp(png, 1);
}

static void ignore(png_structp png, png_const_charp warning)
{
    (void)png;
    (void)warning;
}

static void add_bytes(png_structp png, png_bytep data, size_t size)
{
    vfd_buffer_add(png_get_io_ptr(png), data, size);
}

static void flush(png_structp png)
{
    (void)png;
}

typedef struct {
    vfd_size size;
    const uint8_t *pixels;
    size_t pixel_size;
    int depth, type;
    png_color palette[PNG_MAX_PALETTE_LENGTH];
    int colours;
} picture;

static bool encode(png_structp png, png_infop info, const picture *source)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png, info, (png_uint_32)source->size.width, (png_uint_32)source->size.height,
                 source->depth, source->type, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    if (source->colours > 0) {
        png_set_PLTE(png, info, source->palette, source->colours);
    }
    png_write_info(png, info);
    png_set_packing(png);
    if (source->type == PNG_COLOR_TYPE_RGB) {
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    }
    for (size_t y = 0; y < (size_t)source->size.height; y++) {
        png_write_row(png, source->pixels + y * (size_t)source->size.width * source->pixel_size);
    }
    png_write_end(png, NULL);
    return true;
}

static bool write_picture(vfd_job *job, const picture *source, vfd_buffer *out)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, job, fail, ignore);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        png_destroy_write_struct(&png, NULL);
        return vfd_error_no_memory(job);
    }
    png_set_write_fn(png, out, add_bytes, flush);
    const bool ok = encode(png, info, source);
    png_destroy_write_struct(&png, &info);
    return ok;
}

bool vfd_png_write(vfd_job *job, vfd_size size, const uint8_t *pixels, const vfd_rgba *palette,
                   int32_t colours, vfd_buffer *out)
{
    picture source = {size, pixels, 1, .depth = 1, .type = PNG_COLOR_TYPE_GRAY, .colours = colours};
    if (palette) {
        source.depth = 8;
        source.type = PNG_COLOR_TYPE_PALETTE;
        for (int32_t i = 0; i < colours; i++) {
            source.palette[i] = (png_color){palette[i].red, palette[i].green, palette[i].blue};
        }
    }
    return write_picture(job, &source, out);
}

bool vfd_png_write_colour(vfd_job *job, const vfd_pixmap *pixmap, vfd_buffer *out)
{
    const picture source = {pixmap->size, (const uint8_t *)pixmap->pixels, sizeof(vfd_rgba),
                            .depth = 8, .type = PNG_COLOR_TYPE_RGB};
    return write_picture(job, &source, out);
}
