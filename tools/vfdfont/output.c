/* Glyphs in the three formats: raw bytes, a C header, and a module's commands. */
#include "base/output.h"
#include "codegen/array_header.h"
#include "module/draw.h"
#include "vfdfont/vfdfont.h"

static void add_cells(const vfd_module *module, const vfd_font *font, vfd_buffer *out)
{
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const vfd_bytes bytes = vfd_bitmap_bytes(module, &font->glyphs.items[i].bitmap);
        vfd_buffer_add(out, bytes.data, bytes.size);
    }
}

void write_glyphs(font_command *options, vfd_font *font)
{
    vfd_job *job = &options->tool.job;
    const vfd_module *module = options->tool.module;
    vfd_emitter out = vfd_emitter_new(job, module, VFD_NOWHERE);
    if (options->output.format == OUTPUT_C) {
        vfd_font_header_write(&options->output.header, module, options->file, font, &out.bytes);
    } else if (options->output.format == OUTPUT_CMD) {
        const vfd_assets assets = assets_of(font);
        module->draw_ops->define_glyphs(&out, &assets);
    } else {
        add_cells(module, font, &out.bytes);
    }
    vfd_output_add(job, options->output.output, vfd_buffer_bytes(&out.bytes));
}
