#include "script/scanner.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/quota.h"
#include "base/value.h"
#include "module/charset.h"

enum {
    NUMBER_LIMIT = 1 << 30,
    BRACKET_LIMIT = 16,
    STRING_LIMIT = 4096,
    LAST_CHARACTER = 0x10FFFF,
    NO_BREAK_SPACE = 0xA0
};

/* Whether a syntax error at the scanner counts. One that is further on replaces those before. */
static bool is_furthest(script_scanner *in)
{
    if (!in->error.at || in->at > in->error.at) {
        in->error = (script_syntax_error){.at = in->at, .form = in->form};
    }
    return in->at == in->error.at;
}

static bool same_expectation(const script_expectation *a, const script_expectation *b)
{
    if (a->field || b->field) {
        return a->field && b->field && a->field->choices == b->field->choices &&
               a->field->min == b->field->min && a->field->max == b->field->max;
    }
    if (a->length != b->length) {
        return false;
    }
    if (a->length == 0) {
        return strcmp(a->text, b->text) == 0;
    }
    return strncmp(a->text, b->text, (size_t)a->length) == 0;
}

bool script_expected(script_scanner *in, script_expectation expectation)
{
    script_syntax_error *error = &in->error;
    if (!is_furthest(in) || error->count == SCRIPT_EXPECTATION_LIMIT) {
        return false;
    }
    for (size_t i = 0; i < error->count; i++) {
        if (same_expectation(&error->expected[i], &expectation)) {
            return false;
        }
    }
    error->expected[error->count++] = expectation;
    return false;
}

bool script_reject(script_scanner *in, const char *text, const char *hint)
{
    in->error = (script_syntax_error){.at = in->at, .text = text, .hint = hint};
    return false;
}

static bool expected(script_scanner *in, const char *description)
{
    return script_expected(in, (script_expectation){description, 0, NULL});
}

/* Editors and input methods also put no-break and ideographic spaces between words. */
static size_t space_length(const char *text)
{
    if (*text == ' ' || *text == '\t' || *text == '\f') {
        return 1;
    }
    if (strncmp(text, "\u00A0", 2) == 0) {
        return 2;
    }
    if (strncmp(text, "\u3000", 3) != 0) {
        return 0;
    }
    return 3;
}

static const char *skip_spaces(script_scanner *in)
{
    while (space_length(in->at) > 0) {
        in->at += space_length(in->at);
    }
    return in->at;
}

static bool is_line_end(char c)
{
    return c == '\0' || c == '\n';
}

