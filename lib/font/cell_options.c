#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/quota.h"
#include "base/value.h"
#include "font/cell_font.h"
#include "font/characters.h"

/* A longer `chars` is prose, in which a hyphen is not meant as a range. */
enum { RANGE_TEXT_LIMIT = 100 };

static bool has_point_prefix(const char *text)
{
    return (text[0] == 'U' || text[0] == 'u') && text[1] == '+';
}

/*
 * U+20 or 0x20. Bare digits could be meant in either base, so they are taken only where `*bare` is
 * set, which U+ does for the end of its range: U+20-7E.
 */
static bool scan_point(const char **text, bool *bare, uint32_t *point)
{
    *text += strspn(*text, " ");
    *bare |= has_point_prefix(*text);
    if (has_point_prefix(*text) || strncasecmp(*text, "0x", 2) == 0) {
        *text += 2;
    } else if (!*bare) {
        return false;
    }
    if (!isxdigit((unsigned char)**text)) {
        return false;
    }
    char *end = NULL;
    const unsigned long value = strtoul(*text, &end, 16);
    *text = end + strspn(end, " ");
    *point = (uint32_t)value;
    return value < VFD_UNICODE_END;
}

static const char *too_many(vfd_job *job)
{
    return vfd_format(job, "fewer ranges and characters: the limit is %s",
                      vfd_quota_text(job, VFD_QUOTA_CHARACTERS));
}

static const char *add_ranges(vfd_job *job, vfd_characters *characters, const char *text)
{
    static const char expected[] =
        "code points with U+ or 0x, up to U+10FFFF, such as U+20-U+7E or U+B0,U+20AC";
    do {
        bool bare = false;
        uint32_t first = 0;
        if (!scan_point(&text, &bare, &first)) {
            return expected;
        }
        uint32_t last = first;
        if (*text == '-') {
            text++;
            if (!scan_point(&text, &bare, &last)) {
                return expected;
            }
        }
        if (last < first) {
            return "the lower end of a range first";
        }
        if (!vfd_quota_fits(job, VFD_QUOTA_CHARACTERS, last - first + 1)) {
            return too_many(job);
        }
        while (first <= last && VFD_APPEND(job, characters, first)) {
            first++;
        }
    } while (*text == ',' && *++text);
    if (*text) {
        return expected;
    }
    return NULL;
}

static const char *add_text(vfd_job *job, vfd_characters *characters, const char *text)
{
    vfd_job quiet = {0};
    const char *composed = vfd_text_compose(&quiet, VFD_NOWHERE, text);
    const size_t before = characters->count;
    if (composed) {
        vfd_characters_add_text(job, characters, composed);
    }
    vfd_job_end(&quiet);
    if (!composed) {
        return "text in UTF-8";
    }
    if (!vfd_quota_fits(job, VFD_QUOTA_CHARACTERS, characters->count - before)) {
        return too_many(job);
    }
    if (characters->count == before) {
        return "at least one character";
    }
    return NULL;
}

/* Such as 0-9 or a-z: two letters or digits around a hyphen, without the next one after the first.
 */
static const char *find_range(vfd_job *job, const char *text)
{
    if (has_point_prefix(text) && isxdigit((unsigned char)text[2])) {
        return vfd_format(job, "'%.40s'", text);
    }
    for (const char *at = text; *at;) {
        const char *start = at;
        const uint32_t first = vfd_text_next(&at);
        if (*at != '-') {
            continue;
        }
        const char *end = at + 1;
        const uint32_t last = vfd_text_next(&end);
        const bool digits = vfd_character_zero(first) && vfd_character_zero(last);
        const bool letters = vfd_character_is_letter(first) && vfd_character_is_letter(last);
        bool has_next = false;
        for (const char *other = text; (digits || letters) && *other && !has_next;) {
            has_next = vfd_text_next(&other) == first + 1;
        }
        if ((digits || letters) && last > first + 1 && !has_next) {
            return vfd_format(job, "'%.*s'", (int)(end - start), start);
        }
    }
    return NULL;
}

static const char *parse_chars(vfd_job *job, void *member, const char *text)
{
    vfd_font_settings *settings = member;
    if (!settings->range_in_chars && strnlen(text, RANGE_TEXT_LIMIT) < RANGE_TEXT_LIMIT) {
        settings->range_in_chars = find_range(job, text);
    }
    return add_text(job, &settings->characters, text);
}

static const char *parse_range(vfd_job *job, void *member, const char *text)
{
    return add_ranges(job, member, text);
}

static const char *parse_list(vfd_job *job, void *member, const char *text)
{
    vfd_font_settings *settings = member;
    (void)VFD_APPEND(job, &settings->lists, (vfd_character_list){text, settings->characters.count});
    return NULL;
}

