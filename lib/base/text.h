/* Text files and Unicode. All text is normalised to UTF-8 in NFC, with LF line endings. */
#ifndef VFD_BASE_TEXT_H
#define VFD_BASE_TEXT_H

#include "base/buffer.h"
#include "base/message.h"

enum { VFD_TEXT_LIMIT = 8 * 1024 * 1024 };

typedef VFD_LIST(uint32_t) vfd_characters;

/*
 * Decodes the contents of the file `name`. A byte-order mark, or the zeros of UTF-16, decide the
 * encoding; else it is `encoding`, any name that iconv knows, or UTF-8 if that is NULL. CRLF and
 * CR become LF. Characters stay as they are: see vfd_text_compose().
 */
const char *vfd_text_decode(vfd_job *job, const char *name, vfd_bytes bytes, const char *encoding);

/* Reads, decodes and composes a file. `from` is the location that names it. */
const char *vfd_text_load(vfd_job *job, vfd_location from, const char *path, const char *encoding);

/* The NFC form of UTF-8 text, such as an argument. Other bytes are an error at `location`. */
const char *vfd_text_compose(vfd_job *job, vfd_location location, const char *text);

/* Takes the next character from `*text`: 0 at the end, U+FFFD for a byte that is not UTF-8. */
uint32_t vfd_text_next(const char **text);

void vfd_text_add_character(vfd_buffer *out, uint32_t character);

/* Whether it acts on the text around it, such as escape and the marks of direction. */
bool vfd_character_is_control(uint32_t character);

/* A character as messages name it: 'é' (U+00E9), or only U+0009 if it cannot be seen. */
const char *vfd_text_describe(vfd_job *job, uint32_t character);

/* Adds `text` with control characters and invalid bytes escaped, which is safe for a terminal. */
void vfd_text_add_printable(vfd_buffer *out, const char *text);
const char *vfd_text_printable(vfd_job *job, const char *text);

/* The same for JSON, which stays valid: adds it with the controls that it allows as \u escapes. */
void vfd_text_add_json(vfd_buffer *out, const char *json);

/* Adds `text`, which starts at column `indent`, in lines of 80 columns. Its line ends are kept. */
void vfd_text_add_wrapped(vfd_buffer *out, const char *text, int indent);

/* Removes duplicates and keeps the order. All must be valid code points. */
void vfd_characters_drop_repeats(vfd_job *job, vfd_characters *characters);

bool vfd_characters_contain(const vfd_characters *characters, uint32_t character);

#endif
