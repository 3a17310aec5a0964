/* Automatic ink for drawings on transparency that keep their size. */
#include "artwork.h"

static void convert_as_drawn(void)
{
    reduce(1);
    convert();
}

TEST(a_shape_of_one_colour_is_lit_whole)
{
    start(job, 32, CLEAR);
    ring(NAVY, CLEAR);
    convert_as_drawn();
    assert_true(shows_ring());
    assert_said(job, "chose --ink alpha");
    start(job, 32, CLEAR);
    ring(AMBER, CLEAR);
    convert_as_drawn();
    assert_true(shows_ring());
    assert_said(job, "chose --ink light");
}

TEST(a_faint_shape_counts_too)
{
    start(job, 32, CLEAR);
    ring(0xA0000000, CLEAR);
    settings.threshold = 48;
    convert_as_drawn();
    assert_true(shows_ring());
}

TEST(shades_on_both_sides_of_the_middle_are_not_details)
{
    start(job, 32, CLEAR);
    ramp(2, 2, 28, 28, BLACK, WHITE);
    convert_as_drawn();
    assert_int_equal(lit_in(0, 0, 32, 32), 28 * 28);
    start(job, 32, CLEAR);
    box(2, 2, 28, 28, GREY(110));
    letter(GREY(150));
    convert_as_drawn();
    assert_int_equal(lit_in(0, 0, 32, 32), 28 * 28);
}

TEST(a_light_mark_on_a_dark_badge_is_lit)
{
    start(job, 32, CLEAR);
    box(2, 2, 28, 28, GREY(80));
    box(14, 14, 4, 4, GREY(170)); /* less than a 50th of the badge would be a highlight */
    convert_as_drawn();
    assert_int_equal(lit_in(0, 0, 32, 32), 16);
}

TEST(a_light_shape_with_a_dark_outline_is_lit)
{
    start(job, 32, CLEAR);
    ring(BLACK, CLEAR);
    disc(16, 16, 13, WHITE);
    disc(16, 16, 10, BLACK);
    disc(16, 16, 9, CLEAR);
    convert_as_drawn();
    assert_string_equal(row_at(0, 16, 9), "...###...");
}

TEST(a_small_light_mark_on_a_dark_figure_is_dark)
{
    start(job, 32, CLEAR);
    letter(BLACK);
    box(15, 9, 2, 2, WHITE);
    convert_as_drawn();
    assert_int_equal(lit_in(0, 0, 32, 32), 14 * 4 + 4 * 13 - 4);
    assert_said(job, "chose --ink dark");
}

TEST(a_dark_letter_that_touches_a_light_mark_is_lit_too)
{
    start(job, 32, CLEAR);
    letter(BLACK);
    box(0, 0, 9, 32, AMBER);
    convert_as_drawn();
    assert_int_equal(lit_in(0, 0, 32, 32), 14 * 4 + 4 * 13 + 9 * 32);
}

static void draw_badge_and_bar(vfd_job *job)
{
    start(job, 64, CLEAR);
    disc(16, 16, 15, NAVY);
    letter(WHITE);
    box(40, 8, 8, 16, BLACK);
}

TEST(each_shape_gets_its_own_ink_except_in_an_animation)
{
    draw_badge_and_bar(job);
    convert_as_drawn();
    assert_int_equal(lit_in(0, 0, 32, 32), 14 * 4 + 4 * 13);
    assert_int_equal(lit_in(32, 0, 32, 32), 8 * 16);
    assert_said(job, "shape by shape");
    draw_badge_and_bar(job);
    add_frame(CLEAR);
    convert_as_drawn();
    assert_said(job, "chose --ink light");
}

TEST(a_light_shape_beside_one_that_needs_dark_ink_is_lit)
{
    start(job, 64, CLEAR);
    letter(BLACK);
    box(15, 9, 2, 2, WHITE);
    box(40, 8, 2, 2, WHITE);
    convert_as_drawn();
    assert_int_equal(lit_in(32, 0, 32, 32), 4);
}

TEST(colours_that_would_merge_go_to_the_region_method)
{
    start(job, 32, CLEAR);
    box(2, 2, 28, 28, GREY(160));
    letter(WHITE);
    convert_as_drawn();
    assert_true(shows_dark_letter());
    settings.threshold = VFD_THRESHOLD_MIDDLE;
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 28 * 28);
    settings.threshold = VFD_THRESHOLD_AUTO;
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 14 * 4 + 4 * 13);
}

TEST(a_soft_rim_is_not_an_edge_between_colours)
{
    start(job, 32, CLEAR);
    box(1, 1, 30, 30, 0x50FFFFFF);
    box(2, 2, 28, 28, WHITE);
    reduce(1);
    assert_int_equal(find_method(), VFD_METHOD_TONES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_shape_of_one_colour_is_lit_whole),
        UNIT(a_faint_shape_counts_too),
        UNIT(shades_on_both_sides_of_the_middle_are_not_details),
        UNIT(a_light_mark_on_a_dark_badge_is_lit),
        UNIT(a_light_shape_with_a_dark_outline_is_lit),
        UNIT(a_small_light_mark_on_a_dark_figure_is_dark),
        UNIT(a_dark_letter_that_touches_a_light_mark_is_lit_too),
        UNIT(each_shape_gets_its_own_ink_except_in_an_animation),
        UNIT(a_light_shape_beside_one_that_needs_dark_ink_is_lit),
        UNIT(colours_that_would_merge_go_to_the_region_method),
        UNIT(a_soft_rim_is_not_an_edge_between_colours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
