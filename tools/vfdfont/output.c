/* Glyphs in the three formats: bare bytes, a C header, and a module's commands. */
#include "base/output.h"
#include "base/input.h"
#include "codegen/c_source.h"
#include "module/draw.h"
#include "vfdfont/vfdfont.h"

enum { NUMBERS_A_LINE = 8 };

static void add_cells(const vfd_module *module, const vfd_font *font, vfd_buffer *out)
{
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const vfd_bytes bytes = vfd_bitmap_bytes(module, &font->glyphs.items[i].bitmap);
        vfd_buffer_add(out, bytes.data, bytes.size);
    }
}

/* One font often serves in several cells, so the cell is part of the name. */
static const char *identifier_of(request *asked, vfd_size cell)
{
    vfd_job *job = &asked->tool.job;
    const char *name = asked->output.name;
    const char *stem = asked->file ? vfd_path_stem(job, asked->file) : "glyphs";
    return vfd_c_name(job,
                      name ? name : vfd_format(job, "%s_%dx%d", stem, cell.width, cell.height));
}

static void add_numbers(const vfd_font *font, bool codes, const char *name, vfd_buffer *out)
{
    vfd_buffer_printf(out, "\n/* The %s each glyph. */\nstatic const %s %s_%s[%zu] = {",
                      codes ? "code that --format cmd gives to" : "Unicode character of",
                      codes ? "uint16_t" : "uint32_t", name, codes ? "codes" : "characters",
                      font->glyphs.count);
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const vfd_glyph *glyph = &font->glyphs.items[i];
        vfd_buffer_printf(out, "%s0x%04X,", i % NUMBERS_A_LINE ? " " : "\n    ",
                          codes ? (uint32_t)glyph->code : glyph->character);
    }
    vfd_buffer_add_text(out, "\n};\n");
}

static void add_header(request *asked, const vfd_font *font, vfd_buffer *out)
{
    vfd_job *job = out->job;
    const vfd_module *module = asked->tool.module;
    const vfd_size cell = font->cell->size;
    const size_t each = vfd_cell_bytes(module, font->cell);
    const char *name = identifier_of(asked, cell);
    const char *macro = vfd_c_upper(job, name);
    vfd_c_begin(out, "vfdfont", name);
    vfd_buffer_printf(out,
                      "\n#define %s_WIDTH %d\n#define %s_HEIGHT %d\n#define %s_YS %d\n"
                      "#define %s_GLYPHS %zu\n#define %s_GLYPH_BYTES %zu\n",
                      macro, cell.width, macro, cell.height, macro, vfd_ys_of(cell.height), macro,
                      font->glyphs.count, macro, each);
    add_numbers(font, false, name, out);
    if (font->store == VFD_STORE_USER) {
        add_numbers(font, true, name, out);
    }
    vfd_buffer_printf(out, "\n/* The glyphs, for the %s. */\nstatic const uint8_t %s[%zu] = {\n",
                      module->title, name, each * font->glyphs.count);
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const vfd_glyph *glyph = &font->glyphs.items[i];
        vfd_buffer_printf(out, "    /* %s */\n", vfd_text_describe(job, glyph->character));
        vfd_c_bytes(out, vfd_bitmap_bytes(module, &glyph->bitmap));
    }
    vfd_buffer_add_text(out, "};\n");
    vfd_c_end(out);
}

void emit_glyphs(request *asked, vfd_font *font)
{
    vfd_job *job = &asked->tool.job;
    const vfd_module *module = asked->tool.module;
    vfd_emitter out = vfd_emitter_new(job, module, VFD_NOWHERE);
    if (asked->output.format == OUTPUT_C) {
        add_header(asked, font, &out.bytes);
    } else if (asked->output.format == OUTPUT_CMD) {
        const vfd_assets assets = assets_of(font);
        module->draw_ops->define_glyphs(&out, &assets);
    } else {
        add_cells(module, font, &out.bytes);
    }
    vfd_output_add(job, asked->output.output, vfd_buffer_bytes(&out.bytes));
}
