#include "fixture.h"

static const char model[] = "m202sd16la";

TEST(the_display_starts_off)
{
    fixture b = fixture_new(job, model);
    feed(&b, "F8 C2 FA 48 FA 69");
    assert_int_equal(lit(&b), 0);
    feed(&b, "F8 0C F8 3A");
    assert_string_equal(look(&b, 10, 8, 10, 8), plain(&b, "Hi", 5, 8));
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 50);
    feed(&b, "F8 01");
    assert_int_equal(lit(&b), 0);
    assert_reported(&b, "F8 30", "two lines");
}

TEST(the_datasheets_cgram_example)
{
    fixture b = fixture_new(job, model);
    feed(&b, "F8 0C F8 48 FA 0E FA 11 FA 10 FA 10 FA 10 FA 10 FA 11 FA 0E  F8 80 FA 01 FA 09");
    assert_string_equal(look(&b, 0, 0, 10, 3), ".###..###.\n#...##...#\n#....#....\n");
    feed(&b, "F8 48 FE 00 FE 00 FC 00");
    assert_hex(job, replies(&b), "0E 11 0A");
    assert_silent(job);
}

TEST(the_address_counter_wraps_between_lines)
{
    fixture b = fixture_new(job, model);
    feed(&b, "F8 A7 FA 20 FC 00  F8 E7 FA 20 FC 00  F8 04 FA 20 FC 00  F8 10 FC 00  F8 03 FC 00");
    assert_hex(job, replies(&b), "40 00 67 66 00");
    assert_reported(&b, "F8 A8", "its x is 40");
}

TEST(shifts_as_in_the_datasheets_tables)
{
    fixture b = fixture_new(job, model);
    feed(&b, "F8 0C FA 41 FA 42 F8 A7 FA 5A  F8 18");
    assert_string_equal(look(&b, 0, 0, 10, 8), plain(&b, "B ", 5, 8));
    feed(&b, "F8 02 F8 1C");
    assert_string_equal(look(&b, 0, 0, 10, 8), plain(&b, "ZA", 5, 8));
    feed(&b, "F8 02 F8 82 F8 07 FA 43");
    assert_string_equal(look(&b, 0, 0, 10, 8), plain(&b, "BC", 5, 8));
}

TEST(cursor_and_blink)
{
    fixture b = fixture_new(job, model);
    feed(&b, "F8 0F");
    assert_string_equal(look(&b, 0, 6, 5, 2), ".....\n#####\n");
    vfd_sim_advance(b.sim, 500);
    assert_int_equal(lit(&b), 40);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(the_display_starts_off),
        UNIT(the_datasheets_cgram_example),
        UNIT(the_address_counter_wraps_between_lines),
        UNIT(shifts_as_in_the_datasheets_tables),
        UNIT(cursor_and_blink),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
