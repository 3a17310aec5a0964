/* Walks each command table: it agrees with itself, and the literal tests leave nothing out. */
#include <string.h>

#include "module/draw.h"
#include "module/plan.h"
#include "table.h"

enum { SAMPLE_LIMIT = 300 };

typedef VFD_LIST(int32_t) numbers;
typedef VFD_LIST(vfd_call) calls;
typedef void (*row_check)(vfd_job *job, const vfd_module *module, const vfd_command *row);

static void check_rows(vfd_job *job, row_check check)
{
    for (const vfd_module *const *module = vfd_modules; *module; module++) {
        for (size_t i = 0; i < (*module)->command_count; i++) {
            assert_non_null((*module)->commands[i].title);
            check(job, *module, &(*module)->commands[i]);
        }
    }
    assert_silent(job);
}

static void complain(vfd_job *job, const vfd_module *module, const vfd_command *row,
                     const char *text)
{
    vfd_error(job, VFD_NOWHERE, "%s, \"%s\" (%s): %s\nMend the table.", module->title, row->title,
              row->syntax ? row->syntax : "text", text);
}

/* Each choice; or both ends of the range, and up to `between` of the values between them. */
static numbers values_of(vfd_job *job, const vfd_field *field, int32_t between)
{
    numbers values = {0};
    for (const vfd_choice *choice = field->choices; choice && choice->word; choice++) {
        assert_true(VFD_APPEND(job, &values, choice->code));
    }
    const int32_t stride = (field->max - field->min) / (between + 1) + 1;
    for (int32_t value = field->min; !field->choices && value < field->max; value += stride) {
        assert_true(!vfd_field_takes(field, value) || VFD_APPEND(job, &values, value));
    }
    assert_true(field->choices || VFD_APPEND(job, &values, field->max));
    return values;
}

static void check_syntax(vfd_job *job, const vfd_module *module, const vfd_command *row)
{
    const size_t count = vfd_command_field_count(row);
    const bool has_length = row->payload != VFD_PAYLOAD_NONE && !row->payload_size;
    assert_true(!has_length || strcmp(row->fields[count - 1].name, "length") == 0);
    assert_int_equal(row->syntax == NULL, (row->traits & VFD_PRINTS) != 0);
    for (size_t i = 0; row->syntax && i < count - has_length; i++) {
        const vfd_field *field = &row->fields[i];
        const char *clause = strstr(row->syntax, vfd_format(job, "{%s}", field->name));
        while (clause && clause > row->syntax && clause[-1] != '|') {
            clause--;
        }
        if (!clause || (*clause == '?' && !vfd_field_takes(field, field->preset))) {
            complain(job, module, row,
                     vfd_format(job, "%s has no place or no preset", field->name));
        }
    }
}

TEST(a_script_can_give_every_field)
{
    check_rows(job, check_syntax);
}

/* A shorthand, such as a brightness that is one form of a longer command, has that one's title. */
static void check_head(vfd_job *job, const vfd_module *module, const vfd_command *row,
                       const int32_t *values)
{
    vfd_buffer bytes = {.job = job};
    vfd_command_encode(module, row, values, &bytes);
    const char *head = unit_hex(job, vfd_buffer_bytes(&bytes));
    vfd_buffer_fill(&bytes, 0, vfd_command_payload_size(row, values));
    const vfd_call call = vfd_command_decode(module, vfd_buffer_bytes(&bytes));
    const bool same = call.status == VFD_CALL_VALID && call.size == bytes.size &&
                      (call.command == row ? memcmp(call.values, values, sizeof call.values) == 0
                                           : strcmp(call.command->title, row->title) == 0);
    if (!same) {
        complain(job, module, row, vfd_format(job, "%s reads back as something else", head));
    }
    for (size_t size = 1; size < row->size; size++) {
        if (vfd_command_decode(module, (vfd_bytes){bytes.data, size}).status !=
            VFD_CALL_CUT_SHORT) {
            complain(job, module, row,
                     vfd_format(job, "%zu bytes of %s are ambiguous", size, head));
        }
    }
    vfd_buffer_release(&bytes);
}

/* Each field goes through its values, with the others at their first and then at their last. */
static void check_heads(vfd_job *job, const vfd_module *module, const vfd_command *row)
{
    const size_t count = vfd_command_field_count(row);
    for (int32_t at_last = 0; at_last <= 1; at_last++) {
        int32_t ends[VFD_FIELD_LIMIT] = {0};
        for (size_t i = 0; i < count; i++) {
            const numbers values = values_of(job, &row->fields[i], 0);
            ends[i] = values.items[at_last ? values.count - 1 : 0];
        }
        check_head(job, module, row, ends);
        for (size_t i = 0; i < count; i++) {
            const numbers values = values_of(job, &row->fields[i], SAMPLE_LIMIT);
            int32_t tried[VFD_FIELD_LIMIT];
            memcpy(tried, ends, sizeof tried);
            for (size_t j = 0; j < values.count; j++) {
                tried[i] = values.items[j];
                check_head(job, module, row, tried);
            }
        }
    }
}

