#include "script/module_statements.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "script/values.h"

enum { CLAUSE_LIMIT = 8 };

/* The part of a form up to the next |. */
typedef struct {
    const char *start, *end;
    bool optional, seen;
} clause;

/* A {name}, a word or a mark. */
typedef struct {
    const char *start;
    size_t length;
    bool is_value;
} token;

static size_t split(const char *form, clause clauses[CLAUSE_LIMIT])
{
    size_t count = 0;
    for (const char *c = form; count < CLAUSE_LIMIT; c++) {
        const bool optional = *c == '?';
        clauses[count++] = (clause){c + optional, c + strcspn(c, "|"), optional, false};
        c = clauses[count - 1].end;
        if (!*c) {
            break;
        }
    }
    return count;
}

static token next_token(const char **form)
{
    const char *c = *form + strspn(*form, " ");
    if (*c == '{') {
        const size_t length = strcspn(c + 1, "}");
        *form = c + length + 2;
        return (token){c + 1, length, true};
    }
    const size_t length = isalnum((unsigned char)*c) ? strcspn(c, " {|") : 1;
    *form = c + length;
    return (token){c, length, false};
}

static bool is_named(token value, const char *name)
{
    return value.length == strlen(name) && strncmp(value.start, name, value.length) == 0;
}

bool script_form_starts_with(const char *form, const char *word, size_t length)
{
    return form && strcspn(form, " |") == length && strncasecmp(form, word, length) == 0;
}

static bool parse_value(script_scanner *in, const vfd_command *command, token value,
                        script_statement *statement)
{
    if (is_named(value, "text") || is_named(value, "picture")) {
        statement->subject_column = script_here(in).column;
        if (is_named(value, "text")) {
            return script_string(in, &statement->text);
        }
        return script_name(in, &statement->name);
    }
    /* In `{width}x{height}`, the width is followed by the x. */
    if (value.start[value.length + 1] == 'x' && !script_check_size(in)) {
        return false;
    }
    const int32_t index = vfd_command_field(command, value.start, value.length);
    statement->named_fields &= ~(1U << index);
    return script_field(in, &command->fields[index], &statement->values[index]);
}

static bool parse_clause(script_scanner *in, const vfd_command *command, const clause *part,
                         script_statement *statement)
{
    for (const char *form = part->start; form < part->end;) {
        const token next = next_token(&form);
        if (next.is_value && !parse_value(in, command, next, statement)) {
            return false;
        }
        if (!next.is_value && !script_expect(in, next.start, next.length)) {
            return false;
        }
    }
    return true;
}

/* The clause, not yet seen, whose first word comes next. */
static clause *next_clause(script_scanner *in, clause *clauses, size_t count)
{
    const size_t length = script_word_length(in);
    for (size_t i = 0; i < count; i++) {
        if (!clauses[i].seen && script_form_starts_with(clauses[i].start, in->at, length)) {
            return &clauses[i];
        }
    }
    return NULL;
}

static bool parse_form(script_scanner *in, const vfd_command *command, const char *form,
                       script_statement *statement)
{
    clause clauses[CLAUSE_LIMIT];
    const size_t count = split(form, clauses);
    in->form = form;
    for (clause *part = clauses; part; part = next_clause(in, clauses, count)) {
        part->seen = true;
        if (!parse_clause(in, command, part, statement)) {
            return false;
        }
    }
    const bool has_bytes = command->payload == VFD_PAYLOAD_BYTES;
    bool complete = true;
    for (size_t i = 0; i < count; i++) {
        complete = complete && (clauses[i].seen || clauses[i].optional);
    }
    if (complete && (script_at_end(in) || (has_bytes && script_accept(in, "data")))) {
        return script_bytes(in, &statement->data);
    }
    for (size_t i = 0; i < count; i++) {
        if (!clauses[i].seen && (complete || !clauses[i].optional)) {
            script_expect(in, clauses[i].start, strcspn(clauses[i].start, " |"));
        }
    }
    if (!complete) {
        return false;
    }
    if (has_bytes) {
        return script_expect(in, "data", 4);
    }
    return script_expect_end(in);
}

bool script_parse_command(script_scanner *in, script_statement *statement)
{
    const size_t length = script_word_length(in);
    const char *start = in->at;
    const script_statement initial = *statement;
    /* The forms with a name come last, because a name can be any word. */
    const size_t count = in->module->command_count;
    for (size_t i = 0; i < 2 * count; i++) {
        const bool named = i >= count;
        const vfd_command *command = &in->module->commands[named ? i - count : i];
        const char *form = named ? command->named_syntax : command->syntax;
        if (!script_form_starts_with(form, start, length)) {
            continue;
        }
        in->at = start;
        *statement = initial;
        statement->kind = SCRIPT_COMMAND;
        statement->command = (int32_t)(command - in->module->commands);
        statement->named_fields = named ? UINT32_MAX : 0;
        for (size_t field = 0; field < VFD_FIELD_LIMIT; field++) {
            statement->values[field] = command->fields[field].preset;
        }
        if (parse_form(in, command, form, statement)) {
            return true;
        }
        if (in->error.text) {
            break;
        }
    }
    return false;
}

static void format_clause(vfd_buffer *out, const vfd_call *call, const clause *part,
                          const char *text)
{
    const size_t size_before = out->size;
    bool at_presets = part->optional;
    vfd_job scratch = {0};
    if (part->start != call->command->syntax) {
        vfd_buffer_add_text(out, " ");
    }
    for (const char *form = part->start; form < part->end;) {
        if (*form == ' ') {
            vfd_buffer_add_text(out, " ");
        }
        const token next = next_token(&form);
        const int32_t index = vfd_command_field(call->command, next.start, next.length);
        if (!next.is_value) {
            vfd_buffer_add(out, next.start, next.length);
        } else if (index < 0) {
            vfd_buffer_add_text(out, text);
        } else {
            const vfd_field *field = &call->command->fields[index];
            vfd_buffer_add_text(out, vfd_field_text(&scratch, field, call->values[index]));
            at_presets = at_presets && call->values[index] == field->preset;
        }
    }
    vfd_job_end(&scratch);
    if (at_presets) {
        out->size = size_before;
    }
}

void script_format_command(vfd_buffer *out, const vfd_call *call, const char *text)
{
    clause clauses[CLAUSE_LIMIT];
    const size_t count = split(call->command->syntax, clauses);
    for (size_t i = 0; i < count; i++) {
        format_clause(out, call, &clauses[i], text);
    }
}
