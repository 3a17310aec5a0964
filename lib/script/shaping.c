#include "script/shaping.h"

#include <utf8proc.h>

enum { LAST_CHARACTER = 0x10FFFF };

static bool is_within(uint32_t character, uint32_t first, uint32_t last)
{
    return character >= first && character <= last;
}

/* Arabic presentation forms are joined already, so their author has also put them in order. */
static bool is_presentation_form(uint32_t character)
{
    return is_within(character, 0xFB50, 0xFDFF) || is_within(character, 0xFE70, 0xFEFF);
}

static const utf8proc_property_t *property_of(uint32_t character)
{
    if (character > LAST_CHARACTER) {
        character = ' ';
    }
    return utf8proc_get_property((utf8proc_int32_t)character);
}

/* A letter of Arabic, Hebrew, Syriac and the like; or of Mongolian, which is joined too. */
static bool is_reordered_or_joined(uint32_t character)
{
    const utf8proc_property_t *property = property_of(character);
    return property->category == UTF8PROC_CATEGORY_LO &&
           (property->bidi_class == UTF8PROC_BIDI_CLASS_R ||
            property->bidi_class == UTF8PROC_BIDI_CLASS_AL || is_within(character, 0x1800, 0x18AF));
}

static bool is_mark(uint32_t character)
{
    const utf8proc_property_t *property = property_of(character);
    return property->category == UTF8PROC_CATEGORY_MN || property->category == UTF8PROC_CATEGORY_MC;
}

/* The scripts of India, and Thai, Lao, Tibetan, Myanmar and Khmer, attach marks to their letters.
 */
static bool takes_marks(uint32_t character)
{
    return is_within(character, 0x0900, 0x109F) || is_within(character, 0x1780, 0x17FF);
}

uint32_t script_find_unshaped(const vfd_characters *text)
{
    for (size_t i = 0; i < text->count; i++) {
        if (is_presentation_form(text->items[i])) {
            return 0;
        }
    }
    for (size_t i = 1; i < text->count; i++) {
        const uint32_t before = text->items[i - 1];
        const uint32_t character = text->items[i];
        if (is_reordered_or_joined(before) &&
            (is_reordered_or_joined(character) || is_mark(character))) {
            return before;
        }
        if (takes_marks(before) && is_mark(character)) {
            return before;
        }
    }
    return 0;
}
