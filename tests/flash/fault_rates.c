/*
 * Counts how often each kind of fault is seen, and prints the table of docs/line.md. The variable
 * RUNS sets the number of seeds for each row.
 */
#include <stdlib.h>

#include "flash/fixture.h"

enum { DEFAULT_RUNS = 40 };

typedef enum { ANYWHERE, DATA, COMMANDS, BEFORE_MACRO, MACRO, MACRO_WITH_ID } region;

typedef struct {
    const char *title;
    const char *kind, *suffix; /* of the fault, around its offset */
    region where;
    bool can_be_missed;
} fault_row;

static const fault_row rows[] = {
    {"the cable is cut", "cut", "", ANYWHERE, false},
    {"power is lost", "power", "", ANYWHERE, false},
    {"the module stalls", "stall", "", ANYWHERE, false},
    {"an instant restart before the final macro", "restart", "", BEFORE_MACRO, false},
    {"the same, where a macro hears commands", "restart", " macro-hears", BEFORE_MACRO, false},
    {"a restart of 500 ms", "restart", ":500ms", ANYWHERE, false},
    {"an instant restart during the final macro", "restart", "", MACRO, true},
    {"the same, if that ends with `query firmware`", "restart", "", MACRO_WITH_ID, true},
    {"a byte of data is lost", "drop", "", DATA, false},
    {"a byte of a command is lost", "drop", "", COMMANDS, true},
    {"a byte is added", "noise", "", ANYWHERE, true},
    {"a bit changes", "flip", "", ANYWHERE, true},
};

static bool is_in_region(const vfd_plan *plan, region where, size_t offset)
{
    const vfd_step *macro = step_labelled(plan, "writing the macro");
    const vfd_step *step = plan->steps.items;
    while (offset >= step->offset + step->size) {
        step++;
    }
    const vfd_call call = vfd_command_decode(plan->out.module, vfd_step_bytes(plan, step));
    const bool is_data = offset >= step->offset + step->size - call.payload.size;
    switch (where) {
    case DATA:
        return is_data;
    case COMMANDS:
        return !is_data;
    case BEFORE_MACRO:
        return step < macro;
    case MACRO:
    case MACRO_WITH_ID:
        return step == macro;
    default:
        return true;
    }
}

/* Before the closing Reset, which changes nothing that is stored. */
static size_t choose_offset(const vfd_plan *plan, region where, uint64_t *seed)
{
    for (;;) {
        const size_t offset =
            unit_random(seed, (uint32_t)step_labelled(plan, "restarting")->offset);
        if (is_in_region(plan, where, offset)) {
            return offset;
        }
    }
}

/* Each run has other dots, because the bytes around a fault decide what it does. */
static void measure(const fault_row *row, int32_t runs)
{
    int32_t failed = 0;
    int32_t missed = 0;
    uint64_t seed = 1;
    for (int32_t run = 0; run < runs; run++) {
        vfd_job job = {0};
        products *both = products_seeded(&job, (uint64_t)run + 2);
        if (row->where == MACRO_WITH_ID) {
            products_end_macro_with_id_request(&job, both);
        }
        const size_t offset = choose_offset(&both->config.plan, row->where, &seed);
        fixture self;
        fixture_start(&self, both, vfd_format(&job, "%s@%zu%s", row->kind, offset, row->suffix),
                      run);
        self.paced = true;
        if (fixture_write(&self, &both->config, false) != VFD_RESULT_CONFIRMED) {
            failed++;
        } else if (!vfd_sim_holds(self.sim, &both->image.contents)) {
            missed++;
        }
        vfd_job_end(&self.job);
        vfd_job_end(&job);
    }
    print_message("| %s | %d | %d | %d |\n", row->title, failed, runs - failed - missed, missed);
    /* The manual must neither hide a fault nor claim a limit that does not exist. */
    assert_int_equal(missed > 0, row->can_be_missed);
}

TEST(the_faults_that_can_be_missed_are_those_that_the_manual_names)
{
    const products *both = products_new(job);
    const char *text = getenv("RUNS");
    const int32_t runs = text ? (int32_t)strtol(text, NULL, 10) : DEFAULT_RUNS;
    print_message("A write of %zu bytes, whose macro has %zu.\n", both->config.plan.out.bytes.size,
                  both->image.contents.macro.size);
    print_message("| Fault | Seen | Harmless | Missed |\n");
    for (size_t i = 0; i < VFD_COUNT(rows); i++) {
        measure(&rows[i], runs);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(the_faults_that_can_be_missed_are_those_that_the_manual_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
