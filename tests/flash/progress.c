/* A unit written through the port sim:, and what its progress callback receives meanwhile. */
#include "flash/product.h"

typedef struct {
    vfd_progress last;
    atomic_bool cancel;
    int64_t cancel_at_ms;
} progress_log;

static void note(void *context, const vfd_progress *progress)
{
    progress_log *self = context;
    assert_in_range(progress->done_ms, self->last.done_ms, progress->total_ms);
    self->last = *progress;
    self->cancel = progress->done_ms >= self->cancel_at_ms;
}

TEST(a_full_sector_is_written_and_its_progress_only_grows)
{
    const vfd_image image = product_new(job, 1, VFD_SECTOR_SIZE, "wait 1s\n");
    const vfd_write_config config = config_for(job, &image);
    progress_log seen = {.cancel_at_ms = INT64_MAX};
    vfd_unit unit;
    vfd_unit_write(job, &config, &(vfd_unit_request){"sim:unit.sim", .on_progress = {note, &seen}},
                   &unit);
    assert_silent(job);
    assert_int_equal(unit.outcome, VFD_OUTCOME_CONFIRMED);
    assert_true(unit_holds("unit.sim", &image.contents));
    /* 65,536 bytes of ten bits at 9,600 baud, and at most a fiftieth more. */
    assert_in_range(seen.last.total_ms, 68267, 69632);
    assert_in_range(seen.last.done_ms, 68267, seen.last.total_ms);
}

TEST(a_cancelled_write_says_whether_the_unit_was_touched)
{
    const vfd_image image = product_new(job, 1, 4000, "wait 1s\n");
    vfd_write_config config = config_for(job, &image);
    for (int64_t ms = 0; ms <= 1000; ms += 1000) {
        progress_log seen = {.cancel_at_ms = ms};
        vfd_unit unit;
        config.link.cancel = &seen.cancel;
        vfd_unit_write(job, &config,
                       &(vfd_unit_request){"sim:unit.sim", .on_progress = {note, &seen}}, &unit);
        assert_int_equal(unit.outcome, ms ? VFD_OUTCOME_BROKE_OFF : VFD_OUTCOME_NO_MODULE);
        assert_string_equal(unit.error, "interrupted");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_full_sector_is_written_and_its_progress_only_grows),
        UNIT(a_cancelled_write_says_whether_the_unit_was_touched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
