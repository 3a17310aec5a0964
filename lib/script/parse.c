/* The structure of a script: lines, includes, constants and blocks. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/input.h"
#include "base/quota.h"
#include "base/value.h"
#include "script/expression.h"
#include "script/hints.h"
#include "script/module_statements.h"
#include "script/portable_statements.h"
#include "script/syntax_error.h"
#include "script/values.h"

enum {
    DEPTH_LIMIT = 32, /* of includes, and of blocks */
    INCLUDE_LIMIT = 4096,
    CONSTANT_LIMIT = 2000,
};

typedef struct {
    const char *path;
    const char *next;    /* the line to be read */
    uint32_t line;       /* the number of the line before it */
    size_t outer_blocks; /* those that were open when the file began */
} source;

typedef struct {
    vfd_job *job;
    vfd_script *script;
    const char *encoding;
    script_constants constants;
    source sources[DEPTH_LIMIT];
    size_t depth;
    vfd_location blocks[DEPTH_LIMIT];
    size_t open_blocks;
    size_t includes;
    bool began;        /* a statement has been seen */
    bool previous_bad; /* so that its `data` lines give no further errors */
    bool given_up;
} parser;

static void give_up(parser *self, vfd_location location, const char *what, size_t limit)
{
    vfd_error(self->job, location,
              "the script has more than %s %s, which is the limit\nSplit it, or simplify it.",
              vfd_count_text(self->job, limit), what);
    self->given_up = true;
}

static void add_statement(parser *self, const script_statement *statement)
{
    if (!vfd_quota_take(self->job, statement->location, VFD_QUOTA_STATEMENTS, 1) ||
        !VFD_APPEND(self->job, &self->script->statements, *statement)) {
        self->given_up = true;
    }
}

static bool opens_block(const parser *self, const script_statement *statement)
{
    return statement->kind == SCRIPT_REPEAT ||
           (statement->kind == SCRIPT_COMMAND &&
            self->script->module->commands[statement->command].payload == VFD_PAYLOAD_MACRO);
}

static void close_block(parser *self, vfd_location location)
{
    self->open_blocks--;
    add_statement(self, &(script_statement){.kind = SCRIPT_END, .location = location});
}

static bool parse_end(parser *self, script_scanner *in, vfd_location location)
{
    if (self->open_blocks == self->sources[self->depth - 1].outer_blocks) {
        vfd_error(self->job, location,
                  "this `end` closes nothing\nRemove it, or add its `repeat`.");
    } else {
        close_block(self, location);
    }
    return script_expect_end(in);
}

static bool parse_stream(parser *self, script_scanner *in, vfd_location location)
{
    if (self->began) {
        vfd_error(self->job, location,
                  "`stream` is not the script's first statement\nMove it to the top.");
    }
    self->script->is_stream |= !self->began;
    return script_expect_end(in);
}

static bool parse_data(parser *self, script_scanner *in, vfd_location location)
{
    const vfd_script *script = self->script;
    script_statement *last =
        script->statements.count ? &script->statements.items[script->statements.count - 1] : NULL;
    if (self->previous_bad) {
        return true;
    }
    if (!last || last->kind != SCRIPT_COMMAND ||
        script->module->commands[last->command].payload != VFD_PAYLOAD_BYTES) {
        vfd_error(
            self->job, location,
            "`data` follows no statement that takes bytes\nUse `raw` for bytes on their own.");
        return true;
    }
    return script_bytes(in, &last->data);
}

static bool parse_value(script_scanner *in, script_constant *constant)
{
    script_scanner trial = *in;
    if (script_duration(&trial, &constant->value)) {
        constant->type = SCRIPT_TYPE_DURATION;
        in->at = trial.at;
        return true;
    }
    constant->type = SCRIPT_TYPE_STRING;
    if (script_string(in, &constant->text) || in->error.text) {
        return !in->error.text;
    }
    constant->type = SCRIPT_TYPE_NUMBER;
    return script_number(in, &constant->value);
}

static bool same_value(const script_constant *a, const script_constant *b)
{
    return a->type == b->type && a->value == b->value &&
           vfd_bytes_equal(
               (vfd_bytes){(const uint8_t *)a->text.items, a->text.count * sizeof(uint32_t)},
               (vfd_bytes){(const uint8_t *)b->text.items, b->text.count * sizeof(uint32_t)});
}

