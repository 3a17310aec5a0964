#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "base/input.h"
#include "base/quota.h"

enum { REPLACEMENT = 0xFFFD, END_OF_FILE_MARK = 0x1A, COMBINING_LIMIT = 64 };

static const struct {
    const char *mark;
    size_t size;
    const char *encoding;
} byte_order_marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

/* What editors call Shift-JIS is Windows' superset of it. */
static const char *iconv_name(const char *encoding)
{
    static const char *const names[] = {"shift-jis", "shift_jis", "shiftjis", "sjis"};
    for (size_t i = 0; i < VFD_COUNT(names); i++) {
        if (strcasecmp(encoding, names[i]) == 0) {
            return "CP932";
        }
    }
    return encoding;
}

/* The encoding that the bytes themselves show, or NULL. Takes a byte-order mark off `bytes`. */
static const char *marked_encoding(vfd_bytes *bytes)
{
    for (size_t i = 0; i < VFD_COUNT(byte_order_marks); i++) {
        const size_t size = byte_order_marks[i].size;
        if (bytes->size >= size && memcmp(bytes->data, byte_order_marks[i].mark, size) == 0) {
            *bytes = (vfd_bytes){bytes->data + size, bytes->size - size};
            return byte_order_marks[i].encoding;
        }
    }
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < bytes->size; i++) {
        zeros[i % 2] += bytes->data[i] == 0;
    }
    if (bytes->size % 2 == 0 && VFD_MAX(zeros[0], zeros[1]) > bytes->size / 4) {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return NULL;
}

/* Converts as far as it can; false if that is not to the end. */
static bool convert(iconv_t converter, vfd_bytes bytes, vfd_buffer *out)
{
    char *in = (char *)bytes.data;
    char chunk[4096];
    bool ok = true;
    while (ok && bytes.size > 0) {
        char *end = chunk;
        size_t space = sizeof chunk;
        ok = iconv(converter, &in, &bytes.size, &end, &space) != (size_t)-1 || errno == E2BIG;
        vfd_buffer_add(out, chunk, sizeof chunk - space);
    }
    /* Windows-1255 and 1258 hold back the last letter, because an accent might still follow. */
    char *end = chunk;
    size_t space = sizeof chunk;
    iconv(converter, NULL, NULL, &end, &space);
    vfd_buffer_add(out, chunk, sizeof chunk - space);
    return ok;
}

static void unify_line_ends(vfd_buffer *text)
{
    size_t kept = 0;
    bool after_return = false;
    for (size_t i = 0; i < text->size; i++) {
        const uint8_t byte = text->data[i];
        if (byte != '\n' || !after_return) {
            text->data[kept++] = byte == '\r' ? '\n' : byte;
        }
        after_return = byte == '\r';
    }
    text->size = kept - (kept > 0 && text->data[kept - 1] == END_OF_FILE_MARK);
}

static vfd_location location_of_end(const char *name, const char *text)
{
    vfd_location location = {name, 1, 1};
    for (uint32_t c = vfd_text_next(&text); c; c = vfd_text_next(&text)) {
        location.column++;
        if (c == '\n') {
            location.line++;
            location.column = 1;
        }
    }
    return location;
}

const char *vfd_text_decode(vfd_job *job, const char *name, vfd_bytes bytes, const char *encoding)
{
    const char *used = marked_encoding(&bytes);
    if (!used) {
        used = encoding ? encoding : "UTF-8";
    }
    iconv_t converter = iconv_open("UTF-8", iconv_name(used));
    if ((intptr_t)converter == -1 || strchr(used, '/') || !used[0]) {
        if ((intptr_t)converter != -1) {
            iconv_close(converter);
        }
        vfd_error(job, VFD_FILE(name),
                  "unknown encoding '%s': this system has no converter for it\n"
                  "Use a name such as shift-jis or windows-1252; `iconv -l` lists them all.",
                  used);
        return NULL;
    }
    vfd_buffer decoded = {.job = job};
    const bool whole = convert(converter, bytes, &decoded);
    iconv_close(converter);
    unify_line_ends(&decoded);
    const char *text = vfd_buffer_text(&decoded);
    if (strlen(text) != decoded.size) {
        vfd_error(job, location_of_end(name, text),
                  "this is not a text file: it contains a zero byte\n"
                  "Check that it is the right file, and save it as UTF-8.");
        return NULL;
    }
    if (!whole) {
        vfd_error(job, location_of_end(name, text),
                  "the text here is not valid %s\n"
                  "Save the file as UTF-8, or name its encoding, as in --encoding shift-jis or "
                  "--encoding windows-1252.",
                  used);
        return NULL;
    }
    return text;
}

const char *vfd_text_load(vfd_job *job, vfd_location from, const char *path, const char *encoding)
{
    vfd_bytes bytes;
    if (!vfd_input_read(job, from, path, VFD_TEXT_LIMIT, &bytes) ||
        !vfd_quota_take(job, from, VFD_QUOTA_TEXT, bytes.size)) {
        return NULL;
    }
    const char *text = vfd_text_decode(job, path, bytes, encoding);
    if (!text) {
        return NULL;
    }
    return vfd_text_compose(job, VFD_FILE(path), text);
}

/* Sorting a run of combining marks takes time that grows with its square. */
static bool has_too_many_marks(const char *text)
{
    size_t run = 0;
    for (uint32_t c = vfd_text_next(&text); c && run <= COMBINING_LIMIT; c = vfd_text_next(&text)) {
        const utf8proc_category_t category = utf8proc_category((int32_t)c);
        run = category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ? run + 1 : 0;
    }
    return run > COMBINING_LIMIT;
}

