/* The characters of a module's built-in font, and their codes. */
#ifndef VFD_MODULE_CHARSET_H
#define VFD_MODULE_CHARSET_H

#include "base/text.h"
#include "module/module.h"

/* A code above FFh is two bytes, printed high byte first. */
enum { VFD_NO_CODE = -1, VFD_ASCII_END = 0x80 };

/* A character and a code that differ from iconv's. A list ends with a character of 0. */
typedef struct {
    uint32_t character;
    int32_t code; /* or VFD_NO_CODE */
} vfd_charset_exception;

typedef struct vfd_charset {
    const char *name;                 /* as a script chooses it, where there is a choice */
    int32_t code;                     /* the value of the command that chooses it */
    const char *encoding;             /* iconv's name; NULL if there is only ASCII */
    const vfd_code_range *repertoire; /* the codes that have a glyph */
    const vfd_charset_exception *exceptions;
    const vfd_code_range *common; /* what its language mostly uses, where there is a choice */
} vfd_charset;

/* The code that shows `character`, or VFD_NO_CODE. */
int32_t vfd_charset_encode(const vfd_charset *charset, uint32_t character);

/* The character that `code` shows, or 0. */
uint32_t vfd_charset_decode(const vfd_charset *charset, int32_t code);

/* The module's charset that is chosen with `code`, or NULL. */
const vfd_charset *vfd_charset_find(const vfd_module *module, int32_t code);

/* The first of the module's charsets that suits the text best. Other than code points are ignored.
 */
const vfd_charset *vfd_charset_choose(const vfd_module *module, const vfd_characters *text);

/*
 * Whether iconv has the converters for the module's charsets; if not, that is an error. Without
 * them, characters beyond ASCII would seem to be missing, and get other codes.
 */
bool vfd_charsets_check(vfd_job *job, vfd_location location, const vfd_module *module);

int32_t vfd_code_size(int32_t code);

/* Adds the code's bytes in the order in which they are printed. */
void vfd_code_add(vfd_buffer *out, int32_t code);

bool vfd_code_ranges_contain(const vfd_code_range *ranges, int32_t code);

#endif
