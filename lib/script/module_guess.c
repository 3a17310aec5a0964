#include "script/module_guess.h"

#include "module/command.h"

enum {
    LEAST_COMMANDS = 2,
    /* A capture may start or end within a command, so one byte in so many may be invalid. */
    BYTES_PER_INVALID = 20
};

typedef struct {
    size_t commands; /* of two bytes or more: any data has valid single bytes and characters */
    size_t invalid_bytes;
} decoding;

static decoding decode_all(const vfd_module *module, vfd_bytes bytes)
{
    decoding result = {0};
    while (bytes.size > 0) {
        const vfd_call call = vfd_command_take(module, &bytes);
        if (call.status != VFD_CALL_VALID) {
            result.invalid_bytes += call.size;
        } else if (call.command->size > 1 && !(call.command->traits & VFD_PRINTS)) {
            result.commands++;
        }
    }
    return result;
}

static bool is_clearly_better(decoding other, decoding given, size_t size)
{
    return other.commands >= LEAST_COMMANDS && other.commands > given.commands &&
           other.invalid_bytes * 2 < given.invalid_bytes &&
           other.invalid_bytes * BYTES_PER_INVALID <= size;
}

void vfd_note_better_module(vfd_job *job, vfd_location location, const vfd_module *module,
                            vfd_bytes bytes)
{
    const decoding given = decode_all(module, bytes);
    vfd_buffer titles = {.job = job};
    vfd_buffer options = {.job = job};
    size_t least_invalid = SIZE_MAX;
    for (size_t i = 0; given.invalid_bytes > 0 && vfd_modules[i]; i++) {
        const decoding other = decode_all(vfd_modules[i], bytes);
        if (!is_clearly_better(other, given, bytes.size) || other.invalid_bytes > least_invalid) {
            continue;
        }
        if (other.invalid_bytes < least_invalid) {
            least_invalid = other.invalid_bytes;
            vfd_buffer_release(&titles);
            vfd_buffer_release(&options);
        }
        const char *separator = titles.size > 0 ? " or " : "";
        vfd_buffer_printf(&titles, "%sthe %s", separator, vfd_modules[i]->title);
        vfd_buffer_printf(&options, "%s--module %s", separator, vfd_modules[i]->name);
    }
    if (titles.size > 0) {
        vfd_note(job, location, "these bytes look like commands of %s, not of the %s\nGive %s.",
                 vfd_buffer_text(&titles), module->title, vfd_buffer_text(&options));
    }
}
