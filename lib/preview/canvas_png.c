#include "preview/canvas_png.h"

#include "picture/formats/encode_png.h"

static void fill_palette(vfd_rgba *palette)
{
    for (int32_t i = 0; i < VFD_COLOURS; i++) {
        const vfd_colour colour = vfd_canvas_colour(i);
        palette[i] = (vfd_rgba){colour.red, colour.green, colour.blue, UINT8_MAX};
    }
}

bool vfd_canvas_png(vfd_job *job, const vfd_canvas *canvas, vfd_buffer *out)
{
    vfd_rgba palette[VFD_COLOURS];
    fill_palette(palette);
    return vfd_png_write(job, (vfd_size){canvas->width, canvas->height}, canvas->pixels, palette,
                         VFD_COLOURS, out);
}

bool vfd_canvas_png_with(vfd_job *job, const vfd_canvas *canvas, const vfd_pixmap *picture,
                         vfd_rect area, vfd_buffer *out)
{
    vfd_rgba palette[VFD_COLOURS];
    fill_palette(palette);
    vfd_pixmap pixmap;
    if (!vfd_pixmap_new(job, (vfd_size){canvas->width, canvas->height}, &pixmap)) {
        return false;
    }
    for (size_t i = 0; i < vfd_area_of(pixmap.size); i++) {
        pixmap.pixels[i] = palette[canvas->pixels[i]];
    }
    for (int32_t y = 0; y < area.height; y++) {
        for (int32_t x = 0; x < area.width; x++) {
            *vfd_pixmap_at(&pixmap, area.x + x, area.y + y) =
                *vfd_pixmap_at(picture, (int32_t)((int64_t)x * picture->size.width / area.width),
                               y * picture->size.height / area.height);
        }
    }
    const bool ok = vfd_png_write_colour(job, &pixmap, out);
    vfd_release(job, pixmap.pixels);
    return ok;
}
