/* The tables of the product's fonts and of the built-in ones. runtime/tables.h has the format. */
#include <string.h>

#include "codegen/table_writer.h"
#include "module/draw.h"
#include "raster/builtin_font.h"

enum { CODE_IS_SHARED = 0x10000 };

static const table_type glyph_type = {"assets_glyph", 8};
static const table_type font_type = {"assets_font", 10};
static const table_type run_type = {"impl_run", 6};
static const table_type packed_type = {"impl_packed_glyphs", 17};
static const table_type font_pointer_type = {"assets_font *const", 2};

typedef struct {
    uint32_t character;
    uint32_t location;
    uint32_t width; /* 0 in a cell font */
} glyph_entry;

typedef struct {
    const char *name; /* "font_body", without the prefix */
    table_scope scope;
    vfd_size size;
    int32_t code_size;
    bool has_dark_space;
    VFD_LIST(glyph_entry) entries; /* in order of their characters */
    vfd_buffer dots;               /* of a font that has its own */
    const char *fallbacks;         /* the table of a built-in font; otherwise NULL */
} packed_font;

static const char *table_name(const table_writer *self, const char *kind, const packed_font *font)
{
    return vfd_format(self->job, "assets_%s%s", kind, font->name);
}

static uint32_t bits_of(uint32_t value)
{
    uint32_t bits = 0;
    for (; value > 0; value >>= 1) {
        bits++;
    }
    return bits;
}

static bool starts_run(const packed_font *font, size_t i)
{
    return i == 0 || font->entries.items[i].character != font->entries.items[i - 1].character + 1;
}

/* Returns the first two members of the packed glyphs. */
static const char *add_runs(table_writer *self, const packed_font *font)
{
    size_t count = 0;
    for (size_t i = 0; i < font->entries.count; i++) {
        count += starts_run(font, i);
    }
    if (count == 0) {
        return "NULL, 0";
    }
    const char *name = table_name(self, "runs_", font);
    vfd_c_list list = table_begin_array(self, TABLE_PRIVATE, run_type, name, count, 6);
    for (size_t i = 0; i < font->entries.count; i++) {
        if (starts_run(font, i)) {
            vfd_c_list_add(&list, "{0x%04X, %zu}", font->entries.items[i].character, i);
        }
    }
    vfd_c_list_end(&list);
    return vfd_format(self->job, "%s, %zu", name, count);
}

/* Returns the members from `entries` to `width_bits`. Each entry has as few bytes as will do. */
static const char *add_entries(table_writer *self, const packed_font *font)
{
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    uint32_t widest = 0;
    for (size_t i = 0; i < font->entries.count; i++) {
        lowest = VFD_MIN(lowest, font->entries.items[i].location);
        highest = VFD_MAX(highest, font->entries.items[i].location);
        widest = VFD_MAX(widest, font->entries.items[i].width);
    }
    lowest = VFD_MIN(lowest, highest);
    const uint32_t width_bits = bits_of(widest);
    const uint32_t entry_size = (bits_of(highest - lowest) + width_bits + 7) / 8;
    if (entry_size > sizeof(uint32_t)) {
        vfd_error(self->job, VFD_NOWHERE,
                  "the glyphs of %s span more than 16 MiB\nGive the font fewer characters.",
                  font->name);
        return "";
    }
    vfd_buffer bytes = {.job = self->job};
    for (size_t i = 0; i < font->entries.count; i++) {
        const glyph_entry *entry = &font->entries.items[i];
        const uint32_t value = (entry->location - lowest) << width_bits | entry->width;
        for (uint32_t j = 0; j < entry_size; j++) {
            vfd_buffer_add_byte(&bytes, (uint8_t)(value >> 8 * j));
        }
    }
    const char *name = table_name(self, "entries_", font);
    table_add_bytes(self, TABLE_PRIVATE, name, vfd_buffer_bytes(&bytes));
    vfd_buffer_release(&bytes);
    return vfd_format(self->job, "%s, 0x%X, %u, %u", name, lowest, entry_size, width_bits);
}

