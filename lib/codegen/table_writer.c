#include "codegen/table_writer.h"

#include "codegen/runtime_text.h"

void table_declare(const table_writer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfd_runtime_add_renamed(self->declarations, self->prefix,
                            vfd_vformat(self->job, format, arguments));
    va_end(arguments);
}

void table_define(const table_writer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfd_runtime_add_renamed(self->definitions, self->prefix,
                            vfd_vformat(self->job, format, arguments));
    va_end(arguments);
}

void table_add_title(const table_writer *self, const char *name, const char *source)
{
    const char *title = name;
    if (source && source[0]) {
        title = vfd_format(self->job, "%s, from %s", name, source);
    }
    const char *comment = vfd_c_comment(self->job, title);
    vfd_buffer_printf(self->declarations, "\n/* %s */\n", comment);
    if (self->has_source) {
        vfd_buffer_printf(self->definitions, "\n/* %s */\n", comment);
    }
}

void table_declare_units(const table_writer *self, const char *name, vfd_size dots)
{
    const vfd_size unit = self->module->unit;
    table_declare(self, "#define %s_COLUMNS %d\n#define %s_ROWS %d\n", name,
                  (dots.width + unit.width - 1) / unit.width, name,
                  (dots.height + unit.height - 1) / unit.height);
}

/* Writes a definition up to its initializer. */
static void begin_table(table_writer *self, table_scope scope, table_type type, const char *name,
                        size_t count)
{
    const size_t avr_bytes = type.avr_size * VFD_MAX(count, 1);
    self->avr_bytes += avr_bytes;
    if (avr_bytes > self->largest_bytes) {
        self->largest_bytes = avr_bytes;
        self->largest_name = name;
    }
    const char *declarator = name;
    if (count != TABLE_SCALAR) {
        declarator = vfd_format(self->job, "%s[%zu]", name, count);
    }
    if (scope == TABLE_PUBLIC && self->has_source) {
        table_declare(self, "ASSETS_PUBLIC const %s %s;\n", type.name, declarator);
        table_define(self, "const %s %s ASSETS_PROGMEM = ", type.name, declarator);
    } else {
        table_define(self, "ASSETS_TABLE %s %s = ", type.name, declarator);
    }
}

vfd_c_list table_begin_array(table_writer *self, table_scope scope, table_type type,
                             const char *name, size_t count, size_t per_line)
{
    begin_table(self, scope, type, name, count);
    table_define(self, "{\n");
    return (vfd_c_list){self->definitions, .per_line = per_line};
}

void table_add_scalar(table_writer *self, table_scope scope, table_type type, const char *name,
                      const char *initializer)
{
    begin_table(self, scope, type, name, TABLE_SCALAR);
    table_define(self, "%s;\n", initializer);
}

void table_add_bytes(table_writer *self, table_scope scope, const char *name, vfd_bytes bytes)
{
    if (bytes.size == 0) {
        bytes = (vfd_bytes){(const uint8_t *)"", 1};
    }
    begin_table(self, scope, (table_type){"uint8_t", 1}, name, bytes.size);
    table_define(self, "{\n");
    vfd_c_bytes(self->definitions, bytes);
    table_define(self, "};\n");
}
