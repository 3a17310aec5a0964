/* Finding the background and the margins. */
#include "artwork.h"

static void assert_background(uint32_t colour)
{
    const vfd_background found = find_artwork().background;
    const vfd_rgba pixel = {(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour, 255};
    assert_int_equal(found.kind, VFD_BACKGROUND_PLAIN);
    assert_true(vfd_lab_within(found.colour, vfd_lab_of(pixel), 2));
}

/* The artwork's box in pixels, as --crop spells it. */
static const char *found_box(void)
{
    const vfd_rect found = find_artwork().box;
    return vfd_format(source.job, "%dx%d+%d+%d", found.width, found.height, found.x, found.y);
}

TEST(a_little_transparency_is_the_background)
{
    start(job, 32, RED);
    box(10, 10, 6, 6, CLEAR);
    assert_int_equal(find_artwork().background.kind, VFD_BACKGROUND_TRANSPARENT);
    start(job, 32, RED);
    box(10, 10, 3, 3, CLEAR);
    assert_background(RED);
}

TEST(so_are_transparent_corners)
{
    start(job, 32, CLEAR);
    disc(16, 16, 22, RED);
    box(0, 2, 32, 28, RED);
    ramp(2, 0, 28, 32, RED, BLUE);
    box(0, 2, 2, 28, GREEN);
    assert_int_equal(find_artwork().background.kind, VFD_BACKGROUND_TRANSPARENT);
}

TEST(the_corners_count_more_than_the_sides)
{
    start(job, 32, GREEN);
    disc(16, 16, 20, RED);
    assert_background(GREEN);
}

TEST(white_and_black_win_against_artwork_in_the_corners)
{
    static const uint32_t backgrounds[] = {WHITE, BLACK};
    for (size_t i = 0; i < VFD_COUNT(backgrounds); i++) {
        start(job, 64, backgrounds[i]);
        box(0, 0, 4, 32, RED);
        box(60, 0, 4, 8, BLUE);
        box(60, 24, 4, 8, GREEN);
        assert_background(backgrounds[i]);
    }
}

TEST(but_not_where_they_only_touch_the_border)
{
    static const uint32_t colours[] = {WHITE, BLACK};
    for (size_t i = 0; i < VFD_COUNT(colours); i++) {
        start(job, 32, BLUE);
        box(6, 0, 20, 32, colours[i]);
        assert_background(BLUE);
    }
}

TEST(white_wins_a_tie_with_black)
{
    start(job, 32, BLACK);
    box(17, 0, 15, 32, WHITE);
    assert_background(WHITE);
}

TEST(artwork_that_fills_the_picture_has_no_background)
{
    start(job, 32, GREY(128));
    box(0, 0, 4, 4, RED);
    box(28, 0, 4, 4, GREEN);
    box(0, 28, 4, 4, BLUE);
    box(28, 28, 4, 4, AMBER);
    assert_int_equal(find_artwork().background.kind, VFD_BACKGROUND_NONE);
    assert_string_equal(found_box(), "256x256+0+0");
}

TEST(a_noisy_background_has_its_mean_colour)
{
    start(job, 32, GREY(128));
    add_noise(2, 4);
    box(0, 0, 0.25, 0.25, GREY(136));
    box(31.75, 0, 0.25, 0.25, GREY(136));
    box(0, 31.75, 0.25, 0.25, GREY(136));
    box(31.75, 31.75, 0.25, 0.25, GREY(136));
    assert_background(GREY(128));
}

TEST(a_gradient_changes_slowly_and_along_much_of_the_border)
{
    start(job, 32, WHITE);
    ramp(0, 0, 32, 32, BLUE, AMBER);
    assert_int_equal(find_artwork().background.kind, VFD_BACKGROUND_GRADIENT);
    start(job, 32, WHITE);
    box(4, 0, 24, 32, GREY(220));
    assert_background(WHITE);
    start(job, 32, WHITE);
    box(14, 0, 4, 32, GREY(237));
    assert_background(WHITE);
}

TEST(margins_are_found_by_colour_not_luma)
{
    start(job, 32, 0xE03030);
    box(4, 8, 10, 2, 0x2070E0);
    assert_string_equal(found_box(), "80x16+32+64");
}

TEST(a_faint_shadow_is_margin_but_faint_artwork_is_not)
{
    start(job, 32, CLEAR);
    box(2, 2, 28, 28, 0xC0000000);
    assert_string_equal(found_box(), "224x224+16+16");
    box(4, 4, 20, 20, 0x90000000);
    box(8, 8, 8, 8, RED);
    assert_string_equal(found_box(), "160x160+32+32");
}

TEST(ringing_beside_an_edge_is_margin_but_a_pale_shape_is_not)
{
    start(job, 32, WHITE);
    box(7, 7, 10, 10, GREY(225));
    box(8, 8, 8, 8, BLACK);
    assert_string_equal(found_box(), "64x64+64+64");
    box(16, 8, 3, 8, GREY(225));
    box(7, 8, 1, 8, GREY(150));
    assert_string_equal(found_box(), "96x64+56+64");
}

TEST(the_frame_of_a_screenshot_is_margin)
{
    start(job, 32, GREY(128));
    box(0.125, 0.125, 31.75, 31.75, WHITE);
    box(8, 8, 8, 8, BLACK);
    assert_string_equal(found_box(), "64x64+64+64");
    assert_background(WHITE);
}

TEST(a_narrow_margin_around_a_plate_is_not_a_frame)
{
    start(job, 32, WHITE);
    box(0.125, 0.125, 31.75, 31.75, RED);
    box(8, 8, 8, 8, BLACK);
    assert_string_equal(found_box(), "254x254+1+1");
    start(job, 32, BLUE);
    box(0.5, 0.5, 31, 31, RED);
    box(8, 8, 8, 8, BLACK);
    assert_string_equal(found_box(), "248x248+4+4");
    start(job, 32, BLUE);
    box(0.125, 0.125, 31.75, 31.75, RED);
    box(0.125, 8, 31.75, 8, AMBER);
    assert_string_equal(found_box(), "254x254+1+1");
}

TEST(the_margins_are_those_of_all_frames)
{
    start(job, 32, WHITE);
    box(2, 2, 2, 2, RED);
    add_frame(WHITE);
    box(10, 6, 2, 2, RED);
    assert_string_equal(found_box(), "80x48+16+16");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_little_transparency_is_the_background),
        UNIT(so_are_transparent_corners),
        UNIT(the_corners_count_more_than_the_sides),
        UNIT(white_and_black_win_against_artwork_in_the_corners),
        UNIT(but_not_where_they_only_touch_the_border),
        UNIT(white_wins_a_tie_with_black),
        UNIT(artwork_that_fills_the_picture_has_no_background),
        UNIT(a_noisy_background_has_its_mean_colour),
        UNIT(a_gradient_changes_slowly_and_along_much_of_the_border),
        UNIT(margins_are_found_by_colour_not_luma),
        UNIT(a_faint_shadow_is_margin_but_faint_artwork_is_not),
        UNIT(ringing_beside_an_edge_is_margin_but_a_pale_shape_is_not),
        UNIT(the_frame_of_a_screenshot_is_margin),
        UNIT(a_narrow_margin_around_a_plate_is_not_a_frame),
        UNIT(the_margins_are_those_of_all_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