static void add_constant(parser *self, const script_constant *constant)
{
    if (!VFD_APPEND(self->job, &self->constants, *constant)) {
        return;
    }
    script_constant *all = self->constants.items;
    for (size_t i = self->constants.count - 1; i > 0 && strcmp(all[i - 1].name, all[i].name) > 0;
         i--) {
        all[i] = all[i - 1];
        all[i - 1] = *constant;
    }
}

/* A constant may be given again with the same value, so that a file can be included twice. */
static bool parse_const(parser *self, script_scanner *in, vfd_location location)
{
    const script_constant *old = script_peek_constant(in);
    const size_t length = script_word_length(in);
    if (length == 0 || isdigit((unsigned char)*in->at) || memchr(in->at, '-', length)) {
        return script_expected(in,
                               (script_expectation){"a name of letters, digits and _", 0, NULL});
    }
    script_constant constant = {vfd_format(self->job, "%.*s", (int)length, in->at),
                                .location = location};
    in->at += length;
    if (!script_expect(in, "=", 1) || !parse_value(in, &constant) || !script_expect_end(in)) {
        return false;
    }
    if (old && !same_value(old, &constant)) {
        vfd_error(self->job, location,
                  "%s already has another value, from %s:%u\nRename one of them.", old->name,
                  old->location.file, old->location.line);
    } else if (!old && self->constants.count == CONSTANT_LIMIT) {
        give_up(self, location, "constants", CONSTANT_LIMIT);
    } else if (!old) {
        add_constant(self, &constant);
    }
    return true;
}

static bool check_cycle(parser *self, vfd_location location, const char *path)
{
    for (size_t i = 0; i < self->depth; i++) {
        if (!vfd_path_same_file(self->sources[i].path, path)) {
            continue;
        }
        vfd_buffer chain = {.job = self->job};
        for (size_t j = i; j < self->depth; j++) {
            vfd_buffer_printf(&chain, "%s -> ", self->sources[j].path);
        }
        return vfd_error(self->job, location,
                         "this include makes a cycle: %s%s\nRemove one of them.",
                         vfd_buffer_text(&chain), path);
    }
    return true;
}

static void open_source(parser *self, const char *path, const char *text)
{
    self->sources[self->depth++] = (source){path, text, 0, self->open_blocks};
}

static bool parse_include(parser *self, script_scanner *in, vfd_location location)
{
    const char *name = NULL;
    location = script_here(in);
    if (!script_name(in, &name)) {
        if (*in->at == '\\') {
            script_reject(in, "this path has a backslash",
                          "Separate directories with a slash, /, on every system.");
        }
        return false;
    }
    if (!script_expect_end(in)) {
        return false;
    }
    const char *path = vfd_path_beside(self->job, location.file, name);
    if (self->depth == DEPTH_LIMIT) {
        give_up(self, location, "includes within each other", DEPTH_LIMIT - 1);
    } else if (++self->includes > INCLUDE_LIMIT) {
        give_up(self, location, "includes", INCLUDE_LIMIT);
    } else if (check_cycle(self, location, path)) {
        const char *text = vfd_text_load(self->job, location, path, self->encoding);
        if (text) {
            open_source(self, path, text);
        }
    }
    return true;
}

/* Each is false if it has noted a syntax error with the scanner. */
static const struct {
    const char *word;
    const char *form;
    bool (*parse)(parser *self, script_scanner *in, vfd_location location);
} directives[] = {
    {"end", "end", parse_end},
    {"stream", "stream", parse_stream},
    {"data", "data {byte} {byte} ...", parse_data},
    {"const", "const {name} = {value}", parse_const},
    {"include", "include \"{file}\"", parse_include},
};

static bool has_statement(const vfd_module *module, const char *word)
{
    for (size_t i = 0; i < module->command_count; i++) {
        if (script_form_starts_with(module->commands[i].syntax, word, strlen(word))) {
            return true;
        }
    }
    return false;
}

