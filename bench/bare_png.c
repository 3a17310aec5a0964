/* bench-bare-png FILE: the least that reading a PNG can cost. Each row is decoded and dropped. */
#include <png.h>

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) {
        fputs("Usage: bench-bare-png FILE\n", stderr);
        return 2;
    }
    /* With no handler, libpng prints an error and aborts. */
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_read_info(png, info);
    png_bytep row = png_malloc(png, png_get_rowbytes(png, info));
    for (png_uint_32 y = png_get_image_height(png, info); y > 0; y--) {
        png_read_row(png, row, NULL);
    }
    png_read_end(png, NULL);
    png_free(png, row);
    png_destroy_read_struct(&png, &info, NULL);
    fclose(file);
    return 0;
}
