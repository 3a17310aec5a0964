#include "script/syntax_error.h"

#include <ctype.h>
#include <string.h>

#include "base/suggest.h"
#include "base/value.h"
#include "script/expression.h"
#include "script/hints.h"
#include "script/values.h"

enum { QUOTED_LIMIT = 40, NEAR = 2 };

/* "bmp-box BOX at X,Y [shift SHIFT]" */
static const char *usage_of(vfd_job *job, const char *form)
{
    vfd_buffer out = {.job = job};
    bool optional = false;
    bool in_name = false;
    for (const char *c = form; *c; c++) {
        if (*c == '|') {
            vfd_buffer_printf(&out, "%s %s", optional ? "]" : "", c[1] == '?' ? "[" : "");
            optional = c[1] == '?';
            c += optional;
        } else if (strncmp(c, "{text}", 6) == 0) {
            vfd_buffer_add_text(&out, "\"TEXT\"");
            c += 5;
        } else if (*c == '{' || *c == '}') {
            in_name = *c == '{';
        } else {
            vfd_buffer_add_byte(&out, (uint8_t)(in_name ? toupper((unsigned char)*c) : *c));
        }
    }
    vfd_buffer_add_text(&out, optional ? "]" : "");
    return vfd_buffer_text(&out);
}

static const char *found_text(script_scanner *in)
{
    if (script_at_end(in)) {
        return "the end of the line";
    }
    const char *end = in->at;
    do {
        vfd_text_next(&end);
    } while (end - in->at < QUOTED_LIMIT && !strchr(" \t\n,#", *end));
    return vfd_format(in->job, "'%.*s'", (int)(end - in->at), in->at);
}

static const char *hint_for(script_scanner *in, const char *form)
{
    const char *hint = script_hint_at(in);
    if (hint) {
        return hint;
    }
    vfd_suggestion suggestion = {vfd_format(in->job, "%.*s", (int)script_word_length(in), in->at),
                                 NULL, 0};
    for (size_t i = 0; isalpha((unsigned char)*in->at) && i < in->constants->count; i++) {
        vfd_suggestion_offer(&suggestion, in->constants->items[i].name);
    }
    if (suggestion.nearest && suggestion.distance <= NEAR &&
        strcmp(suggestion.nearest, suggestion.typed) != 0) {
        return vfd_format(in->job, "The nearest constant is %s.", suggestion.nearest);
    }
    return vfd_format(in->job, "The form is: %s", usage_of(in->job, form));
}

/* The value at the scanner, if it is a number or a time in the field's notation. */
static const char *value_text(script_scanner *in, const vfd_field *field)
{
    script_scanner trial = *in;
    int32_t value = 0;
    bool found = false;
    if (field->notation == VFD_NOTATION_DURATION) {
        found = script_duration(&trial, &value);
    } else if (field->notation != VFD_NOTATION_SET) {
        found = script_number(&trial, &value);
    }
    if (field->choices || !found) {
        return found_text(in);
    }
    return vfd_field_text(in->job, field, value);
}

static const char *expectation_text(vfd_job *job, const script_expectation *expectation)
{
    if (expectation->field) {
        return vfd_field_range_text(job, expectation->field);
    }
    if (expectation->length > 0) {
        return vfd_format(job, "`%.*s`", expectation->length, expectation->text);
    }
    return expectation->text;
}

void script_report_syntax_error(script_scanner *in)
{
    vfd_job *job = in->job;
    const script_syntax_error error = in->error;
    in->at = error.at;
    const vfd_location location = script_here(in);
    if (error.text) {
        vfd_error(job, location, "%s\n%s", error.text, error.hint);
        return;
    }
    const char *expected[SCRIPT_EXPECTATION_LIMIT + 1] = {NULL};
    bool only_fields = true;
    for (size_t i = 0; i < error.count; i++) {
        const script_expectation *expectation = &error.expected[i];
        only_fields = only_fields && expectation->field;
        expected[i] = expectation_text(job, expectation);
    }
    const char *hint = hint_for(in, error.form);
    if (only_fields) {
        const vfd_field *field = error.expected[0].field;
        vfd_error(job, location, "%s is %s, but must be %s\n%s", field->name, value_text(in, field),
                  vfd_choices_text(job, expected), hint);
    } else {
        vfd_error(job, location, "expected %s, not %s\n%s", vfd_choices_text(job, expected),
                  found_text(in), hint);
    }
}
