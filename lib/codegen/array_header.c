#include "codegen/array_header.h"

#include <string.h>

#include "base/input.h"
#include "base/text.h"
#include "codegen/c_source.h"

typedef struct {
    vfd_job *job;
    vfd_buffer *out;
    const vfd_header_options *options;
} header_writer;

static const char *choose_name(const header_writer *self, const char *default_name)
{
    if (self->options->name) {
        return vfd_c_name(self->job, self->options->name);
    }
    return vfd_c_name(self->job, default_name);
}

static void begin_header(const header_writer *self, const char *tool, const char *name)
{
    vfd_c_begin(self->out, tool, name);
    if (self->options->progmem) {
        vfd_buffer_add_text(
            self->out, "\n/* On AVR, read these arrays with pgm_read_byte() or memcpy_P(). */\n"
                       "#ifndef VFD_PROGMEM\n"
                       "#ifdef __AVR__\n"
                       "#define VFD_PROGMEM __attribute__((__progmem__))\n"
                       "#else\n"
                       "#define VFD_PROGMEM\n"
                       "#endif\n"
                       "#endif\n");
    }
}

/* Opens an array of unsigned integers of `bits` each. */
static void begin_array(const header_writer *self, size_t bits, const char *name, size_t count)
{
    const size_t size = bits / 8 * count;
    if (size > VFD_AVR_ARRAY_LIMIT) {
        vfd_buffer_add_text(self->out,
                            vfd_c_avr_array_error(self->job, name, size,
                                                  "Make it smaller, or store it in the module."));
    }
    vfd_buffer_printf(self->out, "static const uint%zu_t %s[%zu]%s = {\n", bits, name, count,
                      self->options->progmem ? " VFD_PROGMEM" : "");
}

static void add_byte_array(const header_writer *self, const char *name, vfd_bytes bytes)
{
    begin_array(self, 8, name, bytes.size);
    vfd_c_bytes(self->out, bytes);
    vfd_buffer_add_text(self->out, "};\n");
}

static void add_macro(const header_writer *self, const char *name, const char *suffix, size_t value)
{
    vfd_buffer_printf(self->out, "#define %s_%s %zu\n", vfd_c_upper(self->job, name), suffix,
                      value);
}

static void add_size_macros(const header_writer *self, const char *name, vfd_size size)
{
    add_macro(self, name, "WIDTH", (size_t)size.width);
    add_macro(self, name, "HEIGHT", (size_t)size.height);
    add_macro(self, name, "YS", (size_t)vfd_ys_of(size.height));
}

/* The arrays of one picture. For a still picture, both have the same name. */
typedef struct {
    const char *bytes, *delays;
} picture_names;

static picture_names name_picture(const header_writer *self, const vfd_header_picture *picture)
{
    const char *stem = "picture";
    if (strcmp(picture->path, "-") != 0) {
        stem = vfd_path_stem(self->job, picture->path);
    }
    const char *name = choose_name(self, stem);
    if (picture->frames->count > 1) {
        return (picture_names){name, vfd_format(self->job, "%s_ms", name)};
    }
    return (picture_names){name, name};
}

/* A name that both pictures need, or NULL. */
static const char *shared_name(picture_names later, picture_names earlier)
{
    if (strcmp(later.bytes, earlier.bytes) == 0 || strcmp(later.bytes, earlier.delays) == 0) {
        return later.bytes;
    }
    if (strcmp(later.delays, earlier.bytes) == 0) {
        return later.delays;
    }
    return NULL;
}

static void add_delays(const header_writer *self, const char *name, const vfd_raster_frames *frames)
{
    vfd_c_list list = {self->out, .per_line = 12};
    begin_array(self, 32, name, frames->count);
    for (size_t i = 0; i < frames->count; i++) {
        vfd_c_list_add(&list, "%d", frames->items[i].ms);
    }
    vfd_c_list_end(&list);
}

