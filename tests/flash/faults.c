/* Writes that meet faults, on the simulator's clock. None may pass that left wrong contents. */
#include "flash/fixture.h"

typedef enum { MUST_PASS, MUST_FAIL, EITHER } expectation;

/*
 * Writes the new product over the old, whose macro is playing, under faults that are separated by
 * spaces. The result must be true to what the unit holds; and a second run must put it right.
 */
static void try_faults(const products *both, const char *faults, int32_t seed, expectation expected)
{
    fixture self;
    fixture_start(&self, both, faults, seed);
    const vfd_sim *sim = self.sim;
    const vfd_result result = fixture_write(&self, &both->config, false);
    const bool passed = result == VFD_RESULT_CONFIRMED;
    if ((passed && !vfd_sim_holds(sim, &both->image.contents)) ||
        (result == VFD_RESULT_NO_MODULE && !vfd_sim_holds(sim, &both->old.contents)) ||
        expected == (passed ? MUST_FAIL : MUST_PASS)) {
        fail_msg("result %d under '%s', seed %d", result, faults, seed);
    }
    if (!passed && (fixture_write(&self, &both->config, true) != VFD_RESULT_CONFIRMED ||
                    !vfd_sim_holds(sim, &both->image.contents))) {
        fail_msg("no recovery from '%s', seed %d", faults, seed);
    }
    vfd_job_end(&self.job);
}

/* The closing Reset follows the last answer: nothing can show its loss, and nothing is at stake. */
static size_t reset_offset(const vfd_plan *plan)
{
    return plan->steps.items[plan->steps.count - 1].offset;
}

static void at_each_command_of(vfd_job *job, const products *both, const char *before,
                               const char *after, expectation expected)
{
    const vfd_plan *plan = &both->config.plan;
    for (size_t i = 0; i + 1 < plan->steps.count; i++) {
        try_faults(both, vfd_format(job, "%s@%zu%s", before, plan->steps.items[i].offset, after),
                   (int32_t)i, expected);
    }
}

static void at_each_command(vfd_job *job, const char *before, const char *after,
                            expectation expected)
{
    at_each_command_of(job, products_new(job), before, after, expected);
}

static void at_seeded_offsets(vfd_job *job, const char *kind, int32_t count)
{
    const products *both = products_new(job);
    const char *fault = vfd_format(job, "%s@0-%zu", kind, reset_offset(&both->config.plan) - 1);
    for (int32_t seed = 0; seed < count; seed++) {
        try_faults(both, fault, seed, MUST_FAIL);
    }
}

TEST(a_cut_at_any_command_fails)
{
    at_each_command(job, "cut", "", MUST_FAIL);
    at_each_command(job, "power", "", MUST_FAIL);
    at_each_command(job, "stall", "", MUST_FAIL);
}

TEST(a_cut_under_since_fails)
{
    products *both = products_new(job);
    const size_t whole = both->config.plan.out.bytes.size;
    both->image.contents.sectors[0] = both->old.contents.sectors[0];
    both->config.since = &both->old;
    assert_true(vfd_write_config_prepare(job, &both->config));
    assert_true(both->config.plan.out.bytes.size < whole - 2000);
    try_faults(both, "late:10ms", 0, MUST_PASS);
    at_each_command_of(job, both, "cut", "", MUST_FAIL);
    at_each_command_of(job, both, "power", "", MUST_FAIL);
}

TEST(a_cut_at_any_byte_fails)
{
    at_seeded_offsets(job, "cut", 300);
    at_seeded_offsets(job, "power", 100);
    at_seeded_offsets(job, "stall", 100);
}

TEST(a_cut_of_only_the_reset_leaves_the_right_contents)
{
    const products *both = products_new(job);
    try_faults(both, vfd_format(job, "cut@%zu", reset_offset(&both->config.plan)), 0, MUST_PASS);
}

/* Gives how many payloads there are. */
static size_t drop_from_each_payload(vfd_job *job, const products *both, const char *also)
{
    const vfd_plan *plan = &both->config.plan;
    size_t count = 0;
    for (size_t i = 0; i < plan->steps.count; i++) {
        const vfd_step *step = &plan->steps.items[i];
        const vfd_call call = vfd_command_decode(plan->out.module, vfd_step_bytes(plan, step));
        const size_t last = step->offset + step->size - 1;
        const size_t first = last + 1 - call.payload.size;
        if (call.payload.size > 0 && !step->only_for_restart_check) {
            try_faults(both, vfd_format(job, "drop@%zu%s", first, also), 0, MUST_FAIL);
            try_faults(both, vfd_format(job, "drop@%zu%s", last, also), 0, MUST_FAIL);
            try_faults(both, vfd_format(job, "drop@%zu-%zu%s", first, last, also), 1, MUST_FAIL);
            count++;
        }
    }
    return count;
}

