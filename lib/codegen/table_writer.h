/*
 * Writes a product's tables, for a header alone or for a header and a source file. All code is
 * given with the prefix `assets`, which is replaced. It must hold no user's text but C names.
 */
#ifndef VFD_CODEGEN_TABLE_WRITER_H
#define VFD_CODEGEN_TABLE_WRITER_H

#include "codegen/c_source.h"
#include "codegen/product_header.h"

typedef struct {
    vfd_job *job;
    const vfd_image *image;
    const vfd_module *module;
    const vfd_assets *assets;
    const char *prefix;
    bool has_source;
    vfd_buffer *declarations, *definitions; /* the same buffer without a source file */
    size_t avr_bytes;                       /* of all tables so far */
    size_t largest_bytes;
    const char *largest_name;
} table_writer;

/* An element type of runtime/, with its size on AVR. */
typedef struct {
    const char *name;
    size_t avr_size;
} table_type;

typedef enum { TABLE_PRIVATE, TABLE_PUBLIC } table_scope;

/* The count of a table that is one value, not an array. */
enum { TABLE_SCALAR = 0 };

void table_declare(const table_writer *self, const char *format, ...) VFD_PRINTF(2);
void table_define(const table_writer *self, const char *format, ...) VFD_PRINTF(2);

/* A comment above an asset, in both files. Both texts may be a user's, and `source` may be NULL. */
void table_add_title(const table_writer *self, const char *name, const char *source);

/* Defines the macros NAME_COLUMNS and NAME_ROWS: a size in the unit of positions. */
void table_declare_units(const table_writer *self, const char *name, vfd_size dots);

/* Opens an array, and returns the list for its `count` items; vfd_c_list_end() closes it. */
vfd_c_list table_begin_array(table_writer *self, table_scope scope, table_type type,
                             const char *name, size_t count, size_t per_line);

void table_add_scalar(table_writer *self, table_scope scope, table_type type, const char *name,
                      const char *initializer);

/* An empty array gets one byte, because C has no empty arrays. */
void table_add_bytes(table_writer *self, table_scope scope, const char *name, vfd_bytes bytes);

/* The tables of each kind of asset. */
void table_add_pictures(table_writer *self);
void table_add_messages(table_writer *self);
void table_add_fonts(table_writer *self);
void table_add_screens(table_writer *self);
void table_add_installer(table_writer *self);

/* Names each language of each message as a bitmap. These are many, so they go last. */
void table_add_message_labels(const table_writer *self);

/* The internal tables of runtime/product.h. */
void table_add_host_bytes(table_writer *self);
void table_add_lit_area(table_writer *self);
void table_add_basic_commands(table_writer *self);

/* The name of the font table that a field uses. */
const char *table_field_font(const table_writer *self, const vfd_text_field *field);

/* A CRC-32 of what the module keeps after power-off. */
uint32_t table_contents_id(const table_writer *self);

/* Reports the assets that would need the same C name. */
void table_check_names(const table_writer *self);

#endif
