/* Converts the operands, and shows and promises the results. */
#include <string.h>

#include "base/input.h"
#include "base/output.h"
#include "base/value.h"
#include "common/preview.h"
#include "vfdbmp/vfdbmp.h"

typedef VFD_LIST(artwork) gallery;

static void describe(request *asked, const artwork *picture)
{
    vfd_job *job = &asked->tool.job;
    const size_t count = picture->frames.count;
    const vfd_raster *dots = &picture->frames.items->dots;
    const int32_t ys = vfd_ys_of(dots->height);
    const size_t size = count * vfd_packed_size(request_packing(asked), dots->width, ys);
    vfd_note(job, VFD_FILE(picture->path), "%s%dx%d dots, YS %d, %s byte%s",
             count > 1 ? vfd_format(job, "%zu frames of ", count) : "", dots->width, dots->height,
             ys, vfd_count_text(job, size), vfd_plural(size));
}

static bool convert_one(request *asked, const vfd_strings *files, artwork *picture)
{
    cli *tool = &asked->tool;
    *picture = (artwork){.path = files->items[0]};
    if (asked->compare) {
        return vfd_picture_compare(&tool->job, tool->module, files, &asked->picture,
                                   &picture->frames, &picture->choices);
    }
    return vfd_picture_convert(&tool->job, VFD_NOWHERE, tool->module, files, &asked->picture,
                               &picture->frames);
}

static bool convert_all(request *asked, gallery *pictures)
{
    cli *tool = &asked->tool;
    const size_t step = asked->frames ? tool->operands.count : 1;
    for (size_t i = 0; i < tool->operands.count; i += step) {
        const vfd_strings files = {tool->operands.items + i, step, step};
        artwork picture;
        if (convert_one(asked, &files, &picture) && VFD_APPEND(&tool->job, pictures, picture)) {
            describe(asked, &picture);
        }
    }
    return tool->job.errors == 0 && pictures->count > 0;
}

static void emit_into_folder(request *asked, const gallery *pictures)
{
    static const char *const extensions[] = {
        [OUTPUT_BIN] = "bin", [OUTPUT_C] = "h", [OUTPUT_CMD] = "cmd"};
    cli *tool = &asked->tool;
    vfd_job *job = &tool->job;
    for (size_t i = 0; i < pictures->count; i++) {
        const artwork *picture = &pictures->items[i];
        const char *stem = vfd_path_stem(job, picture->path);
        emit_pictures(asked, picture, 1,
                      vfd_format(job, "%s/%s.%s", asked->folder,
                                 strcmp(stem, "-") == 0 ? "stdin" : stem,
                                 extensions[asked->output.format]));
    }
    if (job->errors == 0 && !(tool->werror && job->warnings > 0)) {
        vfd_output_make_directory(job, asked->folder);
    }
}

/* With --format cmd, a picture is shown in its place on the whole glass. */
static bool stage(request *asked, const vfd_raster *dots, vfd_raster *shown)
{
    return position_stage(&asked->tool, &asked->at, asked->output.format == OUTPUT_CMD, dots,
                          shown);
}

static void preview_one(request *asked, const vfd_raster_frames *stills)
{
    cli *tool = &asked->tool;
    vfd_preview_frame *frames = vfd_alloc(&tool->job, stills->count, sizeof *frames);
    bool ok = frames != NULL;
    for (size_t i = 0; ok && i < stills->count; i++) {
        frames[i] =
            (vfd_preview_frame){.brightness = VFD_FULL_BRIGHTNESS, .ms = stills->items[i].ms};
        ok = stage(asked, &stills->items[i].dots, &frames[i].dots);
    }
    if (ok) {
        preview_add(tool, asked->output.preview, tool->module, frames, stills->count);
    }
}

static void preview_several(request *asked, const gallery *pictures)
{
    cli *tool = &asked->tool;
    vfd_tile *tiles = vfd_alloc(&tool->job, pictures->count, sizeof *tiles);
    bool ok = tiles != NULL;
    for (size_t i = 0; ok && i < pictures->count; i++) {
        tiles[i].caption = vfd_path_stem(&tool->job, pictures->items[i].path);
        ok = stage(asked, &pictures->items[i].frames.items->dots, &tiles[i].dots);
    }
    if (ok) {
        preview_add_sheet(tool, asked->output.preview, tool->module, tiles, pictures->count);
    }
}

void convert_pictures(request *asked)
{
    gallery pictures = {0};
    if (!convert_all(asked, &pictures)) {
        return;
    }
    if (asked->folder) {
        emit_into_folder(asked, &pictures);
    } else if (asked->output.output) {
        emit_pictures(asked, pictures.items, pictures.count, asked->output.output);
    }
    if (asked->output.preview && pictures.count == 1) {
        preview_one(asked, &pictures.items->frames);
    } else if (asked->output.preview) {
        preview_several(asked, &pictures);
    }
    if (asked->compare) {
        const vfd_tiles *choices = &pictures.items->choices;
        preview_add_sheet(&asked->tool, asked->compare, asked->tool.module, choices->items,
                          choices->count);
    }
}
