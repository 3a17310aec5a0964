#include "font/homoglyphs.h"

#include <string.h>
#include <utf8proc.h>

#include "base/text.h"

enum { PART_LIMIT = 18 /* the longest decomposition in Unicode */ };

/* Each word holds characters of one shape. They are escaped, because they cannot be told apart. */
static const char shapes[] =
    "A\u0391\u0410 B\u0392\u0412 C\u03F9\u0421 E\u0395\u0415 H\u0397\u041D "
    "I\u0399\u0406\u04C0\u04CF J\u0408\u037F K\u039A\u041A M\u039C\u041C N\u039D O\u039F\u041E "
    "P\u03A1\u0420 Q\u051A S\u0405 T\u03A4\u0422 W\u051C X\u03A7\u0425 Y\u03A5\u04AE Z\u0396 "
    "F\u03DC a\u0430 c\u03F2\u0441 d\u0501 e\u0435 h\u04BB i\u0456 j\u03F3\u0458 o\u03BF\u043E "
    "p\u03C1\u0440 q\u051B s\u0455 v\u03BD w\u051D x\u0445 y\u0443 3\u0417 \u0393\u0413 "
    "\u03A0\u041F\u220F \u03A6\u0424 \u03C6\u0444\u03D5 \u0398\u0472\u04E8\u019F "
    "\u0138\u03BA\u043A \u0131\u03B9 \u00D0\u0110\u0189 \u018F\u04D8 \u0259\u01DD\u04D9 "
    "\u00C6\u04D4 \u00E6\u04D5 \u0394\u2206 \u03A3\u2211\u01A9 "
    /* the cursive forms of Cyrillic letters, as italic fonts have them */
    "g\u0434 m\u0442 n\u043F u\u0438 "
    "-\u00AD\u2010\u2011\u2012\u2013\u2014\u2015\u2212 "
    "'\u2018\u2019\u201B\u2032\u02B9\u02BB\u02BC\u00B4\u0384 \"\u201C\u201D\u201F\u2033\u02BA "
    ",\u201A\u00B8 \u00B7\u2219\u22C5\u30FB /\u2044\u2215 |\u01C0\u2223 \u00B0\u02DA ^\u02C6 "
    "~\u02DC\u223C <\u2039 >\u203A ";

/* The first character of the same shape. */
static uint32_t shape_of(uint32_t character)
{
    uint32_t first = 0;
    for (const char *at = shapes; *at;) {
        const uint32_t listed = vfd_text_next(&at);
        if (listed == ' ') {
            first = 0;
            continue;
        }
        if (!first) {
            first = listed;
        }
        if (listed == character) {
            return first;
        }
    }
    return character;
}

/* The shapes of a character's letter and accents, as in the skeleton of Unicode's UTS #39. */
static void find_skeleton(uint32_t character, utf8proc_option_t form, utf8proc_int32_t *parts)
{
    memset(parts, 0, PART_LIMIT * sizeof *parts);
    utf8proc_decompose_char((utf8proc_int32_t)character, parts, PART_LIMIT, form, NULL);
    for (size_t i = 0; i < PART_LIMIT && parts[i]; i++) {
        parts[i] = (utf8proc_int32_t)shape_of((uint32_t)parts[i]);
    }
}

bool vfd_characters_look_alike(uint32_t first, uint32_t second)
{
    static const utf8proc_option_t forms[] = {UTF8PROC_DECOMPOSE, UTF8PROC_COMPAT};
    for (size_t i = 0; i < VFD_COUNT(forms); i++) {
        utf8proc_int32_t parts[2][PART_LIMIT];
        find_skeleton(first, forms[i] | UTF8PROC_DECOMPOSE, parts[0]);
        find_skeleton(second, forms[i] | UTF8PROC_DECOMPOSE, parts[1]);
        if (memcmp(parts[0], parts[1], sizeof parts[0]) == 0) {
            return true;
        }
    }
    return false;
}
