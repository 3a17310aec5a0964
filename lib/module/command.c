#include "module/command.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"

enum { CHOICE_LIMIT = 8, NOT_A_NUMBER = -1 };

static size_t size_of(const vfd_field *field)
{
    return field->size ? field->size : 1U;
}

static int32_t step_of(const vfd_field *field)
{
    return field->step ? field->step : 1;
}

static uint32_t bits_of(const vfd_field *field)
{
    const uint32_t per_byte = field->coding == VFD_CODING_NIBBLES ? 4 : 8;
    if (field->bits) {
        return field->bits;
    }
    return (uint32_t)size_of(field) * per_byte;
}

static uint32_t mask_of(const vfd_field *field)
{
    return (1U << bits_of(field)) - 1;
}

/* Where the field's byte of this significance is, counting from the lowest. */
static size_t byte_at(const vfd_module *module, const vfd_field *field, size_t significance)
{
    const bool low_first = field->coding == VFD_CODING_BINARY && !module->high_byte_first;
    return field->at + (low_first ? significance : size_of(field) - 1 - significance);
}

static uint32_t base_of(const vfd_field *field)
{
    static const uint32_t bases[] = {
        [VFD_CODING_BINARY] = 256, [VFD_CODING_DECIMAL] = 10, [VFD_CODING_NIBBLES] = 16};
    return bases[field->coding];
}

/* A decimal field has the 30h of its digits in the row's head. */
static void put_number(const vfd_module *module, const vfd_field *field, uint32_t number,
                       uint8_t *head)
{
    number = (number & mask_of(field)) << field->shift;
    for (size_t i = 0; i < size_of(field); i++, number /= base_of(field)) {
        head[byte_at(module, field, i)] |= (uint8_t)(number % base_of(field));
    }
}

static int32_t get_number(const vfd_module *module, const vfd_field *field, const uint8_t *head)
{
    const uint32_t digit_mask = field->coding == VFD_CODING_BINARY ? 0xFF : 0x0F;
    uint32_t number = 0;
    for (size_t i = size_of(field); i-- > 0;) {
        const uint32_t digit = head[byte_at(module, field, i)] & digit_mask;
        if (digit >= base_of(field)) {
            return NOT_A_NUMBER;
        }
        number = number * base_of(field) + digit;
    }
    return (int32_t)((number >> field->shift) & mask_of(field));
}

static int32_t get_value(const vfd_module *module, const vfd_field *field, const uint8_t *head)
{
    const int32_t number = get_number(module, field, head);
    const int32_t value = (number - field->bias) * step_of(field);
    const int32_t wrapped = value + (int32_t)(mask_of(field) + 1) * step_of(field);
    if (number == 0 && value < field->min && wrapped == field->max) {
        return wrapped;
    }
    return value;
}

/* What the wire adds to the field's value. */
static int32_t origin_of(const vfd_command *command, const vfd_field *field, const int32_t *values)
{
    if (!field->relative_to) {
        return 0;
    }
    return values[vfd_command_field(command, field->relative_to, strlen(field->relative_to))];
}

/* Whether the bits that are in no field agree, as far as there are bytes. */
static bool fixed_bits_match(const vfd_module *module, const vfd_command *command, vfd_bytes bytes)
{
    /* Most rows fail in the bytes before their first field, which is quick to see. */
    size_t prefix = VFD_MIN(bytes.size, command->size);
    for (size_t i = 0; i < VFD_FIELD_LIMIT && command->fields[i].name; i++) {
        prefix = VFD_MIN(prefix, command->fields[i].at);
    }
    for (size_t i = 0; i < prefix; i++) {
        if ((bytes.data[i] ^ command->head[i]) & ~command->ignored[i]) {
            return false;
        }
    }
    uint8_t free_bits[VFD_HEAD_LIMIT];
    memcpy(free_bits, command->ignored, sizeof free_bits);
    for (size_t i = 0; i < vfd_command_field_count(command); i++) {
        vfd_field field = command->fields[i];
        if (field.coding == VFD_CODING_DECIMAL) {
            field.coding = VFD_CODING_NIBBLES;
        }
        put_number(module, &field, UINT32_MAX, free_bits);
    }
    for (size_t i = 0; i < VFD_MIN(bytes.size, command->size); i++) {
        if ((bytes.data[i] ^ command->head[i]) & ~free_bits[i]) {
            return false;
        }
    }
    return true;
}

/* Reads `bytes` as one particular row. */
static vfd_call decode_as(const vfd_module *module, const vfd_command *command, vfd_bytes bytes)
{
    const vfd_call unknown = {.status = VFD_CALL_UNKNOWN, .size = 1};
    const vfd_call cut_short = {.status = VFD_CALL_CUT_SHORT};
    vfd_call call = {
        .command = command, .id = (int32_t)(command - module->commands), .size = command->size};
    for (size_t i = 0; i < vfd_command_field_count(command); i++) {
        const vfd_field *field = &command->fields[i];
        if (field->at + size_of(field) > bytes.size) {
            continue;
        }
        call.values[i] =
            get_value(module, field, bytes.data) - origin_of(command, field, call.values);
        if (vfd_field_takes(field, call.values[i]) || call.status != VFD_CALL_VALID) {
            continue;
        }
        if (field->at == 0) { /* Only its range tells a character from any other byte. */
            return unknown;
        }
        call.status = VFD_CALL_OUT_OF_RANGE;
        call.bad_field = i;
    }
    if (bytes.size < command->size) {
        return cut_short;
    }
    if (call.status == VFD_CALL_VALID) {
        call.size += vfd_command_payload_size(command, call.values);
        call.status = call.size <= bytes.size ? VFD_CALL_VALID : VFD_CALL_CUT_SHORT;
        call.payload =
            (vfd_bytes){bytes.data + command->size, VFD_MIN(call.size, bytes.size) - command->size};
    }
    return call;
}

