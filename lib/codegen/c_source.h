/* Pieces of generated C headers, valid as C99 and as C++ for any names that users choose. */
#ifndef VFD_CODEGEN_C_SOURCE_H
#define VFD_CODEGEN_C_SOURCE_H

#include "base/buffer.h"

/*
 * `name` as the tail of an identifier: lower-case ASCII words joined by single underscores, with
 * other characters as their code points. "My-Logo" gives my_logo, and "ロゴ" gives u30ed_u30b4.
 */
const char *vfd_c_suffix(vfd_job *job, const char *name);

/*
 * The same as a whole identifier: vfd_ comes before one that is a keyword or starts with a
 * digit.
 */
const char *vfd_c_name(vfd_job *job, const char *name);

/* An identifier in capitals, for a macro. */
const char *vfd_c_upper(vfd_job *job, const char *identifier);

/* `text` in a form that cannot end or disturb a block comment. */
const char *vfd_c_comment(vfd_job *job, const char *text);

/* Opens a header: a comment that names the tool, a guard made of `identifier`, <stdint.h>. */
void vfd_c_begin(vfd_buffer *out, const char *tool, const char *identifier);
void vfd_c_end(vfd_buffer *out);

/* The items of an array's initializer, several to a line. Start one as `{out, .per_line = 8}`. */
typedef struct {
    vfd_buffer *out;
    size_t per_line;
    size_t count;
} vfd_c_list;

void vfd_c_list_add(vfd_c_list *list, const char *format, ...) VFD_PRINTF(2);

/* Ends the last line and closes the initializer. */
void vfd_c_list_end(const vfd_c_list *list);

/* The lines of a byte array's initializer. */
void vfd_c_bytes(vfd_buffer *out, vfd_bytes bytes);

enum { VFD_AVR_ARRAY_LIMIT = 32767 };

/* Preprocessor lines that stop a build for AVR, because an array is larger than that limit. */
const char *vfd_c_avr_array_error(vfd_job *job, const char *identifier, size_t size,
                                  const char *hint);

#endif
