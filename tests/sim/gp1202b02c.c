#include "fixture.h"

static const char model[] = "gp1202b02c";

TEST(sizes_are_minus_one_and_high_byte_first)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 2E 01 2C 01 00 01 01  80 00 00 01");
    assert_int_equal(lit(&b), 0);
    feed(&b, "1B 22 01 2A");
    assert_string_equal(look(&b, 2, 8, 2, 1), "#.\n");
    assert_string_equal(look(&b, 2, 23, 2, 1), ".#\n");
    feed(&b, "1B 0C");
    assert_int_equal(lit(&b), 0);
    assert_silent(job);
}

TEST(the_memory_wraps_round)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 2E 01 FF 07 00 01 01  00 00 00 80");
    assert_string_equal(look(&b, 0, 0, 1, 1), "#\n");
}

TEST(dimming_power_blink_and_reset)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 2E 00 00 00 00 00 00 80  1B 20 01  1B 23 01 01");
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 25);
    vfd_sim_advance(b.sim, 1000);
    assert_int_equal(lit(&b), 160 * 64 - 1);
    feed(&b, "1B 23 02 01");
    assert_int_equal(lit(&b), 0);
    feed(&b, "1B 23 00 00  1B 21 00");
    assert_int_equal(lit(&b), 0);
    feed(&b, "1B 21 01");
    assert_int_equal(lit(&b), 1);
    feed(&b, "1B 0B");
    assert_int_equal(lit(&b), 0);
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 100);
}

TEST(text_in_two_sizes)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 30 00 0A 02  1B 32 03  B0 A1 41  1B 33 01 42");
    assert_string_equal(look(&b, 26, 16, 8, 16), plain(&b, "A", 8, 16));
    assert_string_equal(look(&b, 34, 16, 6, 8), plain(&b, "B", 6, 8));
    assert_reported(&b, "B0 A1", "no two-byte font at 6x8");
    assert_reported(&b, "1B 33 00 1B 32 02 EF A1", "not in the japanese font");
    assert_reported(&b, "1B 30 00 00 07 41", "bottom row");
}

TEST(scrolling_stops_at_the_next_command)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 40 00 00 00 00 0F 01  1B 41 02  1B 50 02 41 42 20  1B 51");
    vfd_sim_advance(b.sim, (int64_t)16 * 40);
    feed(&b, "1B 20 04");
    vfd_sim_advance(b.sim, 400);
    assert_string_equal(look(&b, 0, 0, 16, 16), plain(&b, "AB", 8, 16));
    assert_reported(&b, "1B 50 01 41 1B 51", "minus one");
}

TEST(from_opens_only_for_the_first_command)
{
    fixture b = fixture_new(job, model);
    assert_reported(&b, "1B 0C 1A A0", "not the first command");
    assert_reported(&b, "1A A2 00 00 00 55", "outside FROM register mode");
    assert_int_equal(vfd_sim_sector(b.sim, 1).data[0], 0xFF);
    assert_reported(&b, "1B 0B 1A A0", "not the first command");
}

TEST(an_erase_clears_every_block_and_delays_commands_for_ten_seconds)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1A A0  1A A2 01 00 00 55  1A A7 00");
    assert_int_equal(vfd_sim_sector(b.sim, 2).data[0], 0xFF);
    feed(&b, "1A A2 01 00 02 FF 80 01  1A A1  1B 2F 00 05 00 00 00 01 01 00 01");
    vfd_sim_advance(b.sim, 9999);
    assert_int_equal(lit(&b), 0);
    vfd_sim_advance(b.sim, 1);
    assert_string_equal(look(&b, 5, 0, 1, 1), "#\n");
    assert_int_equal(lit(&b), 2);
    assert_silent(job);
}

TEST(user_glyphs_show_only_when_switched_on)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1A A0  1A A5 00 41 FF FF FF FF FF FF  1A A4 00 42");
    feed_run(&b, 0x80, 16);
    feed(&b, "1A A3 01");
    feed_run(&b, 0x00, 32);
    feed_run(&b, 0xFF, 32);
    assert_reported(&b, "1A A1  FE A2", "user glyphs are off");
    assert_int_equal(lit(&b), 0);
    feed(&b, "1B 34 01  FE A2 42  1B 33 01 41");
    assert_int_equal(lit(&b), 256 + 16 + 48);
    vfd_sim_power_cycle(b.sim);
    feed(&b, "1A A0 1A A7 01");
    vfd_sim_advance(b.sim, 10000);
    feed(&b, "1A A1  1B 34 01 FE A2");
    assert_int_equal(lit(&b), 0);
    assert_silent(job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(sizes_are_minus_one_and_high_byte_first),
        UNIT(the_memory_wraps_round),
        UNIT(dimming_power_blink_and_reset),
        UNIT(text_in_two_sizes),
        UNIT(scrolling_stops_at_the_next_command),
        UNIT(from_opens_only_for_the_first_command),
        UNIT(an_erase_clears_every_block_and_delays_commands_for_ten_seconds),
        UNIT(user_glyphs_show_only_when_switched_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
