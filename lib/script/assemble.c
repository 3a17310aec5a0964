/* Walks a script's statements, with their repeats, and turns each into commands. */
#include <string.h>

#include "base/quota.h"
#include "base/value.h"
#include "script/assemble_field.h"
#include "script/assemble_pictures.h"
#include "script/assemble_scroll.h"
#include "script/assemble_text.h"
#include "script/check.h"
#include "script/text_usage.h"

enum { BLOCK_LIMIT = 32 };

typedef struct {
    size_t opener;
    int32_t left; /* further rounds */
    bool is_macro;
} block;

typedef struct {
    script_assembler self;
    script_body outer; /* while the body of a `macro define` is assembled */
    bool nested;
    block blocks[BLOCK_LIMIT];
    size_t depth;
} walker;

static void assemble_wait(script_assembler *self, const script_statement *statement)
{
    const vfd_field *field = script_wait_field(self);
    const int32_t ms = statement->values[0];
    const int32_t rounded = field ? (ms + field->step / 2) / field->step * field->step : ms;
    if (rounded != ms && script_should_report(self, statement, VFD_WARNING)) {
        vfd_warning(
            self->job, script_subject_location(statement),
            "the module waits in steps of %s, so %s becomes %s\nWrite the time that you want.",
            vfd_duration_text(self->job, field->step), vfd_duration_text(self->job, ms),
            vfd_duration_text(self->job, rounded));
    }
    script_wait(self, rounded);
}

static void assemble_brightness(script_assembler *self, const script_statement *statement)
{
    self->module->draw_ops->brightness(&self->body.out, statement->values[0]);
}

static void assemble_raw(script_assembler *self, const script_statement *statement)
{
    vfd_buffer_add(&self->body.out.bytes, statement->data.data, statement->data.size);
}

/* A command that is not told a picture's width fills the selected box with whatever follows it. */
static void check_box_width(script_assembler *self, const script_statement *statement,
                            const vfd_picture *picture)
{
    const vfd_draw_ops *draw_ops = self->module->draw_ops;
    const vfd_command *command = &self->module->commands[statement->command];
    if (!draw_ops->box_width || vfd_command_field(command, "width", strlen("width")) >= 0) {
        return;
    }
    const int32_t width = draw_ops->box_width(&self->body.out);
    if (width > picture->bitmap.width && script_should_report(self, statement, VFD_WARNING)) {
        vfd_warning(
            self->job, script_subject_location(statement),
            "the box is %d dots wide, but '%s' only %d, so the rest shows other bytes of flash\n"
            "Narrow the box, or give the picture `width: %d` in the manifest.",
            width, picture->name, picture->bitmap.width, width);
    }
}

static bool take_picture_fields(script_assembler *self, const script_statement *statement,
                                int32_t *values)
{
    const vfd_picture *picture = script_picture(self, statement);
    if (!picture) {
        return false;
    }
    check_box_width(self, statement, picture);
    const vfd_bitmap *bitmap = &picture->bitmap;
    const struct {
        const char *name;
        int32_t value;
    } given[] = {{"sector", bitmap->sector},
                 {"address", bitmap->address},
                 {"ys", bitmap->ys},
                 {"width", bitmap->width},
                 {"height", bitmap->height}};
    for (size_t i = 0; i < VFD_COUNT(given); i++) {
        const int32_t index = vfd_command_field(&self->module->commands[statement->command],
                                                given[i].name, strlen(given[i].name));
        if (index >= 0 && statement->named_fields >> index & 1) {
            values[index] = given[i].value;
        }
    }
    return true;
}

static void assemble_command(script_assembler *self, const script_statement *statement)
{
    const vfd_command *command = &self->module->commands[statement->command];
    vfd_coded_text text = {.codes = vfd_buffer_bytes(&statement->data)};
    int32_t values[VFD_FIELD_LIMIT];
    memcpy(values, statement->values, sizeof values);
    if (statement->name && !take_picture_fields(self, statement, values)) {
        return;
    }
    if (command->payload == VFD_PAYLOAD_TEXT &&
        !script_prepare_text(self, statement, true, &text)) {
        return;
    }
    vfd_emit_payload(&self->body.out, statement->command, values, text.codes);
    if (command->traits & (VFD_SETS_CHARSET | VFD_RESETS)) {
        if (command->traits & VFD_RESETS) {
            self->body.charset = NULL;
        } else {
            self->body.charset = vfd_charset_find(self->module, values[0]);
        }
    }
}

