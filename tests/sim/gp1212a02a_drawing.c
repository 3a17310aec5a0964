/* Sections 4-1 to 4-4 of the datasheet, and the streams that real programs send. */
#include "fixture.h"

static const char model[] = "gp1212a02a";

TEST(a_real_programs_triangle)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 30 17 04 31 08 00  00 00 7C 38 10 00 00 00");
    assert_string_equal(look(&b, 132, 56, 3, 7), "...\n#..\n##.\n###\n##.\n#..\n...\n");
    assert_int_equal(lit(&b), 9);
    assert_silent(job);
}

TEST(a_real_programs_clock)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6B 53 02 0C 22  1B 6B 55 00 C2 02 33");
    assert_string_equal(look(&b, 88, 16, 80, 32), plain(&b, "12:34", 16, 32));
    vfd_sim_advance(b.sim, (int64_t)26 * 60000);
    assert_string_equal(look(&b, 88, 16, 80, 32), plain(&b, "13:00", 16, 32));
    feed(&b, "1B 6B 53 03 0C 22  1B 6B 55 11 00 00 30");
    assert_string_equal(look(&b, 0, 0, 78, 8), plain(&b, "Wed. PM 00:34", 6, 8));
    feed(&b, "1B 6B 3D 58");
    assert_int_equal(lit(&b), 0);
    assert_reported(&b, "1B 6B 55 00 F8 07 30", "the clock covers x 255 to 284");
    assert_reported(&b, "1B 6B 53 07 00 00", "its day is 07h");
}

TEST(a_real_programs_scrolling_picture)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5D 53 02 00 00 02  1B 6A 41 31  1B 6A 53 31 58 02");
    feed_run(&b, 0xFF, 600);
    feed(&b, "1B 5D 46 31 00 00 02 2C 01  1B 5D 3E 31 00 30 40");
    vfd_sim_advance(b.sim, 200);
    assert_int_equal(lit(&b), 10 * 16);
    assert_string_equal(look(&b, 245, 15, 2, 2), "..\n.#\n");
    assert_string_equal(look(&b, 245, 31, 2, 2), ".#\n..\n");
    vfd_sim_advance(b.sim, (int64_t)1000 * (256 + 300 + 0x40) * 20);
    assert_int_equal(lit(&b), 10 * 16);
    feed(&b, "1B 5D 3D 58");
    vfd_sim_advance(b.sim, 1000);
    assert_int_equal(lit(&b), 10 * 16);
    assert_silent(job);
}

TEST(a_real_programs_whole_frame)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 30 00 00 30 00 08");
    feed_run(&b, 0xFF, 2048);
    assert_int_equal(lit(&b), 256 * 64);
    feed(&b, "1B 4A 43 44");
    assert_int_equal(lit(&b), 0);
    assert_silent(job);
}

TEST(writing_down_runs_to_the_bottom_first)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 30 07 00 30 02 00 01 80");
    assert_string_equal(look(&b, 0, 63, 2, 1), "#.\n");
    assert_string_equal(look(&b, 0, 0, 2, 1), ".#\n");
    assert_reported(&b, "1B 4A 30 F8 07 31 02 00 FF 80", "only 1 fit");
    assert_string_equal(look(&b, 255, 0, 1, 2), "#\n.\n");
}

TEST(dimming_and_power)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 30 00 00 30 01 00 80  1B 4A 44 33");
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 54);
    feed(&b, "1B 4A 42 30");
    assert_int_equal(lit(&b), 0);
    vfd_sim_advance(b.sim, 10000);
    feed(&b, "1B 4A 42 31");
    assert_int_equal(lit(&b), 1);
    vfd_sim_advance(b.sim, 9999);
    assert_reported(&b, "1B 4A 42 30", "10s between");
    assert_reported(&b, "1B 4A 44 36", "its level is 6");
    feed(&b, "1B 4A 52 53");
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 100);
}

TEST(a_reset_switches_the_display_on)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 42 30");
    vfd_sim_advance(b.sim, 10000);
    feed(&b, "1B 4A 52 53");
    vfd_sim_advance(b.sim, 9999);
    assert_reported(&b, "1B 4A 42 30", "10s between");
}

TEST(text_goes_in_the_right_cells)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 46 32  1B 4A 57 30 51 00  41 82 A0 42  85 60");
    assert_string_equal(look(&b, 10, 8, 12, 24), plain(&b, "A", 12, 24));
    assert_string_equal(look(&b, 46, 8, 24, 24), plain(&b, "BA", 12, 24));
    assert_reported(&b, "FA 40", "FA40h is not in the built-in font");
    assert_reported(&b, "1B 4A 46 30 82 A0", "no two-byte font at 6x8");
    assert_reported(&b, "1B 4A 57 30 D0 07 41 42", "right edge");
    assert_string_equal(look(&b, 250, 0, 6, 8), plain(&b, "B", 6, 8));
}

TEST(reverse_and_magnify)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 46 30  1B 4A 6D 31 31 20");
    assert_int_equal(lit(&b), 12 * 8);
    feed(&b, "1B 4A 6D 31 32 20");
    assert_int_equal(lit(&b), 12 * 8 + 12 * 16);
}