static void add_packed_font(table_writer *self, const packed_font *font)
{
    vfd_job *job = self->job;
    const char *dots = "assets_impl_host_bytes";
    if (font->dots.size > 0) {
        dots = table_name(self, "dots_", font);
        table_add_bytes(self, TABLE_PRIVATE, dots, vfd_buffer_bytes(&font->dots));
    } else if (font->code_size > 0) {
        dots = "NULL";
    }
    const char *runs = add_runs(self, font);
    const char *entries = add_entries(self, font);
    const char *packed = table_name(self, "packed_", font);
    table_add_scalar(self, TABLE_PRIVATE, packed_type, packed,
                     vfd_format(job, "{\n    %s, %s,\n    %s, %s}", runs, entries, dots,
                                font->fallbacks ? font->fallbacks : "NULL"));
    table_add_scalar(self, font->scope, font_type, table_name(self, "", font),
                     vfd_format(job, "{NULL, %zu, %d, %d, %d, %d, &%s}", font->entries.count,
                                font->size.width, font->size.height, font->code_size,
                                font->has_dark_space, packed));
}

/* The size of a cell, or of a proportional font's space. */
static vfd_size size_of(const vfd_font *font)
{
    if (font->cell) {
        return font->cell->size;
    }
    const vfd_glyph *space = vfd_font_glyph(font, ' ');
    return (vfd_size){space ? space->bitmap.width : 1, vfd_font_height(font)};
}

static int32_t code_size_of(const vfd_font *font)
{
    return font->store == VFD_STORE_USER ? font->cell->code_size : 0;
}

/* A font that was drawn by hand may have dots even in its space. */
static bool has_dark_space(const table_writer *self, const vfd_font *font)
{
    const vfd_glyph *space = vfd_font_glyph(font, ' ');
    vfd_raster dots;
    if (!space || font->store == VFD_STORE_USER ||
        !vfd_bitmap_to_raster(self->job, self->module, &space->bitmap, &dots)) {
        return false;
    }
    return vfd_raster_count_lit(&dots) == 0;
}

/* Takes the glyphs from where the product has them, or with `copies_dots` keeps its own copy. */
static packed_font pack_font(const table_writer *self, const vfd_font *sorted, bool copies_dots)
{
    packed_font font = {.size = size_of(sorted),
                        .has_dark_space = has_dark_space(self, sorted),
                        .dots = {.job = self->job}};
    if (!copies_dots) {
        font.code_size = code_size_of(sorted);
    }
    for (size_t i = 0; i < sorted->glyphs.count; i++) {
        const vfd_glyph *glyph = &sorted->glyphs.items[i];
        glyph_entry entry = {glyph->character, (uint32_t)glyph->code, 0};
        if (copies_dots) {
            entry.location = (uint32_t)font.dots.size;
            vfd_bitmap_add_columns(&glyph->bitmap, &font.dots);
        } else if (font.code_size == 0) {
            entry.location = (uint32_t)(glyph->bitmap.sector << 16 | glyph->bitmap.address);
        }
        if (vfd_font_is_proportional(sorted)) {
            entry.width = (uint32_t)glyph->bitmap.width;
        }
        (void)VFD_APPEND(self->job, &font.entries, entry);
    }
    return font;
}

