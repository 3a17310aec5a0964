/* --text: a label, which is a picture and comes in the formats of one. */
#include "base/output.h"
#include "base/value.h"
#include "codegen/c_source.h"
#include "common/preview.h"
#include "vfdfont/vfdfont.h"

enum { NAME_LIMIT = 48 };

static void add_header(request *asked, const vfd_bitmap *bitmap, vfd_buffer *out)
{
    vfd_job *job = out->job;
    const vfd_module *module = asked->tool.module;
    const char *text = asked->label.text;
    const char *usual = vfd_format(job, "label_%.*s", NAME_LIMIT, vfd_c_suffix(job, text));
    const char *name = vfd_c_name(job, asked->output.name ? asked->output.name : usual);
    const char *macro = vfd_c_upper(job, name);
    vfd_c_begin(out, "vfdfont", name);
    vfd_buffer_printf(out,
                      "\n/* \"%s\", for the %s. */\n"
                      "#define %s_WIDTH %d\n#define %s_HEIGHT %d\n#define %s_YS %d\n",
                      vfd_c_comment(job, text), module->title, macro, bitmap->width, macro,
                      bitmap->height, macro, bitmap->ys);
    vfd_c_array(out, name, vfd_bitmap_bytes(module, bitmap));
    vfd_c_end(out);
}

static void emit(request *asked, const vfd_bitmap *bitmap)
{
    vfd_job *job = &asked->tool.job;
    const vfd_module *module = asked->tool.module;
    vfd_buffer out = {.job = job};
    if (asked->output.format == OUTPUT_C) {
        add_header(asked, bitmap, &out);
    } else if (asked->output.format == OUTPUT_BIN) {
        const vfd_bytes bytes = vfd_bitmap_bytes(module, bitmap);
        vfd_buffer_add(&out, bytes.data, bytes.size);
    } else {
        position_draw(&asked->tool, VFD_NOWHERE, &asked->at, bitmap, &out);
    }
    vfd_output_add(job, asked->output.output, vfd_buffer_bytes(&out));
}

void make_label(request *asked)
{
    cli *tool = &asked->tool;
    vfd_job *job = &tool->job;
    asked->label.font = asked->file;
    asked->label.font_options = asked->glyphs.font_options;
    vfd_raster dots;
    if (!vfd_label_render(job, VFD_NOWHERE, tool->module, &asked->label, &dots)) {
        return;
    }
    const vfd_bitmap bitmap = vfd_bitmap_from_raster(job, tool->module, &dots);
    vfd_raster unpacked;
    if (!bitmap.data || !vfd_bitmap_to_raster(job, tool->module, &bitmap, &unpacked)) {
        return;
    }
    const size_t size = vfd_bitmap_bytes(tool->module, &bitmap).size;
    vfd_note(job, VFD_FILE(asked->file), "a label of %dx%d dots, YS %d, %s byte%s", bitmap.width,
             bitmap.height, bitmap.ys, vfd_count_text(job, size), vfd_plural(size));
    if (asked->output.output) {
        emit(asked, &bitmap);
    }
    const bool commands = asked->output.format == OUTPUT_CMD;
    vfd_preview_frame shown = {.brightness = VFD_FULL_BRIGHTNESS};
    if (asked->output.preview &&
        position_stage(tool, &asked->at, commands, &unpacked, &shown.dots)) {
        preview_add(tool, asked->output.preview, tool->module, &shown, 1);
    }
    if (asked->exported) {
        preview_add_plain(tool, asked->exported, &unpacked);
    }
}
