/* Writes during which the module restarts. */
#include "flash/fixture.h"

enum { SEEDS = 1000, EXTRA_BYTE_LIMIT = 100 };

/* A running macro either ignores the host's commands or hears them; the datasheet does not say. */
static const char *const behaviours[] = {"", " macro-hears"};

static size_t offset_of(const products *both, const char *label)
{
    return step_labelled(&both->config.plan, label)->offset;
}

/* Whether the write passes. If it does, `holds` says whether the unit has the product. */
static bool passes(const products *both, const char *faults, int32_t seed, bool *holds)
{
    fixture self;
    fixture_start(&self, both, faults, seed);
    self.paced = seed % 2 == 1;
    const bool passed = fixture_write(&self, &both->config, false) == VFD_RESULT_CONFIRMED;
    *holds = passed && vfd_sim_holds(self.sim, &both->image.contents);
    vfd_job_end(&self.job);
    return passed;
}

/* From the first erase of a sector up to the last byte that deletes the temporary macro. */
TEST(no_restart_before_the_final_macro_passes)
{
    static const char *const durations[] = {"", "", ":30ms", ":500ms", ":2s"};
    const products *both = products_new(job);
    const size_t first = offset_of(both, "erasing sector 1");
    const size_t last = offset_of(both, "erasing the temporary macro") + 3;
    for (size_t i = 0; i < VFD_COUNT(behaviours); i++) {
        for (int32_t seed = 0; seed < SEEDS; seed++) {
            const char *faults =
                vfd_format(job, "restart@%zu-%zu%s%s", first, last,
                           durations[(size_t)seed % VFD_COUNT(durations)], behaviours[i]);
            bool holds = false;
            if (passes(both, faults, seed, &holds)) {
                fail_msg("passed under '%s', seed %d", faults, seed);
            }
        }
    }
}

static void expect_no_false_pass(vfd_job *job, const products *both, size_t first, size_t end,
                                 const char *duration)
{
    for (size_t offset = first; offset < end; offset++) {
        for (size_t i = 0; i < VFD_COUNT(behaviours); i++) {
            const char *faults =
                vfd_format(job, "restart@%zu%s%s", offset, duration, behaviours[i]);
            bool holds = false;
            if (passes(both, faults, (int32_t)offset, &holds) && !holds) {
                fail_msg("a wrong unit passed under '%s'", faults);
            }
        }
    }
}

TEST(a_restart_around_the_temporary_macro_fails_or_does_no_harm)
{
    const products *both = products_new(job);
    expect_no_false_pass(job, both, 0, offset_of(both, "writing sector 1"), "");
    expect_no_false_pass(job, both, offset_of(both, "erasing the temporary macro"),
                         offset_of(both, "writing the macro") + 1, "");
}

/* The query that follows the macro is lost, because the module is not back yet. */
TEST(a_restart_that_outlasts_the_final_macro_fails)
{
    const products *both = products_new(job);
    expect_no_false_pass(job, both, offset_of(both, "writing the macro"),
                         offset_of(both, "restarting"), ":500ms");
}

/* Only a restart inside that request itself is missed. */
TEST(a_macro_that_ends_with_an_id_request_shows_a_restart)
{
    products *both = products_new(job);
    bool holds = false;
    products_end_macro_with_id_request(job, both);
    assert_true(passes(both, "", 0, &holds) && holds);
    assert_true(passes(both, "macro-hears", 1, &holds) && holds);
    const vfd_step *macro = step_labelled(&both->config.plan, "writing the macro");
    expect_no_false_pass(job, both, macro->offset, macro->offset + macro->size - 3, "");
}

TEST(without_the_check_a_restart_passes)
{
    products *both = products_new(job);
    bool holds = true;
    both->config.no_restart_check = true;
    assert_true(vfd_write_config_prepare(job, &both->config));
    for (int32_t seed = 0; seed < 20; seed++) {
        assert_true(passes(both, "restart@100-2000", seed, &holds));
        assert_false(holds);
    }
}

TEST(a_restart_under_since_fails)
{
    products *both = products_new(job);
    both->image.contents.macro = both->old.contents.macro;
    both->config.since = &both->old;
    assert_true(vfd_write_config_prepare(job, &both->config));
    bool holds = false;
    assert_true(passes(both, "", 0, &holds) && holds);
    assert_false(passes(both, "restart@1000", 0, &holds));
    assert_false(passes(both, "restart@1000 macro-hears", 0, &holds));
}

TEST(the_check_is_short_and_leaves_no_macro_behind)
{
    products *both = products_new(job);
    vfd_plan plain;
    bool holds = false;
    both->image.contents.macro.size = 0;
    assert_true(vfd_write_config_prepare(job, &both->config));
    assert_true(vfd_plan_write(job, &(vfd_write){.contents = &both->image.contents}, &plain));
    assert_in_range(both->config.plan.out.bytes.size - plain.out.bytes.size, 1, EXTRA_BYTE_LIMIT);
    assert_true(passes(both, "", 0, &holds) && holds);
}

static vfd_raster dots_of_notice(vfd_job *job)
{
    vfd_sim *sim = vfd_sim_new(job, vfd_module_find("gp1212a02a"), (vfd_sim_hooks){0});
    /* The 8x16 font, and the cursor at 72,24. */
    vfd_sim_feed(sim, unit_bytes(job, "1B 4A 46 31 1B 4A 57 30 43 02"));
    vfd_sim_feed(sim, (vfd_bytes){(const uint8_t *)"NOT PROGRAMMED", 14});
    assert_true(vfd_raster_count_lit(&vfd_sim_view(sim)->dots) > 0);
    return vfd_sim_view(sim)->dots;
}

TEST(an_interrupted_unit_says_so_and_can_be_written_again)
{
    const products *both = products_new(job);
    const vfd_raster notice = dots_of_notice(job);
    for (size_t i = 0; i < VFD_COUNT(behaviours); i++) {
        fixture self;
        fixture_start(&self, both, vfd_format(job, "cut@1000%s", behaviours[i]), 0);
        assert_int_equal(fixture_write(&self, &both->config, false), VFD_RESULT_BROKE_OFF);
        assert_true(vfd_raster_equal(&vfd_sim_view(self.sim)->dots, &notice));
        vfd_fault_injector_power_cycle(self.injector);
        vfd_fault_injector_advance(self.injector, 1000);
        assert_true(vfd_raster_equal(&vfd_sim_view(self.sim)->dots, &notice));
        assert_int_equal(fixture_write(&self, &both->config, false), VFD_RESULT_CONFIRMED);
        assert_true(vfd_sim_holds(self.sim, &both->image.contents));
        vfd_job_end(&self.job);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(no_restart_before_the_final_macro_passes),
        UNIT(a_restart_around_the_temporary_macro_fails_or_does_no_harm),
        UNIT(a_restart_that_outlasts_the_final_macro_fails),
        UNIT(a_macro_that_ends_with_an_id_request_shows_a_restart),
        UNIT(without_the_check_a_restart_passes),
        UNIT(a_restart_under_since_fails),
        UNIT(the_check_is_short_and_leaves_no_macro_behind),
        UNIT(an_interrupted_unit_says_so_and_can_be_written_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
