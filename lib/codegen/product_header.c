/* Puts the runtime and a product's tables together. */
#include "codegen/product_header.h"

#include "base/value.h"
#include "codegen/runtime_text.h"
#include "codegen/table_writer.h"

/* What pgm_read_byte() reaches, less some room for the interrupt vectors and the firmware's own. */
enum { AVR_TOTAL_LIMIT = 64000 };

enum { ATMEGA328P_RAM = 2048 };

static uint32_t glyphs_of_fonts(const table_writer *self)
{
    const vfd_cell *cell = self->module->cells;
    uint32_t taken = 0;
    for (int32_t code = 0; code < cell->slots; code++) {
        if (vfd_assets_user_glyph(self->assets, cell, code, NULL)) {
            taken |= 1U << code;
        }
    }
    return taken;
}

/* A product with neither of these may use all of the module's data memory itself. */
static bool has_field_or_proportional_font(const table_writer *self)
{
    for (size_t i = 0; i < self->image->screens.count; i++) {
        if (self->image->screens.items[i].fields.count > 0) {
            return true;
        }
    }
    for (size_t i = 0; i < self->assets->fonts.count; i++) {
        if (vfd_font_is_proportional(&self->assets->fonts.items[i])) {
            return true;
        }
    }
    return false;
}

/* The macros of runtime/settings.h. */
static void add_settings(const table_writer *self)
{
    const vfd_module *module = self->module;
    const vfd_charset *charset = self->assets->builtin_charset;
    table_declare(self,
                  "\n/* The module. Its WIDTH and HEIGHT are in dots, COLUMNS and ROWS in the unit "
                  "of positions. */\n"
                  "#define ASSETS_MODULE \"%s\"\n#define ASSETS_WIDTH %d\n"
                  "#define ASSETS_HEIGHT %d\n",
                  module->title, module->resolution.width, module->resolution.height);
    table_declare_units(self, "ASSETS", module->resolution);
    table_declare(self,
                  "#define ASSETS_LEVELS %d\n\n/* A CRC-32 of what this product stores in the "
                  "module's flash. */\n"
                  "#define ASSETS_CONTENTS_ID 0x%08XUL\n",
                  module->levels, table_contents_id(self));
    table_define(self,
                 "\n/* Internal settings. */\n#define ASSETS_X_UNIT %d\n#define ASSETS_Y_UNIT "
                 "%d\n#define ASSETS_Y_STEP %d\n"
                 "#define ASSETS_UNIT_BYTES %zu\n#define IMPL_POWER_ON_MS %d\n"
                 "#define IMPL_CHARSET %d\n",
                 module->unit.width, module->unit.height, module->y_step,
                 vfd_packed_size(module->packing, module->unit.width, 1), module->power_on_ms,
                 charset ? charset->code : module->charsets->code);
    table_define(self, "#define IMPL_RESERVES_MEMORY %d\n", has_field_or_proportional_font(self));
    if (module->packing == VFD_PACK_CELLS) {
        table_define(self, "#define IMPL_GLYPHS_OF_FONTS 0x%02Xu\n", glyphs_of_fonts(self));
    }
}

static void add_tables(table_writer *self, bool has_installer)
{
    add_settings(self);
    table_add_host_bytes(self);
    table_add_pictures(self);
    table_add_fonts(self);
    table_add_screens(self);
    table_add_messages(self);
    table_add_message_labels(self);
    table_define(self, "\n/* Internal tables. */\n");
    table_add_basic_commands(self);
    table_add_lit_area(self);
    if (has_installer) {
        table_add_installer(self);
    }
}

/* This is not an error, because the compiler drops the tables that the firmware does not use. */
static const char *avr_ram_note(const table_writer *self)
{
    if (self->avr_bytes <= ATMEGA328P_RAM) {
        return "";
    }
    return vfd_format(
        self->job,
        "\n#ifdef __AVR__\n#pragma message \"These tables take up to %s bytes of RAM. "
        "vfdflash build --source puts them in program memory.\"\n#endif\n",
        vfd_count_text(self->job, self->avr_bytes));
}

/* The preprocessor lines that explain why the tables cannot be compiled for an AVR. */
static const char *avr_check(const table_writer *self, bool has_installer)
{
    vfd_job *job = self->job;
    const char *hint = "Use fewer or smaller pictures and fonts.";
    if (has_installer) {
        hint = "Leave out --installer, or use fewer or smaller pictures and fonts.";
    }
    const char *total = vfd_count_text(job, self->avr_bytes);
    if (self->largest_bytes > VFD_AVR_ARRAY_LIMIT) {
        return vfd_c_avr_array_error(job, self->largest_name, self->largest_bytes, hint);
    }
    if (!self->has_source) {
        return avr_ram_note(self);
    }
    if (self->avr_bytes > AVR_TOTAL_LIMIT) {
        return vfd_format(job,
                          "\n#ifdef __AVR__\n#error \"Too much data for AVR: the tables take %s "
                          "bytes, but the limit is %s. %s\"\n#endif\n",
                          total, vfd_count_text(job, AVR_TOTAL_LIMIT), hint);
    }
    return vfd_format(job,
                      "\n#if defined(__AVR__) && defined(FLASHEND)\n#if FLASHEND < %zu\n"
                      "#error \"Too much data for this AVR: the tables take %s bytes, which is "
                      "more than its flash. %s\"\n#endif\n#endif\n",
                      self->avr_bytes, total, hint);
}

bool vfd_product_header_write(vfd_job *job, const vfd_image *image,
                              const vfd_product_header_options *options, vfd_buffer *header,
                              vfd_buffer *source)
{
    const size_t errors = job->errors;
    const vfd_module *module = image->contents.module;
    const char *prefix = vfd_c_name(job, options->name);
    const vfd_runtime_parts runtime = vfd_runtime_split(job, module, options);
    vfd_buffer tables = {.job = job};
    table_writer self = {job,
                         image,
                         module,
                         &image->contents.assets,
                         prefix,
                         options->has_source,
                         .declarations = &tables,
                         .definitions = &tables};
    vfd_buffer *implementation = header;
    if (options->has_source) {
        self.declarations = header;
        implementation = source;
        vfd_buffer_printf(source, "/* Generated by vfdflash. Do not edit. */\n#include \"%s\"\n",
                          options->header_file);
    }
    table_check_names(&self);
    vfd_c_begin(header, "vfdflash", prefix);
    vfd_runtime_add_renamed(header, prefix, runtime.interface);
    add_tables(&self, options->has_installer);
    vfd_buffer_add_byte(implementation, '\n');
    vfd_runtime_add_renamed(implementation, prefix, runtime.table_types);
    vfd_runtime_add_renamed(implementation, prefix, avr_check(&self, options->has_installer));
    vfd_buffer_add(implementation, tables.data, tables.size);
    vfd_runtime_add_renamed(implementation, prefix, runtime.implementation);
    vfd_c_end(header);
    vfd_buffer_release(&tables);
    return job->errors == errors;
}
