/* Any bytes as a script. What no statement would give back exactly stays `raw`. */
#include <string.h>

#include "base/quota.h"
#include "base/value.h"
#include "script/module_statements.h"
#include "script/typeset.h"

enum { BYTES_PER_LINE = 16, CODES_PER_LINE = 48, COMMENT_COLUMN = 52 };

typedef struct {
    vfd_job *job;
    const vfd_module *module;
    const vfd_assets *assets;
    vfd_buffer out;
    const uint8_t *start;       /* of all the bytes */
    const char *indent;         /* not empty within a macro's definition */
    const vfd_charset *charset; /* the one that the bytes have chosen, or the only one */
} writer;

static vfd_bytes after(vfd_bytes bytes, size_t size)
{
    return (vfd_bytes){bytes.data + size, bytes.size - size};
}

static bool is_printing(const vfd_call *call)
{
    return call->status == VFD_CALL_VALID && call->command->traits & VFD_PRINTS;
}

/* Such a code shows the product's glyph, so a script that names the built-in one is refused. */
static bool is_user_glyph(const writer *self, int32_t code)
{
    for (size_t i = 0; self->assets && i < self->module->cell_count; i++) {
        if (vfd_assets_user_glyph(self->assets, &self->module->cells[i], code, NULL)) {
            return true;
        }
    }
    return false;
}

/* The character that a script gives this code for, or 0. */
static uint32_t character_of(const writer *self, int32_t code)
{
    const vfd_charset *charset = self->charset ? self->charset : self->module->charsets;
    const uint32_t character = vfd_charset_decode(charset, code);
    if (!character || vfd_charset_encode(charset, character) != code || is_user_glyph(self, code) ||
        (!self->charset && !script_is_universal(self->module, character))) {
        return 0;
    }
    vfd_job scratch = {0};
    vfd_buffer alone = {.job = &scratch};
    vfd_text_add_character(&alone, character);
    const char *composed = vfd_text_compose(&scratch, VFD_NOWHERE, vfd_buffer_text(&alone));
    const bool stable = composed && strcmp(composed, vfd_buffer_text(&alone)) == 0;
    vfd_job_end(&scratch);
    return stable ? character : 0;
}

static void add_character(const writer *self, const vfd_call *call, vfd_buffer *text)
{
    const size_t size = vfd_command_field_count(call->command);
    const uint32_t character =
        character_of(self, size == 2 ? call->values[0] << 8 | call->values[1] : call->values[0]);
    if (character) {
        if (character == '"' || character == '\\') {
            vfd_buffer_add_text(text, "\\");
        }
        vfd_text_add_character(text, character);
    }
    for (size_t i = 0; !character && i < size; i++) {
        vfd_buffer_printf(text, "\\x%02X", (uint32_t)call->values[i]);
    }
}

static const char *quote_payload(const writer *self, vfd_bytes payload)
{
    vfd_buffer text = {.job = self->job};
    vfd_buffer_add_text(&text, "\"");
    while (payload.size > 0) {
        const vfd_call call = vfd_command_decode(self->module, payload);
        if (is_printing(&call)) {
            add_character(self, &call, &text);
        } else {
            vfd_buffer_printf(&text, "\\x%02X", payload.data[0]);
        }
        payload = after(payload, is_printing(&call) ? call.size : 1);
    }
    vfd_buffer_add_text(&text, "\"");
    return vfd_buffer_text(&text);
}

/* Ends the line that began at `line_start` with the offset of `at` and a remark. */
static void end_line(writer *self, size_t line_start, const uint8_t *at, const char *comment)
{
    const int used = (int)VFD_MIN(self->out.size - line_start, COMMENT_COLUMN - 2);
    vfd_buffer_printf(&self->out, "%*s# %04zX  %s\n", COMMENT_COLUMN - used, "",
                      (size_t)(at - self->start), comment);
}

/* Only the first line has the remark, if there is one. */
static void add_hex_lines(writer *self, const char *word, vfd_bytes bytes, const char *comment)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t done = 0; done < bytes.size; done += BYTES_PER_LINE) {
        const size_t line_start = self->out.size;
        vfd_buffer_printf(&self->out, "%s%s", self->indent, word);
        for (size_t i = done; i < VFD_MIN(done + BYTES_PER_LINE, bytes.size); i++) {
            const char pair[] = {' ', digits[bytes.data[i] >> 4], digits[bytes.data[i] & 15]};
            vfd_buffer_add(&self->out, pair, sizeof pair);
        }
        if (comment && done == 0) {
            end_line(self, line_start, bytes.data, comment);
        } else {
            vfd_buffer_add_text(&self->out, "\n");
        }
    }
}