TEST(text_box_editing)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5B 54 32 41 00 31 30 0C 02  1B 5B 48 32  41 42 43 08 44 0D 0A 45");
    assert_string_equal(look(&b, 8, 12, 18, 8), plain(&b, "ABD", 6, 8));
    feed(&b, "0A 46");
    assert_string_equal(look(&b, 8, 12, 18, 8), plain(&b, "E  ", 6, 8));
    assert_string_equal(look(&b, 8, 20, 18, 8), plain(&b, " F ", 6, 8));
    feed(&b, "1B 5B 31 3B 31 30 48 47 48 49  1B 5B 48 27 4A");
    assert_string_equal(look(&b, 8, 12, 72, 8), plain(&b, "J        GHI", 6, 8));
    feed(&b, "1B 5B 30 4B");
    assert_string_equal(look(&b, 8, 12, 72, 8), plain(&b, "J           ", 6, 8));
    feed(&b, "1B 5B 32 4A");
    assert_int_equal(lit(&b), 0);
    assert_reported(&b, "1B 5B 32 3B 31 32 48 41 42", "too long for text box 2");
    assert_reported(&b, "1B 5B 33 3B 31 48", "outside the text box");
    assert_reported(&b, "1B 5B 48 31", "selected before it is set");
    assert_reported(&b, "1B 5B 48 30 0D", "no text box is selected");
}

TEST(blinking)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 42 31  1B 5B 54 31 00 00 30 30 01 01  1B 5B 48 31  1B 5B 4D 32 30 41");
    feed(&b, "1B 5C 42 31 80 00 01 01  1B 5C 48 31  1B 5C 4D 32  1B 5C 5D 01 00 FF");
    const size_t shown = lit(&b);
    vfd_sim_advance(b.sim, 999);
    assert_true(shown > 8 && lit(&b) == shown);
    vfd_sim_advance(b.sim, 1);
    assert_int_equal(lit(&b), 0);
    assert_silent(job);
}

TEST(the_datasheets_data_memory_example)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 31 15 02 30 02 00 80 01  1B 5C 42 31 11 00 08 02  1B 5C 48 31  1B 5C 44 15 02");
    assert_string_equal(look(&b, 2, 8, 1, 1), "#\n");
    assert_string_equal(look(&b, 2, 23, 1, 1), "#\n");
    assert_int_equal(lit(&b), 2);
    feed(&b, "1B 5C 4D 31");
    assert_int_equal(lit(&b), 8 * 16 - 2);
    feed(&b, "1B 5C 32 4A");
    assert_int_equal(lit(&b), 0);
    assert_reported(&b, "1B 5C 48 30 1B 5C 32 4A", "no BMP box is selected");
}

TEST(writing_past_a_selected_box_is_tolerated)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5C 42 31 00 00 01 01  1B 5C 48 31  1B 4A 30 80 00 30 01 00 FF");
    assert_int_equal(lit(&b), 8);
    assert_int_equal(job->errors, 0);
}

TEST(text_scrolls_a_given_number_of_times)
{
    fixture b = fixture_new(job, model);
    assert_reported(&b, "1B 5D 42 30 02", "before the scroll box is set");
    feed(&b, "1B 5D 53 00 00 0C 02  1B 5D 42 30 02  1B 5D 43 02 02 41 42  1B 5D 3E 30 01 31 00");
    vfd_sim_advance(b.sim, (int64_t)12 * 40);
    assert_string_equal(look(&b, 0, 8, 12, 8), plain(&b, "AB", 6, 8));
    vfd_sim_advance(b.sim, (int64_t)24 * 40);
    assert_int_equal(lit(&b), 0);
    assert_reported(&b, "1B 5D 43 03 01 41", "line 3 of the scroll box, which has 2");
}

TEST(text_in_data_memory_scrolls)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 4A 46 30  1B 4A 57 31 00 08 41  1B 5D 53 00 00 06 01  1B 5D 44 00 08 06 00");
    assert_int_equal(lit(&b), 0);
    feed(&b, "1B 5D 3E 31 00 32 00");
    vfd_sim_advance(b.sim, (int64_t)6 * 60);
    assert_string_equal(look(&b, 0, 0, 6, 8), plain(&b, "A", 6, 8));
    assert_silent(job);
}

TEST(nothing_can_be_drawn_under_the_clock_or_an_endless_scroll)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6B 53 00 00 00  1B 6B 55 00 00 00 30");
    feed(&b, "1B 5D 53 07 00 10 01  1B 5D 42 30 01  1B 5D 43 01 01 41  1B 5D 3E 30 00 30 00");
    feed(&b, "1B 4A 30 00 00 30 08 00  00 FF FF FF FF FF FF 00");
    assert_reported(&b, "1B 4A 30 E8 00 30 01 00 01", "where the clock is shown");
    assert_reported(&b, "1B 4A 30 7F 00 30 01 00 01", "where the scroll box is running");
    feed(&b, "1B 4A 30 F0 00 30 01 00 FF  1B 4A 30 87 00 30 01 00 FF");
    feed(&b, "1B 6B 3D 58  1B 5D 3D 58  1B 4A 30 00 00 30 08 00  FF FF FF FF FF FF FF FF");
    assert_silent(job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_real_programs_triangle),
        UNIT(a_real_programs_clock),
        UNIT(a_real_programs_scrolling_picture),
        UNIT(a_real_programs_whole_frame),
        UNIT(writing_down_runs_to_the_bottom_first),
        UNIT(dimming_and_power),
        UNIT(a_reset_switches_the_display_on),
        UNIT(text_goes_in_the_right_cells),
        UNIT(reverse_and_magnify),
        UNIT(text_box_editing),
        UNIT(blinking),
        UNIT(the_datasheets_data_memory_example),
        UNIT(writing_past_a_selected_box_is_tolerated),
        UNIT(text_scrolls_a_given_number_of_times),
        UNIT(text_in_data_memory_scrolls),
        UNIT(nothing_can_be_drawn_under_the_clock_or_an_endless_scroll),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