TEST(every_command_reads_back_and_none_is_the_start_of_another)
{
    check_rows(job, check_heads);
}

/* The valid calls in the table's bytes; if `both_ways`, only in those that are disassembled too. */
static calls literal_calls(vfd_job *job, const vfd_module *module, bool both_ways)
{
    const table_cases cases = table_read(job, module);
    calls found = {0};
    for (size_t i = 0; i < cases.count; i++) {
        const table_kind kind = cases.items[i].kind;
        if (kind == TABLE_REFUSED || (both_ways && kind != TABLE_BOTH_WAYS)) {
            continue;
        }
        for (vfd_bytes rest = unit_bytes(job, cases.items[i].result); rest.size > 0;) {
            const vfd_call call = vfd_command_decode(module, rest);
            const size_t size = call.status == VFD_CALL_CUT_SHORT ? rest.size : call.size;
            assert_true(call.status != VFD_CALL_VALID || VFD_APPEND(job, &found, call));
            rest = (vfd_bytes){rest.data + size, rest.size - size};
        }
    }
    return found;
}

/* With a `field` of -1, any call of the row will do. */
static bool has_call(const calls *found, const vfd_command *row, int32_t field, int32_t value)
{
    for (size_t i = 0; i < found->count; i++) {
        if (found->items[i].command == row &&
            (field < 0 || found->items[i].values[field] == value)) {
            return true;
        }
    }
    return false;
}

static void check_literals(vfd_job *job, const vfd_module *module)
{
    const calls both_ways = literal_calls(job, module, true);
    const calls all = literal_calls(job, module, false);
    for (size_t i = 0; i < module->command_count; i++) {
        const vfd_command *row = &module->commands[i];
        if (!has_call(&both_ways, row, -1, 0)) {
            complain(job, module, row, "no literal test goes both ways");
        }
        for (int32_t field = 0; field < (int32_t)vfd_command_field_count(row); field++) {
            const numbers ends = values_of(job, &row->fields[field], 0);
            for (size_t j = 0; j < ends.count; j++) {
                if (!has_call(&all, row, field, ends.items[j])) {
                    complain(job, module, row,
                             vfd_format(job, "no literal test has a %s of %d",
                                        row->fields[field].name, ends.items[j]));
                }
            }
        }
    }
}

TEST(every_choice_and_both_ends_of_every_range_have_a_literal_test)
{
    for (const vfd_module *const *module = vfd_modules; *module; module++) {
        check_literals(job, *module);
    }
    assert_silent(job);
}

TEST(each_record_agrees_with_its_drawing_and_planning)
{
    for (const vfd_module *const *each = vfd_modules; *each; each++) {
        const vfd_module *module = *each;
        const vfd_draw_ops *draw_ops = module->draw_ops;
        assert_true(draw_ops->start && draw_ops->clear && draw_ops->brightness && draw_ops->draw &&
                    draw_ops->scroll && module->plan_ops->send && module->firmware);
        assert_int_equal(draw_ops->define_macro != NULL, module->macro_limit > 0);
        assert_int_equal(draw_ops->view != NULL, module->page.x > 0 || module->page.y > 0);
        assert_int_equal(draw_ops->define_glyphs != NULL, module->default_cell->slots > 0);
        assert_int_equal(draw_ops->text != NULL, module->default_cell->built_in);
        assert_int_equal(draw_ops->text != NULL, draw_ops->print && draw_ops->text_height);
        assert_true(module->sectors <= module->sector_limit);
        assert_int_equal(module->brightness[module->levels - 1], 100);
    }
}

TEST(a_stream_that_ends_within_a_command_is_planned_whole)
{
    static const uint8_t escape[] = {0x1B};
    const vfd_stream stream = {.bytes = {escape, sizeof escape}, .is_self_contained = true};
    vfd_plan plan;
    assert_true(vfd_plan_send(job, vfd_module_find("gp1232a02a"), &stream, &plan));
    const vfd_step *last = &plan.steps.items[plan.steps.count - 1];
    assert_true(vfd_bytes_equal(vfd_step_bytes(&plan, last), stream.bytes));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_script_can_give_every_field),
        UNIT(every_command_reads_back_and_none_is_the_start_of_another),
        UNIT(every_choice_and_both_ends_of_every_range_have_a_literal_test),
        UNIT(each_record_agrees_with_its_drawing_and_planning),
        UNIT(a_stream_that_ends_within_a_command_is_planned_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