static void (*const handlers[])(script_assembler *self, const script_statement *statement) = {
    [SCRIPT_CLEAR] = script_assemble_clear,
    [SCRIPT_BRIGHTNESS] = assemble_brightness,
    [SCRIPT_WAIT] = assemble_wait,
    [SCRIPT_RAW] = assemble_raw,
    [SCRIPT_SHOW] = script_assemble_show,
    [SCRIPT_PLAY] = script_assemble_play,
    [SCRIPT_ERASE] = script_assemble_erase,
    [SCRIPT_TEXT] = script_assemble_text,
    [SCRIPT_PRINT] = script_assemble_print,
    [SCRIPT_FIELD] = script_assemble_field,
    [SCRIPT_SCROLL] = script_assemble_scroll,
    [SCRIPT_PAGE] = script_assemble_page,
    [SCRIPT_FLIP] = script_assemble_page,
    [SCRIPT_COMMAND] = assemble_command,
};

static void assemble_statement(script_assembler *self, size_t index)
{
    const script_statement *statement = &self->script->statements.items[index];
    const size_t errors = self->job->errors;
    if (self->reported[index] > VFD_ERROR) {
        return;
    }
    if (statement->kind == SCRIPT_WAIT) {
        script_start_pending_scroll(self);
    }
    script_mark_statement(self, statement);
    handlers[statement->kind](self, statement);
    if (self->job->errors != errors) {
        script_should_report(self, statement, VFD_ERROR);
    }
}

static void open_body(script_assembler *self, vfd_run run, bool is_macro)
{
    const vfd_location location = VFD_FILE(self->script->name);
    self->body = (script_body){vfd_emitter_new(self->job, self->module, location), .run = run,
                               .is_macro = is_macro};
    if (self->module->draw_ops->open) {
        self->module->draw_ops->open(&self->body.out, self->assets,
                                     script_prints_user_glyphs(self->script, self->assets));
    }
}

/* The statement whose bytes pass the limit. */
static vfd_location location_of_overflow(const script_assembler *self, size_t limit)
{
    size_t i = self->body.marks.count;
    while (i > 1 && self->body.marks.items[i - 1].offset > limit) {
        i--;
    }
    return self->script->statements.items[self->body.marks.items[i - 1].statement].location;
}

static void close_body(script_assembler *self, vfd_location location, bool had_errors)
{
    vfd_job *job = self->job;
    script_body *body = &self->body;
    const size_t size = body->out.bytes.size;
    const size_t limit = body->is_macro ? self->module->macro_limit : VFD_STREAM_LIMIT;
    const char *kind = body->is_macro ? "macro" : "script";
    body->stream.bytes = vfd_buffer_bytes(&body->out.bytes);
    if ((size > limit || script_is_overlong(self)) && body->marks.count > 0) {
        vfd_error(job, location_of_overflow(self, limit),
                  "the %s is %s%s bytes, but the limit is %s, which it exceeds here\n"
                  "Repeat less, and keep pictures in sectors.",
                  kind, script_is_overlong(self) ? "over " : "", vfd_count_text(job, size),
                  vfd_count_text(job, limit));
    } else if (size == 0 && !had_errors && (body->is_macro || !self->script->is_stream)) {
        vfd_error(job, location, "the %s is empty\nAdd a statement, such as `clear`.", kind);
    } else if (!self->omits_samples) {
        script_check(self, location);
    }
}

static bool defines_macro(const vfd_script *script, const script_statement *statement)
{
    return statement->kind == SCRIPT_COMMAND &&
           script->module->commands[statement->command].payload == VFD_PAYLOAD_MACRO;
}

static size_t end_of_block(const vfd_script *script, size_t index)
{
    for (size_t depth = 1; depth > 0;) {
        const script_statement *statement = &script->statements.items[++index];
        depth += statement->kind == SCRIPT_REPEAT || defines_macro(script, statement);
        depth -= statement->kind == SCRIPT_END;
    }
    return index;
}

