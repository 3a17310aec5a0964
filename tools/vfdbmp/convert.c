/* Converts the operands, and queues the outputs and previews. */
#include <string.h>

#include "base/input.h"
#include "base/output.h"
#include "base/value.h"
#include "common/preview.h"
#include "vfdbmp/vfdbmp.h"

typedef VFD_LIST(bmp_picture) picture_list;

static void describe(bmp_options *options, const bmp_picture *picture)
{
    vfd_job *job = &options->tool.job;
    const size_t count = picture->frames.count;
    const vfd_raster *dots = &picture->frames.items->dots;
    const int32_t ys = vfd_ys_of(dots->height);
    const size_t size = count * vfd_packed_size(bmp_packing(options), dots->width, ys);
    vfd_note(job, VFD_FILE(picture->path), "%s%dx%d dots, YS %d, %s byte%s",
             count > 1 ? vfd_format(job, "%zu frames of ", count) : "", dots->width, dots->height,
             ys, vfd_count_text(job, size), vfd_plural(size));
}

static bool convert_one(bmp_options *options, const vfd_strings *files, bmp_picture *picture)
{
    cli *tool = &options->tool;
    *picture = (bmp_picture){.path = files->items[0]};
    if (options->compare) {
        return vfd_picture_compare(&tool->job, tool->module, files, &options->picture,
                                   &picture->frames, &picture->choices);
    }
    return vfd_picture_convert(&tool->job, VFD_NOWHERE, tool->module, files, &options->picture,
                               &picture->frames);
}

static bool convert_all(bmp_options *options, picture_list *pictures)
{
    cli *tool = &options->tool;
    const size_t step = options->frames ? tool->operands.count : 1;
    for (size_t i = 0; i < tool->operands.count; i += step) {
        const vfd_strings files = {tool->operands.items + i, step, step};
        bmp_picture picture;
        if (convert_one(options, &files, &picture) && VFD_APPEND(&tool->job, pictures, picture)) {
            describe(options, &picture);
        }
    }
    return tool->job.errors == 0 && pictures->count > 0;
}

static void emit_into_directory(bmp_options *options, const picture_list *pictures)
{
    static const char *const extensions[] = {
        [OUTPUT_BIN] = "bin", [OUTPUT_C] = "h", [OUTPUT_CMD] = "cmd"};
    cli *tool = &options->tool;
    vfd_job *job = &tool->job;
    for (size_t i = 0; i < pictures->count; i++) {
        const bmp_picture *picture = &pictures->items[i];
        const char *stem = vfd_path_stem(job, picture->path);
        emit_pictures(options, picture, 1,
                      vfd_format(job, "%s/%s.%s", options->directory,
                                 strcmp(stem, "-") == 0 ? "stdin" : stem,
                                 extensions[options->output.format]));
    }
    if (!cli_has_failed(tool)) {
        vfd_output_make_directory(job, options->directory);
    }
}

/* With --format cmd, a picture is shown in its place on the whole display. */
static bool place_for_preview(bmp_options *options, const vfd_raster *dots, vfd_raster *shown)
{
    return position_stage(&options->tool, &options->at, options->output.format == OUTPUT_CMD, dots,
                          shown);
}

static void preview_one(bmp_options *options, const vfd_raster_frames *converted)
{
    cli *tool = &options->tool;
    vfd_preview_frame *frames = vfd_alloc(&tool->job, converted->count, sizeof *frames);
    bool ok = frames != NULL;
    for (size_t i = 0; ok && i < converted->count; i++) {
        frames[i] =
            (vfd_preview_frame){.brightness = VFD_FULL_BRIGHTNESS, .ms = converted->items[i].ms};
        ok = place_for_preview(options, &converted->items[i].dots, &frames[i].dots);
    }
    if (ok) {
        preview_add(tool, options->output.preview, tool->module, frames, converted->count);
    }
}

static void preview_several(bmp_options *options, const picture_list *pictures)
{
    cli *tool = &options->tool;
    vfd_tile *tiles = vfd_alloc(&tool->job, pictures->count, sizeof *tiles);
    bool ok = tiles != NULL;
    for (size_t i = 0; ok && i < pictures->count; i++) {
        tiles[i].caption = vfd_path_stem(&tool->job, pictures->items[i].path);
        ok = place_for_preview(options, &pictures->items[i].frames.items->dots, &tiles[i].dots);
    }
    if (ok) {
        preview_add_sheet(tool, options->output.preview, tool->module, tiles, pictures->count);
    }
}

void convert_pictures(bmp_options *options)
{
    picture_list pictures = {0};
    if (!convert_all(options, &pictures)) {
        return;
    }
    if (options->directory) {
        emit_into_directory(options, &pictures);
    } else if (options->output.output) {
        emit_pictures(options, pictures.items, pictures.count, options->output.output);
    }
    if (options->output.preview && pictures.count == 1) {
        preview_one(options, &pictures.items->frames);
    } else if (options->output.preview) {
        preview_several(options, &pictures);
    }
    if (options->compare) {
        const vfd_tiles *choices = &pictures.items->choices;
        preview_add_sheet(&options->tool, options->compare, options->tool.module, choices->items,
                          choices->count);
    }
}