static void report_unknown(parser *self, script_scanner *in, vfd_location location)
{
    vfd_job *job = self->job;
    const vfd_module *module = self->script->module;
    vfd_suggestion suggestion = {.typed = ""};
    const char *hint = script_hint_at(in);
    script_name(in, &suggestion.typed);
    if (script_synonym(suggestion.typed)) {
        hint = vfd_format(job, "Use `%s`.", script_synonym(suggestion.typed));
    }
    if (hint) {
        vfd_error(job, location, "unknown statement '%.60s'\n%s", suggestion.typed, hint);
        return;
    }
    for (size_t i = 0; vfd_modules[i]; i++) {
        if (!has_statement(vfd_modules[i], suggestion.typed)) {
            continue;
        }
        const vfd_statement_hint *statement_hints = module->statement_hints;
        while (statement_hints->words &&
               !strcasestr(statement_hints->words, vfd_format(job, " %s ", suggestion.typed))) {
            statement_hints++;
        }
        vfd_error(job, location, "the %s has no `%s`\n%s", module->title, suggestion.typed,
                  statement_hints->hint);
        return;
    }
    script_offer_portable(&suggestion);
    for (size_t i = 0; i < VFD_COUNT(directives); i++) {
        vfd_suggestion_offer(&suggestion, directives[i].word);
    }
    for (size_t i = 0; i < module->command_count; i++) {
        const char *form = module->commands[i].syntax;
        if (form) {
            vfd_suggestion_offer(&suggestion,
                                 vfd_format(job, "%.*s", (int)strcspn(form, " |"), form));
        }
    }
    vfd_error(job, location, "unknown statement '%.60s'\nThe nearest is `%s`.", suggestion.typed,
              suggestion.nearest);
}

static void parse_statement(parser *self, script_scanner *in, vfd_location location)
{
    script_statement statement = {.location = location, .data = {.job = self->job}};
    bool ok = script_parse_portable(in, &statement);
    if (!ok && !in->error.at) {
        ok = script_parse_command(in, &statement);
    }
    if (!ok && in->error.at) {
        script_report_syntax_error(in);
    } else if (!ok) {
        report_unknown(self, in, location);
    }
    self->previous_bad = !ok;
    if (!ok && statement.kind == SCRIPT_REPEAT) { /* Its body is still checked, once. */
        statement.values[0] = 1;
    } else if (!ok) {
        return;
    }
    if (opens_block(self, &statement) && self->open_blocks == DEPTH_LIMIT) {
        give_up(self, location, "blocks within each other", DEPTH_LIMIT);
        return;
    }
    if (opens_block(self, &statement)) {
        self->blocks[self->open_blocks++] = location;
    }
    add_statement(self, &statement);
}

static void parse_line(parser *self, script_scanner *in)
{
    const vfd_location location = script_here(in);
    size_t i = 0;
    while (i < VFD_COUNT(directives) && !script_accept(in, directives[i].word)) {
        i++;
    }
    if (i == VFD_COUNT(directives)) {
        parse_statement(self, in, location);
    } else {
        in->form = directives[i].form;
        if (!directives[i].parse(self, in, location)) {
            script_report_syntax_error(in);
        }
    }
    self->began = true;
}

static void close_source(parser *self)
{
    while (self->open_blocks > self->sources[self->depth - 1].outer_blocks) {
        const vfd_location location = self->blocks[self->open_blocks - 1];
        vfd_error(self->job, location, "this block has no `end`\nClose it in the same file.");
        close_block(self, location);
    }
    self->depth--;
}

static vfd_script *parse(vfd_job *job, const vfd_module *module, const char *name, const char *text,
                         const char *encoding)
{
    const size_t errors = job->errors;
    parser self = {job, vfd_alloc(job, 1, sizeof(vfd_script)), .encoding = encoding};
    if (!self.script) {
        return NULL;
    }
    *self.script = (vfd_script){.module = module, .name = name};
    open_source(&self, name, text);
    while (self.depth > 0 && !self.given_up) {
        source *file = &self.sources[self.depth - 1];
        if (!*file->next) {
            close_source(&self);
            continue;
        }
        script_scanner in = {job,
                             module,
                             &self.constants,
                             {file->path, ++file->line, 0},
                             .line = file->next,
                             .at = file->next};
        file->next += strcspn(file->next, "\n");
        file->next += *file->next == '\n';
        if (!script_at_end(&in)) {
            parse_line(&self, &in);
        }
        self.given_up |= vfd_job_gives_up(job);
    }
    if (self.given_up) {
        self.script->statements.count = 0;
    }
    self.script->has_errors = self.given_up || job->errors != errors;
    return self.script;
}

vfd_script *vfd_script_parse(vfd_job *job, const vfd_module *module, const char *name,
                             const char *text)
{
    return parse(job, module, name, text, NULL);
}

vfd_script *vfd_script_load(vfd_job *job, vfd_location from, const vfd_module *module,
                            const char *path, const char *encoding)
{
    const char *text = vfd_text_load(job, from, path, encoding);
    if (!text) {
        return NULL;
    }
    return parse(job, module, path, text, encoding);
}