/* Splits CHARS=VALUE at its last equals sign. Returns the value, or NULL. */
static const char *split_pair(vfd_job *job, const char *text, vfd_characters *characters)
{
    const char *equals = strrchr(text, '=');
    if (!equals || !equals[1]) {
        return NULL;
    }
    const char *key = vfd_format(job, "%.*s", (int)(equals - text), text);
    const char *expected = NULL;
    if (has_point_prefix(key)) {
        expected = add_ranges(job, characters, key);
    } else {
        expected = add_text(job, characters, key);
    }
    if (expected) {
        return NULL;
    }
    return equals + 1;
}

static const char *parse_map(vfd_job *job, void *member, const char *text)
{
    vfd_font_settings *settings = member;
    vfd_characters key = {0};
    const char *value = split_pair(job, text, &key);
    int32_t code = 0;
    if (!value || key.count != 1 || !vfd_scan_number(&value, &code) || *value || code < 0 ||
        code > 0xFFFF) {
        return "one character and its code, such as é=0xA1 or U+F013=0x8140";
    }
    for (size_t i = 0; i < settings->map.count; i++) {
        if (settings->map.items[i].character == key.items[0]) {
            return "each character only one code";
        }
    }
    (void)VFD_APPEND(job, &settings->map, (vfd_mapping){key.items[0], code});
    return NULL;
}

static const char *parse_glyph(vfd_job *job, void *member, const char *text)
{
    vfd_font_settings *settings = member;
    vfd_png_glyph_sheet sheet = {0};
    sheet.path = split_pair(job, text, &sheet.characters);
    if (!sheet.path || sheet.characters.count != 1) {
        return "one character and its picture, such as €=euro.png or U+E000=bell.png";
    }
    (void)VFD_APPEND(job, &settings->sheets, sheet);
    return NULL;
}

static const char *parse_sheet(vfd_job *job, void *member, const char *text)
{
    vfd_font_settings *settings = member;
    vfd_png_glyph_sheet sheet = {.path = text};
    if (strchr(text, '=')) {
        sheet.path = split_pair(job, text, &sheet.characters);
    }
    if (!sheet.path || !sheet.path[0]) {
        return "a picture, or characters and their picture, such as 0123456789=digits.png";
    }
    (void)VFD_APPEND(job, &settings->sheets, sheet);
    return NULL;
}

/* Parsers that keep a list of their own take the whole settings, at offset 0. */
const vfd_option vfd_cell_font_options[] = {
    {"size", "WxH",
     "the cell: 6x8, 8x16 (the default), 12x24, 16x32, 16x16, 24x24 or 32x32; 5x8 on a "
     "character module",
     offsetof(vfd_font_settings, size), .kind = VFD_OPTION_SIZE, .min = 1, .max = 999},
    {"height", "DOTS",
     "instead of --size: a proportional font of this height, 5 to 64, with a width for each glyph. "
     "With --text, the height of the label",
     offsetof(vfd_font_settings, height), .kind = VFD_OPTION_NUMBER, .min = VFD_FONT_HEIGHT_MIN,
     .max = VFD_FONT_HEIGHT_MAX},
    {"chars", "TEXT", "these characters; may be repeated, and mixed with the next two options", 0,
     .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = parse_chars},
    {"range", "RANGES", "these code points, in hexadecimal after U+ or 0x, such as U+20-U+7E,U+B0",
     offsetof(vfd_font_settings, characters), .kind = VFD_OPTION_CUSTOM, .repeats = true,
     .parse = parse_range},
    {"chars-from", "FILE", "the characters in this text file, except spaces at the ends of lines",
     0, .kind = VFD_OPTION_CUSTOM, .is_path = true, .repeats = true, .parse = parse_list},
    {"encoding", "NAME",
     "the encoding of such files, if not UTF-8 or UTF-16: shift-jis, windows-1252, or any other "
     "that iconv knows",
     offsetof(vfd_font_settings, encoding), .kind = VFD_OPTION_TEXT},
    {"skip-missing", NULL, "leave out characters that no font has, instead of failing",
     offsetof(vfd_font_settings, skip_missing), .kind = VFD_OPTION_FLAG},
    {"map", "CHAR=CODE",
     "the code that prints a user glyph, such as é=0xA1 or U+E9=0xA1 (default: the character's own "
     "code if the module has one, or else a little-used code, which a note names)",
     0, .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = parse_map},
    {"glyph", "CHAR=PNG",
     "take one glyph from a picture that is no larger than the cell; CHAR is a character or a code "
     "point",
     0, .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = parse_glyph},
    {"sheet", "[CHARS=]PNG",
     "take these glyphs, or all, from a picture of cells in rows; CHARS is a text or ranges", 0,
     .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = parse_sheet},
    VFD_FONT_OPTION_ROWS(vfd_font_settings),
    {0},
};

vfd_font_settings vfd_font_defaults(void)
{
    return (vfd_font_settings){.font_options = VFD_FONT_OPTIONS_DEFAULTS};
}