static bool is_name_part(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

vfd_location script_here(script_scanner *in)
{
    vfd_location location = in->location;
    location.column = 1;
    for (const char *c = in->line, *end = skip_spaces(in); c < end; c++) {
        location.column += ((uint8_t)*c & 0xC0) != 0x80;
    }
    return location;
}

bool script_at_end(script_scanner *in)
{
    return is_line_end(*skip_spaces(in)) || *in->at == '#';
}

size_t script_word_length(script_scanner *in)
{
    size_t length = 0;
    for (const char *c = skip_spaces(in); is_name_part(c[length]) || c[length] == '-';) {
        length++;
    }
    return length;
}

/* How many bytes of `text` spell the token, or 0. The x of a size may be the multiplication sign.
 */
static size_t match_length(const char *text, const char *token, size_t length)
{
    static const char times[] = "×";
    const char *c = text;
    for (size_t i = 0; i < length; i++) {
        const bool is_times =
            token[i] == 'x' && (length == 1 || (i > 0 && isdigit((unsigned char)token[i - 1])));
        if (is_times && strncmp(c, times, strlen(times)) == 0) {
            c += strlen(times);
        } else if (tolower((unsigned char)*c) == tolower((unsigned char)token[i])) {
            c++;
        } else {
            return 0;
        }
    }
    return (size_t)(c - text);
}

static bool accept(script_scanner *in, const char *token, size_t length)
{
    /* The x of a size is a mark, not a word. */
    const bool is_word = is_name_part(token[length - 1]) && !(length == 1 && token[0] == 'x');
    const size_t matched = match_length(skip_spaces(in), token, length);
    if (matched == 0 || (is_word && (is_name_part(in->at[matched]) || in->at[matched] == '-'))) {
        return false;
    }
    in->at += matched;
    return true;
}

bool script_accept(script_scanner *in, const char *word)
{
    return accept(in, word, strlen(word));
}

bool script_expect(script_scanner *in, const char *token, size_t length)
{
    if (accept(in, token, length)) {
        return true;
    }
    return script_expected(in, (script_expectation){token, (int)length, NULL});
}

bool script_expect_end(script_scanner *in)
{
    if (script_at_end(in)) {
        return true;
    }
    return expected(in, "the end of the line");
}

const script_constant *script_peek_constant(script_scanner *in)
{
    size_t length = 0;
    for (const char *c = skip_spaces(in); is_name_part(c[length]);) {
        length++;
    }
    for (size_t first = 0, end = in->constants->count; length > 0 && first < end;) {
        const size_t middle = (first + end) / 2;
        const script_constant *constant = &in->constants->items[middle];
        const int order = strncmp(constant->name, in->at, length);
        if (order == 0 && constant->name[length] == '\0') {
            return constant;
        }
        if (order < 0) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return NULL;
}

static const script_constant *take_constant(script_scanner *in, script_type type)
{
    const script_constant *constant = script_peek_constant(in);
    if (!constant || constant->type != type) {
        return NULL;
    }
    in->at += strlen(constant->name);
    return constant;
}

static bool operand(script_scanner *in, int64_t *value)
{
    const script_constant *constant = take_constant(in, SCRIPT_TYPE_NUMBER);
    int32_t number = constant ? constant->value : 0;
    const char *end = in->at;
    const bool found = constant || (vfd_scan_number(&end, &number) && *end != '.' &&
                                    (!is_name_part(*end) || tolower((unsigned char)*end) == 'x'));
    if (found) {
        in->at = end;
    }
    *value = number;
    if (found) {
        return true;
    }
    return expected(in, "a whole number");
}

static bool check_magnitude(script_scanner *in, int64_t value)
{
    if (llabs(value) >= NUMBER_LIMIT) {
        return script_reject(in, "the number before this is too large", "Keep it below a billion.");
    }
    return true;
}

/* What is worked out so far, within one pair of brackets or outside all: `sum` + `product`. */
typedef struct {
    int64_t sum, product;
    bool divides; /* by the next factor */
} partial;

static bool apply_factor(script_scanner *in, partial *so_far, int64_t factor)
{
    if (so_far->divides && factor == 0) {
        return script_reject(in, "this divides by zero", "Check the constants.");
    }
    if (so_far->divides) {
        so_far->product /= factor;
    } else {
        so_far->product *= factor;
    }
    return check_magnitude(in, so_far->product);
}

/* Takes the signs and brackets before an operand, the operand, and the brackets that it closes. */
static bool factor(script_scanner *in, partial *levels, size_t *depth)
{
    for (; *skip_spaces(in) && strchr("+-(", *in->at); in->at++) {
        if (*in->at == '-') {
            levels[*depth].product *= -1;
        } else if (*in->at == '(' && *depth == BRACKET_LIMIT) {
            return script_reject(in, "this exceeds the limit of 16 brackets within each other",
                                 "Make a constant of the inner part.");
        } else if (*in->at == '(') {
            levels[++*depth] = (partial){.product = 1};
        }
    }
    int64_t value = 0;
    bool ok = operand(in, &value) && apply_factor(in, &levels[*depth], value);
    while (ok && *depth > 0 && script_accept(in, ")")) {
        const partial inner = levels[(*depth)--];
        ok = apply_factor(in, &levels[*depth], inner.sum + inner.product);
    }
    return ok;
}

bool script_number(script_scanner *in, int32_t *number)
{
    partial levels[BRACKET_LIMIT + 1] = {{.product = 1}};
    size_t depth = 0;
    *number = 0;
    while (factor(in, levels, &depth)) {
        partial *so_far = &levels[depth];
        const int64_t sum = so_far->sum + so_far->product;
        const char next = *skip_spaces(in);
        if (next == '*' || next == '/') {
            so_far->divides = *in->at++ == '/';
        } else if (!check_magnitude(in, sum)) {
            return false;
        } else if (next == '+' || next == '-') {
            *so_far = (partial){.sum = sum, .product = 1}; /* the next factor takes the sign */
        } else {
            *number = (int32_t)sum;
            return depth == 0 || script_expect(in, ")", 1);
        }
    }
    return false;
}

bool script_check_size(script_scanner *in)
{
    script_scanner trial = *in;
    int32_t width = 0;
    if (strncasecmp(skip_spaces(in), "0x", 2) != 0 ||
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
    const script_constant *constant = take_constant(in, SCRIPT_TYPE_DURATION);
    if (constant) {
        *ms = constant->value;
    }
    if (constant || vfd_scan_duration(&in->at, ms)) {
        return true;
    }
    return expected(in, "a time such as 1.5s or 300ms");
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
    const script_constant *constant = take_constant(in, SCRIPT_TYPE_STRING);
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
        return expected(in, "text in quotes");
    }
    const char *start = in->at++;
    *text = (vfd_characters){0};
    while (*in->at != '"') {
        uint32_t character = 0;
        if (is_line_end(*in->at)) {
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
        return expected(in, "a name");
    }
    if (*in->at == '"' && !script_string(in, &text)) {
        return false;
    }
    for (size_t i = 0; i < text.count; i++) {
        vfd_text_add_character(&spelled, text.items[i] & ~(uint32_t)SCRIPT_RAW_BYTE);
    }
    while (!text.count && !is_line_end(*in->at) && *in->at != '#' && !space_length(in->at)) {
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
        if (digits == 0 || digits % 2 != 0 || is_name_part(*end)) {
            return expected(in, "a byte as two hex digits");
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
    const char *start = skip_spaces(in);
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