/* Gives the index of the last statement that it has dealt with. */
static size_t enter_block(walker *walk, size_t index)
{
    script_assembler *self = &walk->self;
    const script_statement *statement = &self->script->statements.items[index];
    const bool is_macro = statement->kind == SCRIPT_COMMAND;
    if (is_macro && (walk->nested || self->body.is_macro)) {
        if (script_should_report(self, statement, VFD_ERROR)) {
            vfd_error(
                self->job, statement->location,
                "a macro cannot define a macro\nTake this out, or start the script with `stream`.");
        }
        return end_of_block(self->script, index);
    }
    if (!is_macro && statement->values[0] == 0) {
        return end_of_block(self->script, index);
    }
    walk->blocks[walk->depth++] = (block){index, is_macro ? 0 : statement->values[0] - 1, is_macro};
    if (is_macro) {
        walk->outer = self->body;
        walk->nested = true;
        open_body(self, VFD_RUN_MANUAL, true);
    }
    return index;
}

static size_t leave_block(walker *walk, size_t index)
{
    script_assembler *self = &walk->self;
    block *open = &walk->blocks[walk->depth - 1];
    const script_statement *opener = &self->script->statements.items[open->opener];
    if (open->left-- > 0) {
        return open->opener;
    }
    walk->depth--;
    if (open->is_macro) {
        const size_t errors = self->job->errors;
        close_body(self, opener->location, self->script->has_errors);
        const vfd_bytes macro = self->body.stream.bytes;
        self->body = walk->outer;
        walk->nested = false;
        script_mark_statement(self, opener);
        if (self->job->errors == errors && macro.size > 0) {
            vfd_emit_payload(&self->body.out, opener->command, opener->values, macro);
        }
    }
    return index;
}

static bool walk_statements(walker *walk)
{
    script_assembler *self = &walk->self;
    const vfd_script *script = self->script;
    for (size_t i = 0; i < script->statements.count && !script_is_overlong(self); i++) {
        const script_statement *statement = &script->statements.items[i];
        const script_statement *outermost =
            walk->depth ? &script->statements.items[walk->blocks[0].opener] : statement;
        size_t steps = 1;
        if (statement->kind == SCRIPT_END) {
            i = leave_block(walk, i);
        } else if (statement->kind == SCRIPT_REPEAT || defines_macro(script, statement)) {
            const size_t opener = i;
            i = enter_block(walk, i);
            steps += i - opener;
        } else {
            assemble_statement(self, i);
        }
        if (!vfd_quota_take(self->job, outermost->location, VFD_QUOTA_STEPS, steps) ||
            vfd_job_gives_up(self->job)) {
            return false;
        }
    }
    return true;
}

static vfd_stream assemble_pass(walker *walk, vfd_run run)
{
    script_assembler *self = &walk->self;
    const vfd_script *script = self->script;
    const size_t errors = self->job->errors;
    if (self->module->macro_limit == 0) {
        run = VFD_RUN_HOST;
    }
    open_body(self, run, run != VFD_RUN_HOST && !script->is_stream);
    if (walk_statements(walk)) {
        script_start_pending_scroll(self);
        close_body(self, (vfd_location){script->name, 1, 1},
                   script->has_errors || self->job->errors != errors);
    }
    self->body.stream.is_self_contained = !script->is_stream;
    return self->body.stream;
}

bool vfd_script_assemble(vfd_job *job, const vfd_script *script, const vfd_contents *contents,
                         vfd_run run, vfd_program *program)
{
    static const vfd_assets no_assets;
    const size_t errors = job->errors;
    walker walk = {.self = {job, script, script->module, contents ? &contents->assets : &no_assets,
                            contents, .is_screen = contents && run == VFD_RUN_HOST,
                            .reported = vfd_alloc(job, script->statements.count, 1)}};
    script_assembler *self = &walk.self;
    *program = (vfd_program){0};
    if (!self->reported || vfd_job_gives_up(job)) {
        return false;
    }
    self->builtin_charset = self->assets->builtin_charset;
    program->stream = assemble_pass(&walk, run);
    program->is_macro = self->body.is_macro;
    program->placeholders = self->placeholders;
    program->fields = self->fields;
    program->builtin_characters = self->builtin_characters;
    program->builtin_charset = self->builtin_charset;
    if (job->errors != errors || script->has_errors) {
        return false;
    }
    if (self->fields.count > 0) {
        self->omits_samples = true;
        program->empty_stream = assemble_pass(&walk, run);
    }
    return job->errors == errors;
}
