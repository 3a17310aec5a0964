/* --text: a label, which is a picture and comes in the formats of one. */
#include "base/output.h"
#include "base/value.h"
#include "codegen/array_header.h"
#include "common/preview.h"
#include "vfdfont/vfdfont.h"

static void write_label(font_command *options, const vfd_bitmap *bitmap)
{
    vfd_job *job = &options->tool.job;
    const vfd_module *module = options->tool.module;
    vfd_buffer out = {.job = job};
    if (options->output.format == OUTPUT_C) {
        vfd_label_header_write(&options->output.header, module, options->label.text, bitmap, &out);
    } else if (options->output.format == OUTPUT_BIN) {
        const vfd_bytes bytes = vfd_bitmap_bytes(module, bitmap);
        vfd_buffer_add(&out, bytes.data, bytes.size);
    } else {
        position_draw(&options->tool, VFD_NOWHERE, &options->at, bitmap, &out);
    }
    vfd_output_add(job, options->output.output, vfd_buffer_bytes(&out));
}

void make_label(font_command *options)
{
    cli *tool = &options->tool;
    vfd_job *job = &tool->job;
    options->label.font = options->file;
    options->label.font_options = options->glyphs.font_options;
    options->label.height = options->glyphs.height;
    vfd_label label = {.settings = &options->label};
    if (!vfd_labels_render(job, tool->module, &label, 1)) {
        return;
    }
    const vfd_bitmap bitmap = vfd_bitmap_from_raster(job, tool->module, &label.dots);
    vfd_raster unpacked;
    if (!bitmap.data || !vfd_bitmap_to_raster(job, tool->module, &bitmap, &unpacked)) {
        return;
    }
    const size_t size = vfd_bitmap_bytes(tool->module, &bitmap).size;
    vfd_note(job, VFD_FILE(options->file), "a label of %dx%d dots, YS %d, %s byte%s%s",
             bitmap.width, bitmap.height, bitmap.ys, vfd_count_text(job, size), vfd_plural(size),
             describe_sizing(job, label.sizing));
    if (options->output.output) {
        write_label(options, &bitmap);
    }
    const bool commands = options->output.format == OUTPUT_CMD;
    vfd_preview_frame shown = {.brightness = VFD_FULL_BRIGHTNESS};
    if (options->output.preview &&
        position_stage(tool, &options->at, commands, &unpacked, &shown.dots)) {
        preview_add(tool, options->output.preview, tool->module, &shown, 1);
    }
    if (options->exported) {
        preview_add_plain(tool, options->exported, &unpacked);
    }
}
