#include "picture/picture.h"

#include <string.h>

#include "picture/converter.h"
#include "picture/encode_png.h"

/* The different cells of a raster that are not all dark, as far as `limit`. */
static size_t count_cells(vfd_job *job, const vfd_raster *dots, size_t limit)
{
    vfd_buffer bytes = {.job = job};
    vfd_raster_pack(dots, VFD_PACK_CELLS, &bytes);
    VFD_LIST(uint64_t) seen = {0};
    for (size_t at = 0; at < bytes.size && seen.count < limit; at += VFD_BYTE_DOTS) {
        uint64_t cell = 0;
        memcpy(&cell, bytes.data + at, sizeof cell);
        size_t i = 0;
        while (i < seen.count && seen.items[i] != cell) {
            i++;
        }
        if (cell != 0 && i == seen.count && !VFD_APPEND(job, &seen, cell)) {
            break;
        }
    }
    vfd_buffer_release(&bytes);
    vfd_release(job, seen.items);
    return seen.count;
}

/* A character module shows a picture as user glyphs, of which it has few. */
static bool check_cells(const vfd_converter *converter, const vfd_module *module, int32_t frame,
                        const vfd_raster *dots)
{
    enum { COUNTED = 1000 };
    vfd_job *job = converter->frame_source.job;
    const size_t cells = module->packing == VFD_PACK_CELLS ? count_cells(job, dots, COUNTED) : 0;
    if (cells == 0 || cells <= (size_t)module->default_cell->slots) {
        return true;
    }
    const int32_t slots = module->default_cell->slots;
    const int32_t safe_width = slots / vfd_ys_of(dots->height) * VFD_CELL_DOTS;
    return vfd_error(job, converter->frame_source.location,
                     "%s has %s%zu different cells, and the %s can show %d\n"
                     "Make it simpler or smaller; %s always fits.",
                     converter->frame_source.count > 1
                         ? vfd_format(job, "frame %d", converter->frame_source.skipped + frame + 1)
                         : "the picture",
                     cells == COUNTED ? "at least " : "", cells, module->title, slots,
                     vfd_picture_spell(job, converter->frame_source.location, "width",
                                       vfd_format(job, "%d", safe_width)));
}

static bool render_frames(const vfd_converter *converter, const vfd_module *module,
                          vfd_raster_frames *frames)
{
    size_t lit = 0;
    for (int32_t i = 0; i < converter->frame_source.count; i++) {
        vfd_raster_frame rendered = {.ms = converter->frame_source.delays[i]};
        if (!vfd_converter_render(converter, i, &rendered.dots) ||
            !check_cells(converter, module, i, &rendered.dots) ||
            !VFD_APPEND(converter->frame_source.job, frames, rendered)) {
            return false;
        }
        lit += vfd_raster_count_lit(&rendered.dots);
    }
    vfd_converter_diagnose(converter, lit);
    return true;
}

bool vfd_picture_convert(vfd_job *job, vfd_location from, const vfd_module *module,
                         const vfd_strings *files, const vfd_picture_settings *settings,
                         vfd_raster_frames *frames)
{
    vfd_converter converter;
    const bool ok = vfd_converter_open(job, from, module, files, settings, &converter) &&
                    render_frames(&converter, module, frames);
    vfd_converter_close(&converter);
    return ok;
}

bool vfd_picture_compare(vfd_job *job, const vfd_module *module, const vfd_strings *files,
                         const vfd_picture_settings *settings, vfd_raster_frames *frames,
                         vfd_tiles *tiles)
{
    vfd_converter converter;
    const bool ok = vfd_converter_open(job, VFD_NOWHERE, module, files, settings, &converter) &&
                    render_frames(&converter, module, frames) &&
                    vfd_converter_compare(&converter, tiles);
    vfd_converter_close(&converter);
    return ok;
}

bool vfd_picture_read_dots(vfd_job *job, vfd_location from, const char *path, vfd_raster *dots)
{
    vfd_picture_settings settings = vfd_picture_defaults();
    settings.pick = (vfd_pick){1, 1};
    vfd_converter converter;
    const bool ok =
        vfd_converter_open(job, from, NULL, &(vfd_strings){&path, 1, 1}, &settings, &converter) &&
        vfd_converter_render(&converter, 0, dots);
    if (ok && vfd_converter_has_light_background(&converter) &&
        vfd_raster_count_lit(dots) * 2 > vfd_tones_dots(&converter.tones)) {
        vfd_note(job, from,
                 "'%s' has a light ground, so that is lit and the drawing is dark\n"
                 "For lit glyphs, draw in white on black, or on a transparent ground.",
                 path);
    }
    vfd_converter_close(&converter);
    return ok;
}

bool vfd_picture_write_dots(vfd_job *job, const vfd_raster *dots, vfd_buffer *out)
{
    return vfd_png_write(job, (vfd_size){dots->width, dots->height}, dots->dots, NULL, 0, out);
}
