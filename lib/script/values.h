/* Reads the other values of the language at the scanner: times, texts, names, bytes and choices. */
#ifndef VFD_SCRIPT_VALUES_H
#define VFD_SCRIPT_VALUES_H

#include "script/scanner.h"

bool script_duration(script_scanner *in, int32_t *ms);

/* Rejects a size such as 0x8, which would be read as one hexadecimal number. Takes nothing. */
bool script_check_size(script_scanner *in);

/* In quotes, or a constant. */
bool script_string(script_scanner *in, vfd_characters *text);

/* Up to the next space, or in quotes. */
bool script_name(script_scanner *in, const char **name);

/* Hex bytes up to the end of the line; there may be none. */
bool script_bytes(script_scanner *in, vfd_buffer *bytes);

/* A value that the field takes, in its notation. */
bool script_field(script_scanner *in, const vfd_field *field, int32_t *value);

#endif