static void add_picture(const header_writer *self, picture_names names,
                        const vfd_raster_frames *frames, vfd_packing packing)
{
    static const char *const packings[] = {
        [VFD_PACK_TOP_D7] = "Columns from the left, YS bytes each, with the top dot in bit 7",
        [VFD_PACK_TOP_D0] = "Columns from the left, YS bytes each, with the top dot in bit 0",
        [VFD_PACK_CELLS] = "Columns of YS cells from the left; a cell is 8 rows, left dot in bit 4",
    };
    const vfd_raster *first = &frames->items[0].dots;
    vfd_buffer bytes = {.job = self->job};
    for (size_t i = 0; i < frames->count; i++) {
        vfd_raster_pack(&frames->items[i].dots, packing, &bytes);
    }
    vfd_buffer_printf(self->out, "\n/* %s. */\n", packings[packing]);
    add_size_macros(self, names.bytes, (vfd_size){first->width, first->height});
    if (frames->count > 1) {
        add_macro(self, names.bytes, "FRAMES", frames->count);
        add_macro(self, names.bytes, "FRAME_BYTES", bytes.size / frames->count);
        add_delays(self, names.delays, frames);
    }
    add_byte_array(self, names.bytes, vfd_buffer_bytes(&bytes));
    vfd_buffer_release(&bytes);
}

bool vfd_picture_header_write(const vfd_header_options *options, const vfd_header_picture *pictures,
                              size_t count, vfd_packing packing, vfd_buffer *out)
{
    const header_writer self = {out->job, out, options};
    const size_t errors = self.job->errors;
    picture_names *names = vfd_alloc(self.job, count, sizeof *names);
    if (!names) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        names[i] = name_picture(&self, &pictures[i]);
        for (size_t j = 0; j < i; j++) {
            const char *shared = shared_name(names[i], names[j]);
            if (shared) {
                vfd_error(self.job, VFD_NOWHERE,
                          "'%s' and '%s' both need the C name %s\nRename one.", pictures[j].path,
                          pictures[i].path, shared);
                break;
            }
        }
    }
    begin_header(&self, "vfdbmp", names[0].bytes);
    for (size_t i = 0; i < count; i++) {
        add_picture(&self, names[i], pictures[i].frames, packing);
    }
    vfd_c_end(out);
    return self.job->errors == errors;
}

static void add_characters(const header_writer *self, const char *name, const vfd_font *font)
{
    vfd_c_list list = {self->out, .per_line = 8};
    vfd_buffer_add_text(self->out, "\n/* The Unicode character of each glyph. */\n");
    begin_array(self, 32, vfd_format(self->job, "%s_characters", name), font->glyphs.count);
    for (size_t i = 0; i < font->glyphs.count; i++) {
        vfd_c_list_add(&list, "0x%04X", font->glyphs.items[i].character);
    }
    vfd_c_list_end(&list);
}

static void add_codes(const header_writer *self, const char *name, const vfd_font *font)
{
    vfd_c_list list = {self->out, .per_line = 8};
    vfd_buffer_add_text(self->out, "\n/* The code that --format cmd gives to each glyph. */\n");
    begin_array(self, 16, vfd_format(self->job, "%s_codes", name), font->glyphs.count);
    for (size_t i = 0; i < font->glyphs.count; i++) {
        vfd_c_list_add(&list, "0x%04X", (uint32_t)font->glyphs.items[i].code);
    }
    vfd_c_list_end(&list);
}

static size_t glyph_size(const vfd_module *module, const vfd_glyph *glyph)
{
    return vfd_bitmap_bytes(module, &glyph->bitmap).size;
}

static size_t font_size(const vfd_module *module, const vfd_font *font)
{
    size_t size = 0;
    for (size_t i = 0; i < font->glyphs.count; i++) {
        size += glyph_size(module, &font->glyphs.items[i]);
    }
    return size;
}

static void add_widths(const header_writer *self, const char *name, const vfd_font *font)
{
    vfd_c_list list = {self->out, .per_line = 16};
    vfd_buffer_add_text(self->out, "\n/* The width of each glyph, spacing included. */\n");
    begin_array(self, 8, vfd_format(self->job, "%s_widths", name), font->glyphs.count);
    for (size_t i = 0; i < font->glyphs.count; i++) {
        vfd_c_list_add(&list, "%d", font->glyphs.items[i].bitmap.width);
    }
    vfd_c_list_end(&list);
}

