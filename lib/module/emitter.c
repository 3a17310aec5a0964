#include "module/emitter.h"

#include <string.h>

#include "base/value.h"

enum { BOXES = 4 };

struct vfd_setting {
    bool known;
    int32_t values[VFD_FIELD_LIMIT];
};

static size_t box_of(const vfd_command *command, const int32_t *values)
{
    if (!(command->traits & VFD_NUMBERED)) {
        return 0;
    }
    return (size_t)values[0] % BOXES;
}

/* All but that a reset or a macro has come is forgotten. */
static void forget_settings(vfd_emitter *out)
{
    for (size_t i = 0; i < out->module->command_count * BOXES; i++) {
        const uint32_t traits = out->module->commands[i / BOXES].traits;
        out->settings[i].known &= (traits & (VFD_RESETS | VFD_INVALIDATES_SETTINGS)) != 0;
    }
}

/* Reads back the bytes that are new, so that it does not matter who added them. */
static struct vfd_setting *find_setting(vfd_emitter *out, int32_t id, int32_t box)
{
    const size_t count = out->module->command_count * BOXES;
    if (!out->settings) {
        out->settings = vfd_alloc(out->job, count, sizeof *out->settings);
    }
    vfd_call call;
    while (out->settings && vfd_emitter_read_back(out, &out->decoded, &call)) {
        if (call.command->traits & VFD_RESETS) {
            memset(out->settings, 0, count * sizeof *out->settings);
        } else if (call.command->traits & VFD_INVALIDATES_SETTINGS) {
            forget_settings(out);
        }
        struct vfd_setting *setting =
            &out->settings[(size_t)call.id * BOXES + box_of(call.command, call.values)];
        setting->known = true;
        memcpy(setting->values, call.values, sizeof setting->values);
    }
    if (!out->settings) {
        return NULL;
    }
    return &out->settings[id * BOXES + box];
}

static bool check_values(vfd_emitter *out, const vfd_command *command, const int32_t *values)
{
    bool ok = true;
    for (size_t i = 0; i < vfd_command_field_count(command); i++) {
        const vfd_field *field = &command->fields[i];
        if (!vfd_field_takes(field, values[i])) {
            ok = vfd_error(out->job, out->location,
                           "%s is %s, but the %s's command \"%s\" takes %s\nKeep it in that range.",
                           field->name, vfd_field_text(out->job, field, values[i]),
                           out->module->title, command->title,
                           vfd_field_range_text(out->job, field));
        }
    }
    return ok;
}

vfd_emitter vfd_emitter_new(vfd_job *job, const vfd_module *module, vfd_location location)
{
    return (vfd_emitter){.job = job, .module = module, .location = location, .bytes = {.job = job}};
}

bool vfd_emit(vfd_emitter *out, int32_t id, const int32_t *values)
{
    return vfd_emit_payload(out, id, values, (vfd_bytes){NULL, 0});
}

bool vfd_emit_payload(vfd_emitter *out, int32_t id, const int32_t *values, vfd_bytes payload)
{
    const vfd_command *command = &out->module->commands[id];
    int32_t all[VFD_FIELD_LIMIT] = {0};
    if (values) {
        memcpy(all, values, sizeof all);
    }
    if (command->payload != VFD_PAYLOAD_NONE && !command->payload_size) {
        all[vfd_command_field_count(command) - 1] = (int32_t)VFD_MIN(payload.size, INT32_MAX);
    }
    if (!check_values(out, command, all)) {
        return false;
    }
    const size_t wanted = vfd_command_payload_size(command, all);
    if (payload.size != wanted) {
        return vfd_error(out->job, out->location,
                         "there %s %zu byte%s of data, but this takes %zu\nGive exactly that many.",
                         payload.size == 1 ? "is" : "are", payload.size, vfd_plural(payload.size),
                         wanted);
    }
    vfd_command_encode(out->module, command, all, &out->bytes);
    vfd_buffer_add(&out->bytes, payload.data, payload.size);
    return true;
}

bool vfd_emit_setting(vfd_emitter *out, int32_t id, const int32_t *values)
{
    const int32_t box = (int32_t)box_of(&out->module->commands[id], values);
    const int32_t *last = vfd_emitter_last(out, id, box);
    if (last && memcmp(last, values, VFD_FIELD_LIMIT * sizeof *last) == 0) {
        return true;
    }
    return vfd_emit(out, id, values);
}

const int32_t *vfd_emitter_last(vfd_emitter *out, int32_t id, int32_t box)
{
    const struct vfd_setting *setting = find_setting(out, id, box);
    if (!setting || !setting->known) {
        return NULL;
    }
    return setting->values;
}

void vfd_emitter_forget(vfd_emitter *out, int32_t id, int32_t box)
{
    struct vfd_setting *setting = find_setting(out, id, box);
    if (setting) {
        setting->known = false;
    }
}

bool vfd_emitter_read_back(const vfd_emitter *out, size_t *offset, vfd_call *call)
{
    while (*offset < out->bytes.size) {
        *call = vfd_command_decode(
            out->module, (vfd_bytes){out->bytes.data + *offset, out->bytes.size - *offset});
        if (call->status == VFD_CALL_CUT_SHORT) {
            break;
        }
        *offset += call->size;
        if (call->status == VFD_CALL_VALID) {
            return true;
        }
    }
    return false;
}

void *vfd_emitter_notes(vfd_emitter *out, size_t size)
{
    if (!out->notes) {
        out->notes = vfd_alloc(out->job, 1, size);
    }
    return out->notes;
}
