#include "module/estimate.h"

#include "support/unit.h"

static const vfd_link_speed *typical(vfd_link_kind kind)
{
    const vfd_link_speed *speed = vfd_typical_links;
    while (speed->kind != kind) {
        speed++;
    }
    return speed;
}

static vfd_plan full_write(vfd_job *job, const char *name, size_t sectors)
{
    vfd_contents contents = {.module = vfd_module_find(name)};
    for (size_t i = 0; i < sectors; i++) {
        contents.sectors[i] = (vfd_bytes){vfd_alloc(job, VFD_SECTOR_SIZE, 1), VFD_SECTOR_SIZE};
    }
    vfd_plan plan;
    assert_true(vfd_plan_write(job, &(vfd_write){.contents = &contents}, &plan));
    return plan;
}

TEST(each_link_has_its_own_framing)
{
    assert_int_equal(vfd_estimate_bytes_us(960, typical(VFD_LINK_SERIAL)), 1000000);
    assert_int_equal(vfd_estimate_bytes_us(960, &(vfd_link_speed){"", VFD_LINK_SERIAL, 9600, true}),
                     1100000);
    assert_int_equal(vfd_estimate_bytes_us(63, typical(VFD_LINK_USB)), 1000);
    assert_int_equal(vfd_estimate_bytes_us(64, typical(VFD_LINK_USB)), 2000);
    /* Two transactions of 11 bits and nine bytes of 9, at 10 us a bit. */
    assert_int_equal(vfd_estimate_bytes_us(9, typical(VFD_LINK_I2C)), 1030);
    assert_int_equal(vfd_estimate_bytes_us(2, typical(VFD_LINK_SPI)), 18);
}

TEST(four_full_sectors_take_273_seconds_at_the_factory_rate)
{
    const vfd_plan plan = full_write(job, "gp1212a02a", 4);
    const int64_t ms = vfd_estimate_ms(&plan, typical(VFD_LINK_SERIAL));
    assert_in_range(ms, 4 * 65536 * 1000 / 960, 273500);
    assert_string_equal(vfd_estimate_text(job, ms), "4 min 33 s");
}

TEST(waits_count)
{
    const vfd_plan plan = full_write(job, "gp1202b02c", 0);
    /* Two erases of 11 s, and four commands of one report each. */
    assert_int_equal(vfd_estimate_ms(&plan, typical(VFD_LINK_USB)), 22004);
}

TEST(times_are_rounded_for_people)
{
    assert_string_equal(vfd_estimate_text(job, 0), "0.0 s");
    assert_string_equal(vfd_estimate_text(job, 1), "0.1 s");
    assert_string_equal(vfd_estimate_text(job, 9949), "9.9 s");
    assert_string_equal(vfd_estimate_text(job, 9950), "10 s");
    assert_string_equal(vfd_estimate_text(job, 59500), "1 min 0 s");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(each_link_has_its_own_framing),
        UNIT(four_full_sectors_take_273_seconds_at_the_factory_rate),
        UNIT(waits_count),
        UNIT(times_are_rounded_for_people),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