static size_t add_print(writer *self, vfd_bytes bytes)
{
    size_t done = 0;
    vfd_buffer_printf(&self->out, "%sprint \"", self->indent);
    for (size_t count = 0; count < CODES_PER_LINE && done < bytes.size; count++) {
        const vfd_call call = vfd_command_decode(self->module, after(bytes, done));
        if (!is_printing(&call)) {
            break;
        }
        add_character(self, &call, &self->out);
        done += call.size;
    }
    vfd_buffer_add_text(&self->out, "\"\n");
    return done;
}

static size_t add_unknown(writer *self, vfd_bytes bytes)
{
    size_t size = 1;
    while (size < bytes.size &&
           vfd_command_decode(self->module, after(bytes, size)).status == VFD_CALL_UNKNOWN) {
        size++;
    }
    add_hex_lines(self, "raw", (vfd_bytes){bytes.data, size}, "not a command");
    return size;
}

/* The command's title, and the name of the bitmap at its address if there is one. */
static const char *comment_for(const writer *self, const vfd_call *call)
{
    const int32_t sector = vfd_command_field(call->command, "sector", strlen("sector"));
    const int32_t address = vfd_command_field(call->command, "address", strlen("address"));
    for (size_t i = 0; self->assets && address >= 0 && i < self->assets->pictures.count; i++) {
        const vfd_picture *picture = &self->assets->pictures.items[i];
        if (picture->bitmap.sector == call->values[sector] &&
            picture->bitmap.address == call->values[address]) {
            vfd_buffer comment = {.job = self->job};
            vfd_buffer_printf(&comment, "%s: ", call->command->title);
            vfd_text_add_printable(&comment, picture->name);
            return vfd_buffer_text(&comment);
        }
    }
    return call->command->title;
}

static bool sets_ignored_bits(const writer *self, const vfd_call *call, const uint8_t *head)
{
    vfd_buffer encoded = {.job = self->job};
    vfd_command_encode(self->module, call->command, call->values, &encoded);
    const bool same =
        vfd_bytes_equal(vfd_buffer_bytes(&encoded), (vfd_bytes){head, call->command->size});
    vfd_buffer_release(&encoded);
    return !same;
}

/* For a valid call that no statement gives back: what it does, and why it stays raw. */
static void add_raw_call(writer *self, const vfd_call *call, vfd_bytes bytes, const char *reason)
{
    vfd_buffer statement = {.job = self->job};
    script_format_command(&statement, call, "\"...\"");
    add_hex_lines(self, "raw", bytes,
                  vfd_format(self->job, "%s: `%s`, %s", call->command->title,
                             vfd_buffer_text(&statement), reason));
    vfd_buffer_release(&statement);
}

static void add_statement(writer *self, const vfd_call *call, const uint8_t *head)
{
    const vfd_command *command = call->command;
    const size_t line_start = self->out.size;
    vfd_buffer_add_text(&self->out, self->indent);
    const char *text = "";
    if (command->payload == VFD_PAYLOAD_TEXT) {
        text = quote_payload(self, call->payload);
    }
    script_format_command(&self->out, call, text);
    end_line(self, line_start, head, comment_for(self, call));
    if (command->payload == VFD_PAYLOAD_BYTES) {
        add_hex_lines(self, "  data", call->payload, NULL);
    }
    if (command->traits & VFD_SETS_CHARSET) {
        self->charset = vfd_charset_find(self->module, call->values[0]);
    } else if (command->traits & VFD_RESETS && self->module->charset_count > 1) {
        self->charset = NULL;
    }
}

static bool is_at_command_or_end(const vfd_module *module, vfd_bytes bytes)
{
    if (bytes.size == 0) {
        return true;
    }
    const vfd_call call = vfd_command_decode(module, bytes);
    return call.status == VFD_CALL_VALID && !is_printing(&call) && call.command->size > 1;
}

/*
 * Writes the call in its last field's `absolute_form`, and gives its size, if that explains the
 * bytes better: only that form is valid, or only that form ends where a command starts. Otherwise
 * 0.
 */
static size_t add_absolute_form(writer *self, const vfd_call *call, vfd_bytes bytes)
{
    const size_t count = call->command ? vfd_command_field_count(call->command) : 0;
    if (count == 0 || !call->command->fields[count - 1].absolute_form) {
        return 0;
    }
    vfd_command command = *call->command;
    command.fields[count - 1].relative_to = NULL;
    vfd_module module = *self->module;
    module.commands = &command;
    module.command_count = 1;
    const vfd_call other = vfd_command_decode(&module, bytes);
    if (other.status != VFD_CALL_VALID) {
        return 0;
    }
    if (call->status == VFD_CALL_VALID &&
        (is_at_command_or_end(self->module, after(bytes, call->size)) ||
         !is_at_command_or_end(self->module, after(bytes, other.size)))) {
        return 0;
    }
    add_raw_call(self, &other, (vfd_bytes){bytes.data, other.size},
                 command.fields[count - 1].absolute_form);
    return other.size;
}

