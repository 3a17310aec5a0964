#include "font/characters.h"

#include <string.h>
#include <utf8proc.h>

#include "base/value.h"
#include "font/cell_font.h"

enum { DESCRIBED_LIMIT = 500, SHORT_RUN = 32, DOS_END_OF_FILE = 0x1A, BLANK_BRAILLE = 0x2800 };

static utf8proc_category_t category(uint32_t character)
{
    return utf8proc_category((utf8proc_int32_t)character);
}

static bool is_line_end(uint32_t character)
{
    return character == '\n' || character == '\r' || character == 0x2028 || character == 0x2029;
}

/* Besides these, the byte-order mark, joiners, direction marks and variation selectors. */
static bool is_layout(uint32_t character)
{
    return is_line_end(character) || character == '\t' || character == DOS_END_OF_FILE ||
           character == 0xFEFF || (character >= 0x200B && character <= 0x200F) ||
           (character >= 0xFE00 && character <= 0xFE0F);
}

bool vfd_character_is_blank(uint32_t character)
{
    const utf8proc_category_t kind = category(character);
    return kind == UTF8PROC_CATEGORY_ZS || kind == UTF8PROC_CATEGORY_CC ||
           kind == UTF8PROC_CATEGORY_CF || is_layout(character) || character == BLANK_BRAILLE ||
           utf8proc_get_property((utf8proc_int32_t)character)->ignorable;
}

bool vfd_character_joins(uint32_t character)
{
    return character >= 0x2500 && character <= 0x259F;
}

bool vfd_character_is_icon(uint32_t character)
{
    return category(character) == UTF8PROC_CATEGORY_CO ||
           (character >= 0x25A0 && character <= 0x27BF) ||
           (character >= 0x23E9 && character <= 0x23FF) ||
           (character >= 0x1F300 && character <= 0x1FAFF);
}

bool vfd_character_is_ideograph(uint32_t character)
{
    return (character >= 0x3400 && character <= 0x9FFF) ||
           (character >= 0xAC00 && character <= 0xD7A3) ||
           (character >= 0xF900 && character <= 0xFAFF) ||
           (character >= 0x20000 && character <= 0x3FFFF);
}

bool vfd_character_is_mark(uint32_t character)
{
    const utf8proc_category_t kind = category(character);
    return kind >= UTF8PROC_CATEGORY_MN && kind <= UTF8PROC_CATEGORY_ME;
}

bool vfd_character_is_plain(uint32_t character)
{
    return !vfd_character_is_mark(character) &&
           (character < 0x0530 || (character >= 0x1E00 && character < 0x2500) ||
            vfd_character_is_icon(character));
}

bool vfd_character_is_control_code(uint32_t character)
{
    return category(character) == UTF8PROC_CATEGORY_CC;
}

/* Unicode keeps each script's digits together, from 0 to 9. */
uint32_t vfd_character_zero(uint32_t character)
{
    uint32_t run = 0;
    while (category(character - run) == UTF8PROC_CATEGORY_ND) {
        run++;
    }
    if (run == 0) {
        return 0;
    }
    return character - (run - 1) % 10;
}

bool vfd_character_is_letter(uint32_t character)
{
    const utf8proc_category_t kind = category(character);
    return kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_LO;
}

bool vfd_character_is_lowercase(uint32_t character)
{
    return category(character) == UTF8PROC_CATEGORY_LL;
}

bool vfd_character_stands_alone(uint32_t character)
{
    const utf8proc_category_t kind = category(character);
    return kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_SO &&
           !vfd_character_is_mark(character);
}

void vfd_characters_add_text(vfd_job *job, vfd_characters *characters, const char *text)
{
    for (uint32_t character; (character = vfd_text_next(&text));) {
        if (!is_layout(character) && !VFD_APPEND(job, characters, character)) {
            return;
        }
    }
}

const char *vfd_characters_describe(vfd_job *job, const vfd_characters *characters)
{
    vfd_buffer text = {.job = job};
    size_t at = 0;
    for (size_t named = 0; at < characters->count && named < DESCRIBED_LIMIT; named++) {
        const uint32_t *first = &characters->items[at];
        size_t run = 1;
        while (at + run < characters->count && first[run] == first[0] + run) {
            run++;
        }
        vfd_buffer_printf(&text, "%s%s", at ? ", " : "", vfd_text_describe(job, *first));
        if (run > SHORT_RUN) {
            vfd_buffer_printf(&text, " to %s", vfd_text_describe(job, first[run - 1]));
            at += run;
        } else {
            at++;
        }
    }
    if (at < characters->count) {
        vfd_buffer_printf(&text, " and %s more", vfd_count_text(job, characters->count - at));
    }
    return vfd_buffer_text(&text);
}

typedef struct {
    vfd_job *job;
    vfd_characters *wanted;
    uint8_t *seen; /* a flag for each code point */
} collector;

static void collect(const collector *self, const vfd_characters *from, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        const uint32_t character = from->items[i];
        if (!self->seen[character] && !is_line_end(character)) {
            self->seen[character] = VFD_APPEND(self->job, self->wanted, character);
        }
    }
}

/* Spaces at the end of a line cannot be seen in an editor, so they are ignored. */
static bool collect_list(const collector *self, vfd_location from, const char *path,
                         const char *encoding)
{
    const char *text = vfd_text_load(self->job, from, path, encoding);
    if (!text) {
        return false;
    }
    vfd_buffer trimmed = {.job = self->job};
    while (*text) {
        const size_t length = strcspn(text, "\n");
        size_t kept = length;
        while (kept && (text[kept - 1] == ' ' || text[kept - 1] == '\t')) {
            kept--;
        }
        vfd_buffer_add(&trimmed, text, kept);
        text += length + (text[length] == '\n');
    }
    vfd_characters listed = {0};
    vfd_characters_add_text(self->job, &listed, vfd_buffer_text(&trimmed));
    collect(self, &listed, 0, listed.count);
    vfd_buffer_release(&trimmed);
    vfd_release(self->job, listed.items);
    if (listed.count == 0) {
        return vfd_error(self->job, from,
                         "'%s' lists no character\nWrite the characters into it, as plain text.",
                         path);
    }
    return true;
}

bool vfd_font_characters(vfd_job *job, vfd_location from, const vfd_font_settings *settings,
                         vfd_characters *wanted)
{
    *wanted = (vfd_characters){0};
    const collector self = {job, wanted, vfd_alloc(job, VFD_UNICODE_END, 1)};
    if (!self.seen) {
        return false;
    }
    if (settings->range_in_chars) {
        vfd_note(job, from,
                 "`chars` takes each character as it is, so %s is not a range\nFor a range, use "
                 "`range` with code points, such as U+30-U+39.",
                 settings->range_in_chars);
    }
    bool ok = true;
    size_t at = 0;
    for (size_t i = 0; i < settings->lists.count; i++) {
        const vfd_character_list *list = &settings->lists.items[i];
        collect(&self, &settings->characters, at, list->at);
        ok = collect_list(&self, from, list->path, settings->encoding) && ok;
        at = list->at;
    }
    collect(&self, &settings->characters, at, settings->characters.count);
    for (size_t i = 0; wanted->count && i < settings->sheets.count; i++) {
        const vfd_characters *drawn = &settings->sheets.items[i].characters;
        collect(&self, drawn, 0, drawn->count);
    }
    vfd_release(job, self.seen);
    return ok;
}