size_t vfd_command_field_count(const vfd_command *command)
{
    size_t count = 0;
    while (count < VFD_FIELD_LIMIT && command->fields[count].name) {
        count++;
    }
    return count;
}

int32_t vfd_command_field(const vfd_command *command, const char *name, size_t length)
{
    for (size_t i = 0; i < vfd_command_field_count(command); i++) {
        if (strncmp(command->fields[i].name, name, length) == 0 &&
            command->fields[i].name[length] == '\0') {
            return (int32_t)i;
        }
    }
    return -1;
}

size_t vfd_command_payload_size(const vfd_command *command, const int32_t *values)
{
    if (command->payload == VFD_PAYLOAD_NONE) {
        return 0;
    }
    if (command->payload_size) {
        return command->payload_size(values);
    }
    return (size_t)values[vfd_command_field_count(command) - 1];
}

void vfd_command_encode(const vfd_module *module, const vfd_command *command, const int32_t *values,
                        vfd_buffer *out)
{
    uint8_t head[VFD_HEAD_LIMIT];
    memcpy(head, command->head, sizeof head);
    for (size_t i = 0; i < vfd_command_field_count(command); i++) {
        const vfd_field *field = &command->fields[i];
        const int32_t value = values[i] + origin_of(command, field, values);
        put_number(module, field, (uint32_t)(value / step_of(field) + field->bias), head);
    }
    vfd_buffer_add(out, head, command->size);
}

vfd_call vfd_command_decode(const vfd_module *module, vfd_bytes bytes)
{
    /* The statuses are in order of merit, and of equals the first row wins. */
    vfd_call best = {.status = VFD_CALL_UNKNOWN, .size = 1};
    for (size_t i = 0; i < module->command_count && best.status != VFD_CALL_VALID; i++) {
        if (fixed_bits_match(module, &module->commands[i], bytes)) {
            const vfd_call call = decode_as(module, &module->commands[i], bytes);
            if (call.status < best.status) {
                best = call;
            }
        }
    }
    return best;
}

vfd_call vfd_command_take(const vfd_module *module, vfd_bytes *bytes)
{
    vfd_call call = vfd_command_decode(module, *bytes);
    if (call.status == VFD_CALL_CUT_SHORT) {
        call.size = bytes->size;
    }
    *bytes = (vfd_bytes){bytes->data + call.size, bytes->size - call.size};
    return call;
}

static const char *word_of(const vfd_choice *choices, int32_t code)
{
    for (; choices && choices->word; choices++) {
        if (choices->code == code) {
            return choices->word;
        }
    }
    return NULL;
}

bool vfd_field_takes(const vfd_field *field, int32_t value)
{
    if (field->choices) {
        return word_of(field->choices, value) != NULL;
    }
    return value >= field->min && value <= field->max && value % step_of(field) == 0;
}

static const char *set_text(vfd_job *job, const vfd_field *field, uint32_t set)
{
    vfd_buffer text = {.job = job};
    for (uint32_t number = 1; number <= bits_of(field); number++) {
        if ((set >> (bits_of(field) - number)) & 1) {
            vfd_buffer_printf(&text, "%s%u", text.size ? "," : "", number);
        }
    }
    if (text.size) {
        return vfd_buffer_text(&text);
    }
    return "none";
}

const char *vfd_field_text(vfd_job *job, const vfd_field *field, int32_t value)
{
    if (field->choices) {
        const char *word = word_of(field->choices, value);
        if (word) {
            return word;
        }
        return vfd_format(job, "%02Xh", (uint32_t)value);
    }
    switch (value < 0 ? VFD_NOTATION_NUMBER : field->notation) {
    case VFD_NOTATION_MINUTES:
        return vfd_format(job, "%02d", value);
    case VFD_NOTATION_HEX:
    case VFD_NOTATION_CODE:
        return vfd_format(job, "0x%0*X", 2 * (int)size_of(field), (uint32_t)value);
    case VFD_NOTATION_DURATION:
        return vfd_duration_text(job, value);
    case VFD_NOTATION_SET:
        return set_text(job, field, (uint32_t)value);
    case VFD_NOTATION_NUMBER:
        break;
    }
    return vfd_format(job, "%d", value);
}

const char *vfd_field_range_text(vfd_job *job, const vfd_field *field)
{
    if (field->choices) {
        const char *words[CHOICE_LIMIT + 1] = {NULL};
        for (size_t i = 0; i < CHOICE_LIMIT && field->choices[i].word; i++) {
            words[i] = field->choices[i].word;
        }
        return vfd_choices_text(job, words);
    }
    if (field->notation == VFD_NOTATION_SET) {
        return vfd_format(job, "numbers from 1 to %u with commas between, or none", bits_of(field));
    }
    const char *range = vfd_format(job, "%s to %s", vfd_field_text(job, field, field->min),
                                   vfd_field_text(job, field, field->max));
    if (abs(step_of(field)) == 1) {
        return range;
    }
    return vfd_format(job, "%s, in steps of %s", range, vfd_field_text(job, field, field->step));
}