static bool is_ascii(const char *text)
{
    while (*text && (uint8_t)*text < 0x80) {
        text++;
    }
    return !*text;
}

const char *vfd_text_compose(vfd_job *job, vfd_location location, const char *text)
{
    if (is_ascii(text)) {
        return vfd_format(job, "%s", text);
    }
    if (has_too_many_marks(text)) {
        vfd_error(job, location,
                  "a character carries more than %d accents\nCheck that this is the right text.",
                  COMBINING_LIMIT);
        return NULL;
    }
    utf8proc_uint8_t *composed = NULL;
    const utf8proc_ssize_t size =
        utf8proc_map((const utf8proc_uint8_t *)text, 0, &composed,
                     UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    if (size < 0) {
        vfd_error(job, location, "cannot read the text: %s\nGive it as UTF-8.",
                  utf8proc_errmsg(size));
        return NULL;
    }
    const char *copy = vfd_format(job, "%s", (const char *)composed);
    free(composed);
    return copy;
}

uint32_t vfd_text_next(const char **text)
{
    const uint8_t first = (uint8_t)(*text)[0];
    if (first < 0x80) {
        *text += first != 0;
        return first;
    }
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)*text,
                                                   (utf8proc_ssize_t)strnlen(*text, 4), &character);
    if (size <= 0) {
        *text += 1;
        return REPLACEMENT;
    }
    *text += size;
    return (uint32_t)character;
}

void vfd_text_add_character(vfd_buffer *out, uint32_t character)
{
    utf8proc_uint8_t bytes[4];
    vfd_buffer_add(out, bytes, (size_t)utf8proc_encode_char((utf8proc_int32_t)character, bytes));
}

bool vfd_character_is_control(uint32_t character)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF ||
           category == UTF8PROC_CATEGORY_CS || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP;
}

const char *vfd_text_describe(vfd_job *job, uint32_t character)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    if (vfd_character_is_control(character) || category == UTF8PROC_CATEGORY_CO ||
        category == UTF8PROC_CATEGORY_CN) {
        return vfd_format(job, "U+%04X", character);
    }
    utf8proc_uint8_t bytes[5] = {0};
    utf8proc_encode_char((utf8proc_int32_t)character, bytes);
    return vfd_format(job, "'%s' (U+%04X)", (const char *)bytes, character);
}

void vfd_text_add_printable(vfd_buffer *out, const char *text)
{
    while (*text) {
        const char *start = text;
        const uint32_t character = vfd_text_next(&text);
        const size_t size = (size_t)(text - start);
        if (size == 1 && (character < ' ' || character > '~')) {
            vfd_buffer_printf(out, "\\x%02X", (uint8_t)*start);
        } else if (size > 1 && vfd_character_is_control(character)) {
            vfd_buffer_printf(out, "\\u{%X}", character);
        } else {
            vfd_buffer_add(out, start, size);
        }
    }
}

void vfd_text_add_json(vfd_buffer *out, const char *json)
{
    enum { PLANE = 0x10000, HIGH = 0xD800, LOW = 0xDC00, HALF_BITS = 10 };
    const char *plain = json;
    while (*json) {
        const char *start = json;
        const uint32_t c = vfd_text_next(&json);
        if (c <= '~' || !vfd_character_is_control(c)) {
            continue;
        }
        vfd_buffer_add(out, plain, (size_t)(start - plain));
        plain = json;
        if (c < PLANE) {
            vfd_buffer_printf(out, "\\u%04X", c);
        } else {
            vfd_buffer_printf(out, "\\u%04X\\u%04X", HIGH + ((c - PLANE) >> HALF_BITS),
                              LOW + c % (1U << HALF_BITS));
        }
    }
    vfd_buffer_add_text(out, plain);
}

const char *vfd_text_printable(vfd_job *job, const char *text)
{
    vfd_buffer out = {.job = job};
    vfd_text_add_printable(&out, text);
    return vfd_buffer_text(&out);
}

void vfd_characters_drop_repeats(vfd_job *job, vfd_characters *characters)
{
    enum { CODE_POINTS = 0x110000 };
    if (characters->count < 2) {
        return;
    }
    uint8_t *seen = vfd_alloc(job, CODE_POINTS / 8, 1);
    if (!seen) {
        return;
    }
    size_t kept = 0;
    for (size_t i = 0; i < characters->count; i++) {
        const uint32_t c = characters->items[i];
        characters->items[kept] = c;
        kept += !(seen[c / 8] >> c % 8 & 1);
        seen[c / 8] |= (uint8_t)(1U << c % 8);
    }
    characters->count = kept;
    vfd_release(job, seen);
}

bool vfd_characters_contain(const vfd_characters *characters, uint32_t character)
{
    for (size_t i = 0; i < characters->count; i++) {
        if (characters->items[i] == character) {
            return true;
        }
    }
    return false;
}

void vfd_text_add_wrapped(vfd_buffer *out, const char *text, int indent)
{
    enum { WRAP_COLUMNS = 80 };
    int column = indent;
    while (*text) {
        const int length = (int)strcspn(text, " \n");
        if (column > indent && column + 1 + length > WRAP_COLUMNS) {
            vfd_buffer_printf(out, "\n%*s", indent, "");
            column = indent;
        }
        vfd_buffer_printf(out, "%s%.*s", column > indent ? " " : "", length, text);
        column += length + (column > indent);
        text += length + (int)strspn(text + length, " ");
        if (*text == '\n') {
            vfd_buffer_printf(out, "\n%*s", indent, "");
            column = indent;
            text++;
        }
    }
    vfd_buffer_add_text(out, "\n");
}
