#include "script/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/quota.h"
#include "base/value.h"
#include "module/charset.h"
#include "script/expression.h"

enum { STRING_LIMIT = 4096, LAST_CHARACTER = 0x10FFFF, NO_BREAK_SPACE = 0xA0 };

bool script_check_size(script_scanner *in)
{
    script_scanner trial = *in;
    int32_t width = 0;
    if (strncasecmp(script_skip_spaces(in), "0x", 2) != 0 ||
        (script_number(&trial, &width) && script_accept(&trial, "x"))) {
        return true;
    }
    return script_reject(
        in,
        vfd_format(in->job, "the size %.*s has a width of 0", (int)script_word_length(in), in->at),
        "A size is WIDTHxHEIGHT, such as 8x16, and each is at least 1.");
}

bool script_duration(script_scanner *in, int32_t *ms)
{
    const script_constant *constant = script_take_constant(in, SCRIPT_TYPE_DURATION);
    if (constant) {
        *ms = constant->value;
    }
    if (constant || vfd_scan_duration(&in->at, ms)) {
        return true;
    }
    return script_expected_text(in, "a time such as 1.5s or 300ms");
}

/* Exactly `count` hex digits. */
static bool hex_digits(const char *text, size_t count, uint32_t *value)
{
    char digits[8] = {0};
    if (count == 0 || count >= sizeof digits || strspn(text, "0123456789abcdefABCDEF") < count) {
        return false;
    }
    memcpy(digits, text, count);
    *value = (uint32_t)strtoul(digits, NULL, 16);
    return true;
}

static bool escape(script_scanner *in, uint32_t *character)
{
    const char *c = in->at + 1;
    if (*c == '\\' || *c == '"') {
        *character = (uint8_t)*c;
        in->at = c + 1;
        return true;
    }
    if (*c == 'x' && hex_digits(c + 1, 2, character)) {
        *character |= SCRIPT_RAW_BYTE;
        in->at = c + 3;
        return true;
    }
    const size_t digits = strncmp(c, "u{", 2) == 0 ? strcspn(c + 2, "}\n") : 0;
    if (digits && c[2 + digits] == '}' && hex_digits(c + 2, digits, character) && *character != 0 &&
        *character <= LAST_CHARACTER) {
        in->at = c + 3 + digits;
        return true;
    }
    return script_reject(in, "this \\ starts none of \\\\, \\\", \\u{20AC} and \\x1F",
                         "Write \\\\ for a backslash, or ¥ for the yen sign.");
}

bool script_string(script_scanner *in, vfd_characters *text)
{
    const script_constant *constant = script_take_constant(in, SCRIPT_TYPE_STRING);
    if (constant) {
        *text = constant->text;
        vfd_quota_take(in->job, script_here(in), VFD_QUOTA_TEXT, text->count);
        return true;
    }
    if (strncmp(in->at, "“", 3) == 0 || strncmp(in->at, "„", 3) == 0) {
        return script_reject(in, "this is a typographic quote",
                             "Use straight quotes, \", and turn off the editor's smart quotes.");
    }
    if (*in->at != '"') {
        return script_expected_text(in, "text in quotes");
    }
    const char *start = in->at++;
    *text = (vfd_characters){0};
    while (*in->at != '"') {
        uint32_t character = 0;
        if (script_is_line_end(*in->at)) {
            in->at = start;
            return script_reject(in, "this text has no closing quote",
                                 "End it with \" on this line.");
        }
        if (text->count == STRING_LIMIT) {
            in->at = start;
            return script_reject(in, "this text has more than 4,096 characters, which is the limit",
                                 "Split it into several statements.");
        }
        if (*in->at != '\\') {
            character = vfd_text_next(&in->at);
            if (character == NO_BREAK_SPACE) {
                character = ' ';
            }
        } else if (!escape(in, &character)) {
            return false;
        }
        (void)VFD_APPEND(in->job, text, character);
    }
    in->at++;
    return true;
}

