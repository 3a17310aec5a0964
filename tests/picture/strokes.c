/* Strokes and slits that are thinner than a dot. */
#include "artwork.h"

TEST(a_hairline_is_one_dot_wide_wherever_it_lies)
{
    static const uint32_t pairs[][2] = {{BLACK, WHITE}, {WHITE, BLACK}, {RED, CLEAR}};
    for (size_t i = 0; i < VFD_COUNT(pairs); i++) {
        for (int32_t eighths = 0; eighths < 8; eighths++) {
            start(job, 32, pairs[i][1]);
            box(10 + eighths / 8.0, 0, 0.125, 32, pairs[i][0]);
            box(14, 20 + eighths / 8.0, 18, 0.25, pairs[i][0]);
            convert();
            assert_int_equal(lit_in(0, 0, 13, 32), 32);
            assert_int_equal(lit_in(13, 0, 19, 32), 18);
        }
    }
    settings.thin_lines = VFD_THIN_DROP;
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 0);
}

TEST(a_slanted_hairline_is_unbroken)
{
    for (int32_t rise = 8; rise <= 32; rise += 12) {
        start(job, 32, BLACK);
        line(0, 0, 32, rise, 0.25, WHITE);
        convert();
        assert_int_equal(count_groups(true), 1);
        assert_in_range(lit_in(0, 0, 32, 32), 32, 48);
    }
}

TEST(a_slit_is_one_dot_wide)
{
    static const uint32_t backgrounds[] = {WHITE, CLEAR};
    for (size_t i = 0; i < VFD_COUNT(backgrounds); i++) {
        for (int32_t eighths = 0; eighths < 8; eighths++) {
            start(job, 32, backgrounds[i]);
            box(2, 2, 28, 28, NAVY);
            box(15 + eighths / 8.0, 0, 0.25, 32, backgrounds[i]);
            convert();
            assert_int_equal(lit_in(0, 0, 32, 32), 27 * 28);
        }
    }
}

/* It is only a little lighter than the letter, and still the background. */
TEST(a_slit_of_less_than_a_pixel_shows)
{
    start(job, 32, WHITE);
    box(2, 2, 28, 28, BLACK);
    box(15.25, 6, 0.125, 20, WHITE);
    reduce(2);
    convert();
    assert_string_equal(row_at(13, 16, 5), "##.##");
}

TEST(a_coloured_line_on_a_dark_plate_is_not_background)
{
    start(job, 32, WHITE);
    box(2, 2, 28, 28, GREEN);
    box(6, 6, 20, 20, BLACK);
    box(15, 8, 0.5, 16, RED);
    convert();
    assert_string_equal(row_at(13, 16, 5), "..#..");
}

TEST(four_thin_rings_stay_apart)
{
    start(job, 32, CLEAR);
    box(0, 0, 32, 32, BLACK);
    for (int32_t y = 0; y < 2; y++) {
        for (int32_t x = 0; x < 2; x++) {
            disc(10.5 + 11 * x, 10.5 + 11 * y, 4.5, CLEAR);
            disc(10.5 + 11 * x, 10.5 + 11 * y, 3.75, BLACK);
        }
    }
    convert();
    assert_int_equal(count_groups(false), 4);
}

TEST(a_disc_gets_no_spikes)
{
    start(job, 32, WHITE);
    disc(16.5, 16.5, 6.85, BLACK);
    convert();
    assert_int_equal(lit_in(0, 9, 32, 1), 0);
    assert_int_equal(lit_in(9, 0, 1, 32), 0);
}

TEST(a_stroke_keeps_its_end_and_its_joint)
{
    start(job, 32, WHITE);
    box(4, 4, 24, 8, BLACK);
    box(16, 12, 0.25, 8, BLACK);
    convert();
    assert_string_equal(column_at(16, 10, 11), "##########.");
}

TEST(the_dot_of_an_i_stays_apart)
{
    start(job, 32, WHITE);
    box(16, 8, 1, 2.25, BLACK);
    box(16, 11, 1, 9, BLACK);
    convert();
    assert_string_equal(column_at(16, 7, 6), ".##.##");
}

TEST(a_shape_does_not_grow)
{
    start(job, 32, BLACK);
    box(4.875, 4.875, 10.25, 10.25, WHITE);
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 100);
}

TEST(a_speck_is_not_a_stroke)
{
    start(job, 64, WHITE);
    ring(BLACK, WHITE);
    box(48, 16, 0.25, 0.25, BLACK);
    convert();
    assert_int_equal(lit_in(32, 0, 32, 32), 0);
}

TEST(the_threshold_sets_how_bold_strokes_are)
{
    start(job, 32, WHITE);
    box(4, 0, 2.5, 32, BLACK);
    box(12, 0, 2.625, 32, BLACK);
    box(20, 0, 2.375, 32, BLACK);
    source.is_lossless_raster = false;
    convert();
    assert_string_equal(row_at(4, 16, 12), "##......###.");
    settings.threshold = 110;
    convert();
    assert_string_equal(row_at(4, 16, 12), "###.....###.");
    settings.threshold = 192;
    convert();
    assert_string_equal(row_at(4, 16, 12), "##......##..");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_hairline_is_one_dot_wide_wherever_it_lies),
        UNIT(a_slanted_hairline_is_unbroken),
        UNIT(a_slit_is_one_dot_wide),
        UNIT(a_slit_of_less_than_a_pixel_shows),
        UNIT(a_coloured_line_on_a_dark_plate_is_not_background),
        UNIT(four_thin_rings_stay_apart),
        UNIT(a_disc_gets_no_spikes),
        UNIT(a_stroke_keeps_its_end_and_its_joint),
        UNIT(the_dot_of_an_i_stays_apart),
        UNIT(a_shape_does_not_grow),
        UNIT(a_speck_is_not_a_stroke),
        UNIT(the_threshold_sets_how_bold_strokes_are),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
