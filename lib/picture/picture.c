#include "picture/picture.h"

#include "picture/converter.h"
#include "picture/formats/encode_png.h"
#include "picture/frame_source.h"

static void warn_of_file(const vfd_picture_file *file)
{
    for (size_t i = 0; i < file->warnings.count; i++) {
        const vfd_file_warning *warning = &file->warnings.items[i];
        vfd_warning(file->job, vfd_picture_file_location(file), "%s\n%s", warning->text,
                    warning->hint);
    }
}

static bool convert(vfd_frame_source *opened, const vfd_module *module,
                    const vfd_picture_settings *settings, vfd_raster_frames *frames,
                    vfd_tiles *tiles)
{
    for (size_t i = 0; i < opened->files.count; i++) {
        const vfd_picture_file *file = &opened->files.items[i];
        warn_of_file(file);
        if (file->has_unread_frames) {
            vfd_warning(file->job, vfd_picture_file_location(file),
                        "only the still picture of an animated PNG is read\n"
                        "Export it as a GIF, a WebP, a sprite sheet, or a file for each frame.");
        }
    }
    return vfd_convert_source(&opened->source, module, settings, frames, tiles);
}

bool vfd_picture_convert_reusing(vfd_job *job, vfd_location from, const vfd_module *module,
                                 const vfd_strings *files, const vfd_picture_settings *settings,
                                 vfd_picture_file *cached, vfd_raster_frames *frames)
{
    vfd_frame_source opened;
    const bool ok = vfd_frame_source_open(job, from, files, settings, cached, &opened) &&
                    convert(&opened, module, settings, frames, NULL);
    vfd_frame_source_close(&opened, cached);
    return ok;
}

bool vfd_picture_convert(vfd_job *job, vfd_location from, const vfd_module *module,
                         const vfd_strings *files, const vfd_picture_settings *settings,
                         vfd_raster_frames *frames)
{
    return vfd_picture_convert_reusing(job, from, module, files, settings, NULL, frames);
}

bool vfd_picture_compare(vfd_job *job, const vfd_module *module, const vfd_strings *files,
                         const vfd_picture_settings *settings, vfd_raster_frames *frames,
                         vfd_tiles *tiles)
{
    vfd_frame_source opened;
    const bool ok = vfd_frame_source_open(job, VFD_NOWHERE, files, settings, NULL, &opened) &&
                    convert(&opened, module, settings, frames, tiles);
    vfd_frame_source_close(&opened, NULL);
    return ok;
}

bool vfd_picture_read_dots(vfd_job *job, vfd_location from, const char *path, vfd_raster *dots)
{
    vfd_picture_settings settings = vfd_picture_defaults();
    settings.pick = (vfd_pick){1, 1};
    vfd_frame_source opened;
    vfd_converter converter = {.source = &opened.source};
    const bool ok =
        vfd_frame_source_open(job, from, &(vfd_strings){&path, 1, 1}, &settings, NULL, &opened) &&
        vfd_converter_open(&opened.source, NULL, &settings, &converter) &&
        vfd_converter_render(&converter, 0, dots);
    if (ok) {
        warn_of_file(opened.files.items);
    }
    if (ok && vfd_converter_has_light_border(&converter) &&
        vfd_raster_count_lit(dots) * 2 > vfd_tones_dots(&converter.tones)) {
        vfd_note(job, from,
                 "'%s' has a light background, so that is lit and the drawing is dark\n"
                 "For lit glyphs, draw in white on black, or on a transparent background.",
                 path);
    }
    vfd_converter_close(&converter);
    vfd_frame_source_close(&opened, NULL);
    return ok;
}

bool vfd_picture_write_dots(vfd_job *job, const vfd_raster *dots, vfd_buffer *out)
{
    return vfd_png_write(job, (vfd_size){dots->width, dots->height}, dots->dots, NULL, 0, out);
}