bool script_name(script_scanner *in, const char **name)
{
    vfd_buffer spelled = {.job = in->job};
    vfd_characters text = {0};
    if (script_at_end(in)) {
        return script_expected_text(in, "a name");
    }
    if (*in->at == '"' && !script_string(in, &text)) {
        return false;
    }
    for (size_t i = 0; i < text.count; i++) {
        vfd_text_add_character(&spelled, text.items[i] & ~(uint32_t)SCRIPT_RAW_BYTE);
    }
    while (!text.count && !script_is_line_end(*in->at) && *in->at != '#' &&
           !script_space_length(in->at)) {
        vfd_buffer_add_byte(&spelled, (uint8_t)*in->at++);
    }
    *name = vfd_buffer_text(&spelled);
    return true;
}

/* Takes 1B, 1B4A, 0x1B and the datasheets' 1BH, with or without commas. */
bool script_bytes(script_scanner *in, vfd_buffer *bytes)
{
    while (!script_at_end(in)) {
        const char *c = in->at + (strncasecmp(in->at, "0x", 2) == 0 ? 2 : 0);
        const size_t digits = strspn(c, "0123456789abcdefABCDEF");
        const char *end = c + digits + (tolower((unsigned char)c[digits]) == 'h');
        if (digits == 0 || digits % 2 != 0 || script_is_name_part(*end)) {
            return script_expected_text(in, "a byte as two hex digits");
        }
        for (const char *pair = c; pair < c + digits; pair += 2) {
            const char text[] = {pair[0], pair[1], '\0'};
            vfd_buffer_add_byte(bytes, (uint8_t)strtoul(text, NULL, 16));
        }
        in->at = end;
        script_accept(in, ",");
    }
    return true;
}

/* A choice that is a number may also be written as a constant or a sum. */
static bool choice(script_scanner *in, const vfd_field *field, int32_t *value)
{
    for (const vfd_choice *option = field->choices; option->word; option++) {
        const char *word = option->word;
        script_scanner trial = *in;
        int32_t choice_number = 0;
        int32_t number = 0;
        bool matches = false;
        if (vfd_scan_number(&word, &choice_number) && !*word) {
            matches = script_number(&trial, &number) && number == choice_number;
        } else {
            matches = script_accept(&trial, option->word);
        }
        if (matches) {
            in->at = trial.at;
            *value = option->code;
            return true;
        }
    }
    return false;
}

static bool set(script_scanner *in, const vfd_field *field, int32_t *value)
{
    const int32_t count = __builtin_popcount((uint32_t)field->max);
    *value = 0;
    if (script_accept(in, "none")) {
        return true;
    }
    do {
        int32_t number = 0;
        if (!script_number(in, &number) || number < 1 || number > count) {
            *value = -1;
            return true;
        }
        *value |= 1 << (count - number);
    } while (script_accept(in, ","));
    return true;
}

static bool code(script_scanner *in, int32_t *value)
{
    vfd_characters text = {0};
    if (*in->at != '"') {
        return script_number(in, value);
    }
    const bool ok = script_string(in, &text);
    if (ok && text.count == 1) {
        *value = vfd_charset_encode(in->module->charsets, text.items[0]);
    } else {
        *value = -1;
    }
    return ok;
}

bool script_field(script_scanner *in, const vfd_field *field, int32_t *value)
{
    const char *start = script_skip_spaces(in);
    bool read = true;
    if (field->choices) {
        if (!choice(in, field, value)) {
            *value = -1;
        }
    } else if (field->notation == VFD_NOTATION_DURATION) {
        read = script_duration(in, value);
    } else if (field->notation == VFD_NOTATION_SET) {
        read = set(in, field, value);
    } else if (field->notation == VFD_NOTATION_CODE) {
        read = code(in, value);
    } else {
        read = script_number(in, value);
    }
    if (!read || vfd_field_takes(field, *value)) {
        return read;
    }
    in->at = start;
    return script_expected(in, (script_expectation){NULL, 0, field});
}