static void add_offsets(const header_writer *self, const vfd_module *module, const char *name,
                        const vfd_font *font)
{
    vfd_c_list list = {self->out, .per_line = 12};
    size_t offset = 0;
    vfd_buffer_printf(self->out, "\n/* Where each glyph starts in %s[]. */\n", name);
    begin_array(self, 32, vfd_format(self->job, "%s_offsets", name), font->glyphs.count);
    for (size_t i = 0; i < font->glyphs.count; i++) {
        vfd_c_list_add(&list, "%zu", offset);
        offset += glyph_size(module, &font->glyphs.items[i]);
    }
    vfd_c_list_end(&list);
}

/* One font is often converted to several sizes, so the size is part of the name. */
static const char *name_font(const header_writer *self, const char *path, const vfd_font *font)
{
    const char *stem = path ? vfd_path_stem(self->job, path) : "glyphs";
    if (vfd_font_is_proportional(font)) {
        return choose_name(self, vfd_format(self->job, "%s_%d", stem, font->height));
    }
    const vfd_size cell = font->cell->size;
    return choose_name(self, vfd_format(self->job, "%s_%dx%d", stem, cell.width, cell.height));
}

void vfd_font_header_write(const vfd_header_options *options, const vfd_module *module,
                           const char *path, const vfd_font *font, vfd_buffer *out)
{
    const header_writer self = {out->job, out, options};
    const char *name = name_font(&self, path, font);
    begin_header(&self, "vfdfont", name);
    vfd_buffer_add_byte(out, '\n');
    if (vfd_font_is_proportional(font)) {
        add_macro(&self, name, "HEIGHT", (size_t)vfd_font_height(font));
        add_macro(&self, name, "YS", (size_t)vfd_ys_of(font->height));
        add_macro(&self, name, "GLYPHS", font->glyphs.count);
        add_characters(&self, name, font);
        add_widths(&self, name, font);
        add_offsets(&self, module, name, font);
    } else {
        add_size_macros(&self, name, font->cell->size);
        add_macro(&self, name, "GLYPHS", font->glyphs.count);
        add_macro(&self, name, "GLYPH_BYTES", vfd_cell_bytes(module, font->cell));
        add_characters(&self, name, font);
    }
    if (font->store == VFD_STORE_USER) {
        add_codes(&self, name, font);
    }
    vfd_buffer_printf(out, "\n/* The glyphs, for the %s. */\n", module->title);
    begin_array(&self, 8, name, font_size(module, font));
    for (size_t i = 0; i < font->glyphs.count; i++) {
        const vfd_glyph *glyph = &font->glyphs.items[i];
        vfd_buffer_printf(out, "    /* %s */\n", vfd_text_describe(self.job, glyph->character));
        vfd_c_bytes(out, vfd_bitmap_bytes(module, &glyph->bitmap));
    }
    vfd_buffer_add_text(out, "};\n");
    vfd_c_end(out);
}

void vfd_label_header_write(const vfd_header_options *options, const vfd_module *module,
                            const char *text, const vfd_bitmap *bitmap, vfd_buffer *out)
{
    enum { NAME_LIMIT = 48 };
    const header_writer self = {out->job, out, options};
    const char *name = choose_name(
        &self, vfd_format(self.job, "label_%.*s", NAME_LIMIT, vfd_c_suffix(self.job, text)));
    begin_header(&self, "vfdfont", name);
    vfd_buffer_printf(out, "\n/* \"%s\", for the %s. */\n", vfd_c_comment(self.job, text),
                      module->title);
    add_size_macros(&self, name, (vfd_size){bitmap->width, bitmap->height});
    add_byte_array(&self, name, vfd_bitmap_bytes(module, bitmap));
    vfd_c_end(out);
}

bool vfd_script_header_write(const vfd_header_options *options, const vfd_module *module,
                             const char *path, vfd_bytes bytes, bool is_macro, vfd_buffer *out)
{
    const header_writer self = {out->job, out, options};
    if (bytes.size == 0) {
        return vfd_error(self.job, VFD_FILE(path),
                         "there are no bytes, and C has no empty array\nAdd a statement.");
    }
    const char *name = choose_name(&self, vfd_path_stem(self.job, path));
    begin_header(&self, "vfdmacro", name);
    vfd_buffer_printf(out, "\n/* %s for the %s */\n", is_macro ? "A macro's body" : "Commands",
                      module->title);
    add_byte_array(&self, name, bytes);
    vfd_c_end(out);
    return true;
}