TEST(a_lost_payload_byte_fails)
{
    /* Two sectors, two glyphs and the macro. */
    assert_int_equal(drop_from_each_payload(job, products_new(job), ""), 5);
}

TEST(a_spare_answer_does_not_cover_a_lost_byte)
{
    static const char *const spares[] = {
        " stale@0",
        " stale@4",
        " stale@7",
        " stale@8",
        " stale@0 stale@5",
        " stale@4:30ms",
        " stale@60",
        " stale@4 late:40ms",
        " stale@4 late:300ms",
        " stale@4 late:2s",
        " stale@4 late:1s slow-erase:3s",
        " stale@4 slow-erase:3s",
    };
    const products *both = products_new(job);
    for (size_t i = 0; i < VFD_COUNT(spares); i++) {
        drop_from_each_payload(job, both, spares[i]);
    }
}

TEST(a_spare_answer_does_not_cover_a_cut)
{
    at_each_command(job, "stale@4 cut", "", MUST_FAIL);
    at_each_command(job, "stale@4 late:300ms cut", "", MUST_FAIL);
    at_each_command(job, "stale@4:700ms late:1s slow-erase:3s cut", "", MUST_FAIL);
}

/* Under the restart check it looks like a restart, once the temporary macro is in place. */
TEST(a_spare_answer_alone_does_no_harm)
{
    products *both = products_new(job);
    const size_t checked_from = step_labelled(&both->config.plan, "erasing sector 1")->offset;
    for (size_t offset = 0; offset < checked_from; offset++) {
        try_faults(both, vfd_format(job, "stale@%zu", offset), 0, MUST_PASS);
    }
    try_faults(both, vfd_format(job, "stale@%zu", checked_from), 0, MUST_FAIL);
    both->config.no_restart_check = true;
    assert_true(vfd_write_config_prepare(job, &both->config));
    at_each_command_of(job, both, "stale", "", MUST_PASS);
}

TEST(a_garbled_answer_is_never_taken_for_a_good_one)
{
    const products *both = products_new(job);
    for (int32_t seed = 0; seed < 100; seed++) {
        try_faults(both, "garble@8-2200", seed, MUST_FAIL);
        try_faults(both, "garble@0", seed, EITHER);
    }
}

TEST(a_slow_module_is_waited_for)
{
    const products *both = products_new(job);
    try_faults(both, "slow-erase:12s", 0, MUST_PASS);
    try_faults(both, "late:1500ms", 0, MUST_PASS);
    try_faults(both, "power@0:2s", 0, MUST_PASS);
    at_each_command(job, "stall", ":3s", MUST_PASS);
}

TEST(a_dead_module_is_given_up_within_ten_seconds)
{
    const products *both = products_new(job);
    static const char *const faults[] = {"cut", "stall"};
    for (size_t i = 0; i < VFD_COUNT(faults); i++) {
        fixture self;
        fixture_start(&self, both, faults[i], 0);
        assert_int_equal(fixture_write(&self, &both->config, false), VFD_RESULT_NO_MODULE);
        assert_in_range(self.now, 2001, 10000);
        vfd_job_end(&self.job);
    }
}

TEST(a_unit_that_waits_for_a_whole_sector_needs_recovery)
{
    const products *both = products_new(job);
    fixture self;
    fixture_start(&self, both, "", 0);
    vfd_fault_injector_feed(self.injector, unit_bytes(job, "1B 6A 64 32 1B 6A 53 32 00 00"));
    assert_int_equal(fixture_write(&self, &both->config, false), VFD_RESULT_NO_MODULE);
    assert_int_equal(fixture_write(&self, &both->config, true), VFD_RESULT_CONFIRMED);
    assert_true(vfd_sim_holds(self.sim, &both->image.contents));
    vfd_job_end(&self.job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_cut_at_any_command_fails),
        UNIT(a_cut_under_since_fails),
        UNIT(a_cut_at_any_byte_fails),
        UNIT(a_cut_of_only_the_reset_leaves_the_right_contents),
        UNIT(a_lost_payload_byte_fails),
        UNIT(a_spare_answer_does_not_cover_a_lost_byte),
        UNIT(a_spare_answer_does_not_cover_a_cut),
        UNIT(a_spare_answer_alone_does_no_harm),
        UNIT(a_garbled_answer_is_never_taken_for_a_good_one),
        UNIT(a_slow_module_is_waited_for),
        UNIT(a_dead_module_is_given_up_within_ten_seconds),
        UNIT(a_unit_that_waits_for_a_whole_sector_needs_recovery),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
