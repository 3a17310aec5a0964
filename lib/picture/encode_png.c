#include "picture/encode_png.h"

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

static bool encode(png_structp png, png_infop info, vfd_size size, const uint8_t *pixels,
                   const png_color *palette, int32_t colours)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png, info, (png_uint_32)size.width, (png_uint_32)size.height, palette ? 8 : 1,
                 palette ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (palette) {
        png_set_PLTE(png, info, palette, colours);
    }
    png_write_info(png, info);
    png_set_packing(png);
    for (size_t y = 0; y < (size_t)size.height; y++) {
        png_write_row(png, pixels + y * (size_t)size.width);
    }
    png_write_end(png, NULL);
    return true;
}

bool vfd_png_write(vfd_job *job, vfd_size size, const uint8_t *pixels, const png_color *palette,
                   int32_t colours, vfd_buffer *out)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, job, fail, ignore);
    png_infop info = png_create_info_struct(png);
    if (!info) {
        png_destroy_write_struct(&png, NULL);
        return vfd_error(job, VFD_NOWHERE, "out of memory\nAllow the tool more memory.");
    }
    png_set_write_fn(png, out, add_bytes, flush);
    const bool ok = encode(png, info, size, pixels, palette, colours);
    png_destroy_write_struct(&png, &info);
    return ok;
}
