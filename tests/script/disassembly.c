/* Whatever the bytes, their disassembly assembles back to them. */
#include <string.h>

#include "script/script.h"
#include "support/unit.h"

enum { STREAMS = 150 };

static const char *round_trip(vfd_job *job, const vfd_module *module, vfd_bytes bytes)
{
    vfd_buffer text = {.job = job};
    vfd_program program;
    assert_true(vfd_script_disassemble(job, module, bytes, NULL, &text));
    const vfd_script *script = vfd_script_parse(job, module, "back.vfm", vfd_buffer_text(&text));
    if (!vfd_script_assemble(job, script, NULL, VFD_RUN_MANUAL, &program)) {
        fail_msg("%s\n%s", unit_messages(job), vfd_buffer_text(&text));
    }
    assert_string_equal(unit_hex(job, program.stream.bytes), unit_hex(job, bytes));
    unit_forget(job);
    return vfd_buffer_text(&text);
}

static int32_t any_value(const vfd_field *field, uint64_t *seed)
{
    uint32_t count = 0;
    while (field->choices && field->choices[count].word) {
        count++;
    }
    if (count > 0) {
        return field->choices[unit_random(seed, count)].code;
    }
    /* Short payloads keep the streams small. */
    const uint32_t span =
        strcmp(field->name, "length") == 0 ? 12 : (uint32_t)(field->max - field->min) + 1;
    const int32_t step = field->step > 1 ? field->step : 1;
    return field->min + (int32_t)unit_random(seed, span) / step * step;
}

static void add_command(const vfd_module *module, uint64_t *seed, vfd_buffer *out)
{
    const vfd_command *command =
        &module->commands[unit_random(seed, (uint32_t)module->command_count)];
    int32_t values[VFD_FIELD_LIMIT] = {0};
    for (size_t i = 0; i < vfd_command_field_count(command); i++) {
        values[i] = any_value(&command->fields[i], seed);
    }
    vfd_command_encode(module, command, values, out);
    for (size_t i = vfd_command_payload_size(command, values); i > 0; i--) {
        vfd_buffer_add_byte(out, (uint8_t)unit_random(seed, 256));
    }
}

TEST(noise_comes_back)
{
    for (size_t m = 0; vfd_modules[m]; m++) {
        for (uint64_t i = 0, seed = m; i < STREAMS; i++) {
            vfd_buffer bytes = {.job = job};
            while (bytes.size < i) {
                vfd_buffer_add_byte(&bytes, (uint8_t)unit_random(&seed, 256));
            }
            round_trip(job, vfd_modules[m], vfd_buffer_bytes(&bytes));
        }
    }
}

TEST(commands_come_back_whole_damaged_or_cut)
{
    for (size_t m = 0; vfd_modules[m]; m++) {
        for (uint64_t i = 0, seed = m; i < STREAMS; i++) {
            vfd_buffer bytes = {.job = job};
            for (uint32_t count = 1 + unit_random(&seed, 20); count > 0; count--) {
                add_command(vfd_modules[m], &seed, &bytes);
            }
            if (i % 3 == 1 && bytes.data) {
                bytes.data[unit_random(&seed, (uint32_t)bytes.size)] ^= (uint8_t)(1U << i % 8);
            } else if (i % 3 == 2) {
                bytes.size = unit_random(&seed, (uint32_t)bytes.size);
            }
            round_trip(job, vfd_modules[m], vfd_buffer_bytes(&bytes));
        }
    }
}

TEST(a_macro_reads_as_statements)
{
    const char *text =
        round_trip(job, vfd_modules[0],
                   unit_bytes(job, "1B 4A 43 44 1B 4A 57 30 81 00 48 69 83 5C 1B 6A 77 0F"));
    assert_contains(text, "\nclear ");
    assert_contains(text, "\ncursor at 16,8 ");
    assert_contains(text, "\nprint \"Hiソ\"\n");
    assert_contains(text, "\nwait 1.5s ");
    assert_null(strstr(text, "stream"));
    assert_null(strstr(text, "raw"));
}

TEST(what_is_no_macro_is_a_stream)
{
    const char *text = round_trip(job, vfd_modules[0],
                                  unit_bytes(job, "1B 6A 6D 31 04 00 1B 6A 77 0A 1B 4A 52 53"));
    assert_contains(text, "\nstream\nmacro define boot ");
    assert_contains(text, "  wait 1s ");
    assert_contains(text, "\nreset ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(noise_comes_back), UNIT(commands_come_back_whole_damaged_or_cut),
        UNIT(a_macro_reads_as_statements), UNIT(what_is_no_macro_is_a_stream)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