/* A header alone lists a cell font's glyphs in a table that firmware may read. */
static void add_listed_font(table_writer *self, const char *name, const vfd_font *sorted)
{
    enum { SECTOR_SHIFT = 24 };
    vfd_job *job = self->job;
    const size_t count = sorted->glyphs.count;
    const char *glyphs = vfd_format(job, "assets_glyphs_%s", name);
    vfd_c_list list = table_begin_array(self, TABLE_PUBLIC, glyph_type, glyphs, count, 4);
    for (size_t i = 0; i < count; i++) {
        const vfd_glyph *glyph = &sorted->glyphs.items[i];
        int32_t place = glyph->code;
        if (sorted->store == VFD_STORE_SECTOR) {
            place = glyph->bitmap.sector << SECTOR_SHIFT | glyph->bitmap.address;
        }
        vfd_c_list_add(&list, "{0x%04X, 0x%02X}", glyph->character, (uint32_t)place);
    }
    vfd_c_list_end(&list);
    table_add_scalar(self, TABLE_PUBLIC, font_type, vfd_format(job, "assets_font_%s", name),
                     vfd_format(job, "{%s, %zu, %d, %d, %d, %d, NULL}", glyphs, count,
                                sorted->cell->size.width, sorted->cell->size.height,
                                code_size_of(sorted), has_dark_space(self, sorted)));
}

/* A module that cannot reverse what it stores gets the inverted dots from the firmware. */
static bool needs_copy(const table_writer *self, const vfd_text_field *field, const vfd_font *font)
{
    const bool is_in_module = self->module->sectors > 0 || font->store == VFD_STORE_USER;
    return field->reverse && is_in_module && !self->module->has_text_styles;
}

static bool any_field_needs_copy(const table_writer *self, const vfd_font *font)
{
    for (size_t i = 0; i < self->image->screens.count; i++) {
        const vfd_text_fields *fields = &self->image->screens.items[i].fields;
        for (size_t j = 0; j < fields->count; j++) {
            const vfd_text_field *field = &fields->items[j];
            if (field->font && needs_copy(self, field, font) &&
                strcmp(field->font, font->name) == 0) {
                return true;
            }
        }
    }
    return false;
}

static void add_font(table_writer *self, const vfd_font *font)
{
    vfd_job *job = self->job;
    const char *name = vfd_c_suffix(job, font->name);
    const char *macro = vfd_format(job, "ASSETS_FONT_%s", vfd_c_upper(job, name));
    const vfd_font sorted = vfd_font_sorted(job, font);
    table_add_title(self, vfd_format(job, "Font %s", font->name), font->source);
    if (font->cell) {
        table_declare(self, "#define %s_WIDTH %d\n", macro, font->cell->size.width);
    }
    table_declare(self, "#define %s_HEIGHT %d\n", macro, vfd_font_height(font));
    if (font->cell && !self->has_source && sorted.glyphs.count > 0) {
        add_listed_font(self, name, &sorted);
    } else {
        packed_font packed = pack_font(self, &sorted, false);
        packed.name = vfd_format(job, "font_%s", name);
        packed.scope = TABLE_PUBLIC;
        add_packed_font(self, &packed);
    }
    if (any_field_needs_copy(self, font)) {
        packed_font copy = pack_font(self, &sorted, true);
        copy.name = vfd_format(job, "copy_%s", name);
        add_packed_font(self, &copy);
    }
}

/* On a module with no font, the project's own font takes its place, as it does in scripts. */
static void add_drawn_character(const table_writer *self, packed_font *font, uint32_t character)
{
    vfd_raster cell;
    if (!vfd_raster_new(self->job, font->size.width, font->size.height, &cell)) {
        return;
    }
    if (vfd_builtin_font_draw(character, &cell)) {
        (void)VFD_APPEND(self->job, &font->entries,
                         (glyph_entry){character, (uint32_t)font->dots.size, 0});
        vfd_raster_pack(&cell, self->module->packing, &font->dots);
    }
    vfd_release(self->job, cell.dots);
}

static void add_coded_character(const table_writer *self, packed_font *font, uint32_t character)
{
    const vfd_module *module = self->module;
    const vfd_charset *charset = self->assets->builtin_charset;
    const int32_t code = vfd_charset_encode(charset ? charset : module->charsets, character);
    if (code == VFD_NO_CODE) {
        return;
    }
    const vfd_cell *cell = vfd_module_text_cell(module, font->size.height, vfd_code_size(code));
    if (!cell || !cell->built_in) {
        return;
    }
    glyph_entry entry = {character, (uint32_t)code, 0};
    const vfd_glyph *user = vfd_assets_user_glyph(self->assets, cell, code, NULL);
    if (user && user->character != character) {
        if (module->glyphs_hide_built_in) {
            return;
        }
        entry.location |= CODE_IS_SHARED;
    }
    (void)VFD_APPEND(self->job, &font->entries, entry);
}

