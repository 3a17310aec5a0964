/* Lists of characters, and the kinds of character that are drawn differently. */
#ifndef VFD_FONT_CHARACTERS_H
#define VFD_FONT_CHARACTERS_H

#include "base/text.h"

enum { VFD_NO_BREAK_SPACE = 0xA0, VFD_SOFT_HYPHEN = 0xAD, VFD_FIGURE_SPACE = 0x2007 };
enum { VFD_LINE_SEPARATOR = 0x2028, VFD_UNICODE_END = 0x110000 };

/* Adds the characters of UTF-8 text, but for line ends, tabs and marks that only steer others. */
void vfd_characters_add_text(vfd_job *job, vfd_characters *characters, const char *text);

/* "'é' (U+00E9), U+4E00 to U+4E20", for a message. Very long lists end in a count. */
const char *vfd_characters_describe(vfd_job *job, const vfd_characters *characters);

/* Spaces and controls, which rightly have no lit dot. */
bool vfd_character_is_blank(uint32_t character);

/* Box drawing and block elements, which must meet their neighbours. */
bool vfd_character_joins(uint32_t character);

/* Icons and pictographs, which keep their shape and need no baseline. */
bool vfd_character_is_icon(uint32_t character);

/* Kanji, hanzi and hangul syllables, which fill a square and need no exact baseline. */
bool vfd_character_is_ideograph(uint32_t character);

/* Accents and the like, which belong to the character before them. */
bool vfd_character_is_mark(uint32_t character);

/* Latin, Greek and Cyrillic letters, signs and icons, which neither join nor stack. */
bool vfd_character_is_plain(uint32_t character);

/* The C0 and C1 control codes, which lie inside ranges such as U+20-U+FF. */
bool vfd_character_is_control_code(uint32_t character);

/* The zero of a decimal digit's script, or 0 for any other character. */
uint32_t vfd_character_zero(uint32_t character);

bool vfd_character_is_letter(uint32_t character);
bool vfd_character_is_lowercase(uint32_t character);

/* Whether a terminal can show it by itself, as it can a letter or a sign. */
bool vfd_character_stands_alone(uint32_t character);

#endif
