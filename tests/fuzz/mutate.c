/* Changes that know of lines, numbers and commands. */
#include <ctype.h>

#include "fuzz/fuzz.h"
#include "module/command.h"

enum { RUN_LIMIT = 16, PAYLOAD_LIMIT = 600 };

size_t fuzz_random(uint64_t *seed, size_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return limit ? (size_t)(*seed >> 33) % limit : 0;
}

void fuzz_add_word(uint64_t *seed, const char *const *words, size_t count, vfd_buffer *out)
{
    vfd_buffer_add_text(out, words[fuzz_random(seed, count)]);
}

/* The ends of a range, and values near its start, come more often than the rest. */
static int32_t legal_value(uint64_t *seed, const vfd_field *field)
{
    if (field->choices) {
        size_t count = 0;
        while (field->choices[count].word) {
            count++;
        }
        return field->choices[fuzz_random(seed, count)].code;
    }
    const int32_t step = VFD_MAX(field->step, 1);
    const size_t count = (size_t)((field->max - field->min) / step) + 1;
    const size_t picks[] = {0, count - 1, fuzz_random(seed, count),
                            fuzz_random(seed, VFD_MIN(count, RUN_LIMIT))};
    return field->min + step * (int32_t)picks[fuzz_random(seed, VFD_COUNT(picks))];
}

void fuzz_add_command(uint64_t *seed, const vfd_module *module, vfd_buffer *out)
{
    const vfd_command *command = &module->commands[fuzz_random(seed, module->command_count)];
    int32_t values[VFD_FIELD_LIMIT] = {0};
    for (size_t i = 0; i < vfd_command_field_count(command); i++) {
        values[i] = legal_value(seed, &command->fields[i]);
    }
    const size_t size = vfd_command_payload_size(command, values);
    vfd_command_encode(module, command, values, out);
    for (size_t i = 0; i < size && size <= PAYLOAD_LIMIT; i++) {
        vfd_buffer_add_byte(out, (uint8_t)fuzz_random(seed, UINT8_MAX + 1));
    }
}

/* The bytes from `start` up to `end`. */
typedef struct {
    size_t start, end;
} span;

static span any_run(uint64_t *seed, vfd_bytes input)
{
    const size_t start = fuzz_random(seed, input.size + 1);
    return (span){start, start + fuzz_random(seed, VFD_MIN(input.size - start, RUN_LIMIT) + 1)};
}

static span any_line(uint64_t *seed, vfd_bytes input)
{
    span line = {fuzz_random(seed, input.size + 1), 0};
    while (line.start > 0 && input.data[line.start - 1] != '\n') {
        line.start--;
    }
    line.end = line.start;
    while (line.end < input.size && input.data[line.end++] != '\n') {
    }
    return line;
}

static span any_number(uint64_t *seed, vfd_bytes input)
{
    span number = {fuzz_random(seed, input.size + 1), 0};
    while (number.start < input.size && !isdigit(input.data[number.start])) {
        number.start++;
    }
    number.end = number.start;
    while (number.end < input.size && isdigit(input.data[number.end])) {
        number.end++;
    }
    return number;
}

static span start_of(span whole)
{
    return (span){whole.start, whole.start};
}

static void add_span(vfd_bytes input, span part, vfd_buffer *out)
{
    vfd_buffer_add(out, input.data + part.start, part.end - part.start);
}

/* Gives the part of the input whose place `piece` is to take. */
static span choose_change(uint64_t *seed, vfd_bytes input, vfd_buffer *piece)
{
    enum { BYTE, CUT, COPY, CUT_LINE, COPY_LINE, SMALL, POWER, INVENT, INVENT_LINE, KINDS };
    const span run = any_run(seed, input);
    const span line = any_line(seed, input);
    const int64_t power = INT64_C(1) << fuzz_random(seed, 33);
    switch (fuzz_random(seed, KINDS)) {
    case BYTE:
        vfd_buffer_add_byte(piece, (uint8_t)fuzz_random(seed, UINT8_MAX + 1));
        return (span){run.start, VFD_MIN(run.end, run.start + 1)};
    case CUT:
        return run;
    case COPY:
        add_span(input, any_run(seed, input), piece);
        return start_of(run);
    case CUT_LINE:
        return line;
    case COPY_LINE:
        add_span(input, any_line(seed, input), piece);
        return start_of(line);
    case SMALL:
        vfd_buffer_printf(piece, "%d", (int)fuzz_random(seed, 70) - 5);
        return any_number(seed, input);
    case POWER:
        vfd_buffer_printf(piece, "%lld", (long long)power - (long long)fuzz_random(seed, 2));
        return any_number(seed, input);
    case INVENT:
        fuzz_invent(seed, input, piece);
        return start_of(run);
    default:
        fuzz_invent(seed, input, piece);
        return (span){line.end, line.end};
    }
}

void fuzz_mutate(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    vfd_buffer piece = {.job = out->job};
    const span replaced = choose_change(seed, input, &piece);
    add_span(input, (span){0, replaced.start}, out);
    vfd_buffer_add(out, piece.data, piece.size);
    add_span(input, (span){replaced.end, input.size}, out);
}