static void add_builtin_character(const table_writer *self, packed_font *font, uint32_t character)
{
    if (self->module->draw_ops->text) {
        add_coded_character(self, font, character);
    } else {
        add_drawn_character(self, font, character);
    }
}

static bool fills_gaps(const vfd_font *font, int32_t height)
{
    return font->cell && font->cell->size.height == height;
}

static const char *add_fallbacks(table_writer *self, const packed_font *builtin)
{
    const vfd_assets *assets = self->assets;
    const char *name = table_name(self, "fallbacks_", builtin);
    size_t count = 1;
    for (size_t i = 0; i < assets->fonts.count; i++) {
        count += fills_gaps(&assets->fonts.items[i], builtin->size.height);
    }
    vfd_c_list list = table_begin_array(self, TABLE_PRIVATE, font_pointer_type, name, count, 3);
    for (size_t i = 0; i < assets->fonts.count; i++) {
        const vfd_font *font = &assets->fonts.items[i];
        if (fills_gaps(font, builtin->size.height)) {
            vfd_c_list_add(&list, "&%s_font_%s", self->prefix, vfd_c_suffix(self->job, font->name));
        }
    }
    vfd_c_list_add(&list, "NULL");
    vfd_c_list_end(&list);
    return name;
}

static const char *builtin_name(const table_writer *self, vfd_size size)
{
    return vfd_format(self->job, "builtin_%dx%d", size.width, size.height);
}

static void add_builtin_font(table_writer *self, const vfd_cell *cell)
{
    const vfd_characters *listed = &self->assets->builtin_characters;
    packed_font font = {builtin_name(self, cell->size), TABLE_PUBLIC, cell->size,
                        .code_size = self->module->draw_ops->text != NULL,
                        .dots = {.job = self->job}};
    for (uint32_t character = ' '; character <= '~'; character++) {
        add_builtin_character(self, &font, character);
    }
    for (size_t i = 0; i < listed->count; i++) {
        add_builtin_character(self, &font, listed->items[i]);
    }
    font.fallbacks = add_fallbacks(self, &font);
    add_packed_font(self, &font);
}

/* Text of one height has a narrow and a wide cell. Both name the same font. */
static void add_builtin_fonts(table_writer *self)
{
    const vfd_module *module = self->module;
    table_add_title(self, "The built-in fonts", NULL);
    for (size_t i = 0; i < module->cell_count; i++) {
        const vfd_cell *cell = &module->cells[i];
        const vfd_cell *narrow = vfd_module_text_cell(module, cell->size.height, 1);
        if (!narrow || (!cell->built_in && module->draw_ops->text)) {
            continue;
        }
        if (cell == narrow) {
            add_builtin_font(self, cell);
        } else {
            table_declare(self, "#define assets_%s assets_%s\n", builtin_name(self, cell->size),
                          builtin_name(self, narrow->size));
        }
    }
}

void table_add_fonts(table_writer *self)
{
    for (size_t i = 0; i < self->assets->fonts.count; i++) {
        add_font(self, &self->assets->fonts.items[i]);
    }
    add_builtin_fonts(self);
}

const char *table_field_font(const table_writer *self, const vfd_text_field *field)
{
    if (!field->font) {
        const vfd_cell *cell = vfd_module_text_cell(self->module, field->area.height, 1);
        return vfd_format(self->job, "assets_%s", builtin_name(self, cell->size));
    }
    const bool is_copy = needs_copy(self, field, vfd_assets_font(self->assets, field->font));
    return vfd_format(self->job, "assets_%s_%s", is_copy ? "copy" : "font",
                      vfd_c_suffix(self->job, field->font));
}
