#include "script/scanner.h"

#include <ctype.h>
#include <string.h>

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

bool script_expected_text(script_scanner *in, const char *description)
{
    return script_expected(in, (script_expectation){description, 0, NULL});
}

/* Editors and input methods also put no-break and ideographic spaces between words. */
size_t script_space_length(const char *text)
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

const char *script_skip_spaces(script_scanner *in)
{
    while (script_space_length(in->at) > 0) {
        in->at += script_space_length(in->at);
    }
    return in->at;
}

bool script_is_line_end(char c)
{
    return c == '\0' || c == '\n';
}

bool script_is_name_part(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

vfd_location script_here(script_scanner *in)
{
    vfd_location location = in->location;
    location.column = 1;
    for (const char *c = in->line, *end = script_skip_spaces(in); c < end; c++) {
        location.column += ((uint8_t)*c & 0xC0) != 0x80;
    }
    return location;
}

bool script_at_end(script_scanner *in)
{
    return script_is_line_end(*script_skip_spaces(in)) || *in->at == '#';
}

size_t script_word_length(script_scanner *in)
{
    size_t length = 0;
    for (const char *c = script_skip_spaces(in);
         script_is_name_part(c[length]) || c[length] == '-';) {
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
    const bool is_word =
        script_is_name_part(token[length - 1]) && !(length == 1 && token[0] == 'x');
    const size_t matched = match_length(script_skip_spaces(in), token, length);
    if (matched == 0 ||
        (is_word && (script_is_name_part(in->at[matched]) || in->at[matched] == '-'))) {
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
    return script_expected_text(in, "the end of the line");
}

const script_constant *script_peek_constant(script_scanner *in)
{
    size_t length = 0;
    for (const char *c = script_skip_spaces(in); script_is_name_part(c[length]);) {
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

const script_constant *script_take_constant(script_scanner *in, script_type type)
{
    const script_constant *constant = script_peek_constant(in);
    if (!constant || constant->type != type) {
        return NULL;
    }
    in->at += strlen(constant->name);
    return constant;
}
