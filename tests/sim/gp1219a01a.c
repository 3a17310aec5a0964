#include "fixture.h"

static const char model[] = "gp1219a01a";

TEST(the_top_dot_is_d0_and_y_is_any_dot)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5B F0 0A 03 0F 00 04  01 00 00 80");
    assert_string_equal(look(&b, 10, 3, 2, 1), "#.\n");
    assert_string_equal(look(&b, 10, 18, 2, 1), ".#\n");
    assert_int_equal(lit(&b), 2);
    feed(&b, "1B 5C 3F 4C 44 33  1B 5B 32 4A");
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 59);
    assert_int_equal(lit(&b), 0);
    assert_reported(&b, "1B 5B F0 00 00 07 08 01", "its length is 2049");
}

TEST(pages_flip)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5B F0 00 40 07 00 01 01");
    assert_int_equal(lit(&b), 0);
    feed(&b, "1B 5B C0 00 40  1B 5B D0 00 40");
    assert_string_equal(look(&b, 0, 0, 1, 1), "#\n");
    assert_reported(&b, "1B 5B C0 00 00  1B 5B 32 4A", "different places");
}

TEST(descriptors_need_their_screen_mode)
{
    fixture b = fixture_new(job, model);
    assert_reported(&b, "1B 5C 3F 44 53 F8 F0 F0 F0 F1", "screen mode without descriptors");
    feed(&b, "1B 5C 3F 4C 53 33  1B 5C 3F 44 53 F8 F0 F0 F0 F1  1B 5C 3F 44 42 FC F0 F0 F0 F0");
    assert_int_equal(lit(&b), 2 * 28);
    vfd_sim_advance(b.sim, 500);
    assert_int_equal(lit(&b), 28);
}

TEST(scroll_mode_takes_only_start_and_release)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5C 3F 4C 4D 53  1B 5C 3F 4C 4D 47");
    assert_reported(&b, "1B 5B 32 4A", "ignored in scroll mode");
    assert_reported(&b, "1B 5C 3F 4C 4D 31 3B 31 3B 31 3B", "ignored in scroll mode");
    feed(&b, "1B 5C 3F 4C 4D 45  1B 5B 32 4A");
    assert_silent(job);
}

TEST(the_three_queries)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5B 63 46 52");
    assert_hex(job, replies(&b), "30 30 2E 31 30");
    feed(&b, "1B 5B 63 49 44");
    assert_hex(job, replies(&b), "47 50 31 32 31 39 41 30 31 41");
    feed(&b, "1B 5B 63 50 4D");
    assert_hex(job, replies(&b), "4F 4E");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(the_top_dot_is_d0_and_y_is_any_dot),
        UNIT(pages_flip),
        UNIT(descriptors_need_their_screen_mode),
        UNIT(scroll_mode_takes_only_start_and_release),
        UNIT(the_three_queries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