/* Writes what is at the front of `bytes` and gives its size. A macro's body is left in `body`. */
static size_t add_call(writer *self, vfd_bytes bytes, vfd_bytes *body)
{
    const vfd_call call = vfd_command_decode(self->module, bytes);
    const vfd_bytes whole = {bytes.data, call.size};
    if (is_printing(&call)) {
        return add_print(self, bytes);
    }
    if (call.status == VFD_CALL_UNKNOWN) {
        return add_unknown(self, bytes);
    }
    if (call.status == VFD_CALL_CUT_SHORT) {
        add_hex_lines(self, "raw", bytes, "a command that is cut short");
        return bytes.size;
    }
    const size_t size = add_absolute_form(self, &call, bytes);
    if (size > 0) {
        return size;
    }
    if (call.status == VFD_CALL_OUT_OF_RANGE) {
        add_hex_lines(self, "raw", whole,
                      vfd_format(self->job, "%s, with an invalid %s", call.command->title,
                                 call.command->fields[call.bad_field].name));
    } else if (sets_ignored_bits(self, &call, bytes.data)) {
        add_raw_call(self, &call, whole, "but with other values in bits that the module ignores");
    } else if (call.command->payload == VFD_PAYLOAD_MACRO && self->indent[0]) {
        add_raw_call(self, &call, whole, "but inside a macro");
    } else {
        add_statement(self, &call, bytes.data);
        if (call.command->payload == VFD_PAYLOAD_MACRO) {
            *body = call.payload;
        }
    }
    return call.size;
}

static void add_calls(writer *self, vfd_bytes bytes)
{
    while (bytes.size > 0 && self->out.size <= VFD_TEXT_LIMIT) {
        vfd_bytes body = {NULL, 0};
        bytes = after(bytes, add_call(self, bytes, &body));
        if (body.size == 0) {
            continue;
        }
        self->indent = "  ";
        for (vfd_bytes none; body.size > 0;) {
            none = (vfd_bytes){NULL, 0};
            body = after(body, add_call(self, body, &none));
        }
        self->indent = "";
        vfd_buffer_add_text(&self->out, "end\n");
    }
}

/* How many warnings the script gives; SIZE_MAX if it does not assemble to these bytes. */
static size_t try_out(const vfd_module *module, const char *text, vfd_bytes bytes)
{
    if (strlen(text) > VFD_TEXT_LIMIT) {
        return SIZE_MAX;
    }
    vfd_job scratch = {0};
    vfd_program program;
    const char *composed = vfd_text_compose(&scratch, VFD_NOWHERE, text);
    const vfd_script *script = composed ? vfd_script_parse(&scratch, module, "", composed) : NULL;
    const bool same = script &&
                      vfd_script_assemble(&scratch, script, NULL, VFD_RUN_MANUAL, &program) &&
                      vfd_bytes_equal(program.stream.bytes, bytes);
    const size_t warnings = scratch.warnings;
    vfd_job_end(&scratch);
    return same ? warnings : SIZE_MAX;
}

bool vfd_script_disassemble(vfd_job *job, const vfd_module *module, vfd_bytes bytes,
                            const vfd_assets *assets, vfd_buffer *out)
{
    writer self = {job,
                   module,
                   assets,
                   {.job = job},
                   bytes.data,
                   "",
                   module->charset_count == 1 ? module->charsets : NULL};
    add_calls(&self, bytes);
    const char *head =
        vfd_format(job, "# %s byte%s for the %s. Comments give offsets in hex.\n",
                   vfd_count_text(job, bytes.size), vfd_plural(bytes.size), module->title);
    /* The script starts with `stream` if that avoids an error or a warning. */
    const char *text = vfd_format(job, "%s%s", head, vfd_buffer_text(&self.out));
    size_t warnings = try_out(module, text, bytes);
    if (warnings > 0) {
        const char *stream = vfd_format(job, "%sstream\n%s", head, vfd_buffer_text(&self.out));
        const size_t stream_warnings = try_out(module, stream, bytes);
        if (stream_warnings < warnings) {
            text = stream;
            warnings = stream_warnings;
        }
    }
    if (warnings != SIZE_MAX) {
        vfd_buffer_add_text(out, text);
        return true;
    }
    return vfd_error(job, VFD_NOWHERE,
                     "these %s bytes give a script beyond the limits of %s and 8 MiB\n"
                     "Disassemble a part at a time.",
                     vfd_count_text(job, bytes.size), vfd_quota_text(job, VFD_QUOTA_STATEMENTS));
}
