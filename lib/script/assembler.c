#include "script/assembler.h"

#include "base/suggest.h"

enum { MACRO_SLACK = 4 };

static int32_t wait_command(const vfd_module *module)
{
    for (size_t i = 0; i < module->command_count; i++) {
        if (module->commands[i].traits & VFD_WAITS) {
            return (int32_t)i;
        }
    }
    return -1;
}

void script_mark_statement(script_assembler *self, const script_statement *statement)
{
    const script_mark mark = {self->body.out.bytes.size,
                              (size_t)(statement - self->script->statements.items)};
    self->body.out.location = statement->location;
    (void)VFD_APPEND(self->job, &self->body.marks, mark);
}

const vfd_field *script_wait_field(const script_assembler *self)
{
    const int32_t id = wait_command(self->module);
    if (id < 0 || self->body.run == VFD_RUN_HOST) {
        return NULL;
    }
    return self->module->commands[id].fields;
}

void script_wait(script_assembler *self, int32_t ms)
{
    const vfd_field *field = script_wait_field(self);
    script_body *body = &self->body;
    if (!field) {
        (void)VFD_APPEND(self->job, &body->stream.pauses, (vfd_pause){body->out.bytes.size, ms});
        return;
    }
    do {
        vfd_emit(&body->out, wait_command(self->module), VFD_VALUES(VFD_MIN(ms, field->max)));
        ms -= field->max;
    } while (ms > 0);
}

bool script_is_overlong(const script_assembler *self)
{
    const script_body *body = &self->body;
    return body->out.bytes.size + body->stream.pauses.count >
           (body->is_macro ? self->module->macro_limit * MACRO_SLACK : VFD_STREAM_LIMIT);
}

bool script_should_report(script_assembler *self, const script_statement *statement,
                          vfd_severity severity)
{
    uint8_t *reported = &self->reported[statement - self->script->statements.items];
    const bool first = *reported <= severity;
    *reported = (uint8_t)VFD_MAX(*reported, severity + 1);
    return first;
}

void script_report_unknown(script_assembler *self, vfd_location location, const char *kind,
                           const char *name, const char *nearest)
{
    if (nearest) {
        vfd_error(self->job, location, "the product has no %s '%s'\nThe nearest is '%s'.", kind,
                  name, nearest);
    } else {
        vfd_error(self->job, location,
                  "there is no %s '%s', nor any other\nAdd it to a manifest; outside `vfdflash "
                  "build`, name the product with --image.",
                  kind, name);
    }
}

const vfd_picture *script_picture(script_assembler *self, const script_statement *statement)
{
    const vfd_picture *picture = vfd_assets_picture(self->assets, statement->name);
    vfd_suggestion suggestion = {.typed = statement->name};
    for (size_t i = 0; !picture && i < self->assets->pictures.count; i++) {
        vfd_suggestion_offer(&suggestion, self->assets->pictures.items[i].name);
    }
    if (!picture) {
        script_report_unknown(self, script_subject_location(statement), "bitmap", suggestion.typed,
                              suggestion.nearest);
    }
    return picture;
}
