/* The region method: which parts of the artwork are lit, and where gaps are cut. */
#include "artwork.h"

TEST(a_ring_is_lit_in_any_colour_on_any_background)
{
    static const uint32_t pairs[][2] = {{BLACK, WHITE}, {0x29B6E8, WHITE}, {RED, BLACK},
                                        {WHITE, BLUE},  {NAVY, AMBER},     {BLACK, CLEAR},
                                        {WHITE, CLEAR}};
    for (size_t i = 0; i < VFD_COUNT(pairs); i++) {
        start(job, 32, pairs[i][1]);
        ring(pairs[i][0], pairs[i][1]);
        convert();
        assert_true(shows_ring());
    }
}

TEST(faint_artwork_is_amplified)
{
    static const uint32_t pairs[][2] = {
        {0x99000000, CLEAR}, {0xD8000000, CLEAR}, {GREY(236), WHITE}, {GREY(22), BLACK}};
    for (size_t i = 0; i < VFD_COUNT(pairs); i++) {
        start(job, 32, pairs[i][1]);
        ring(pairs[i][0], pairs[i][1]);
        convert();
        assert_true(shows_ring());
    }
    start(job, 32, WHITE);
    disc(16, 16, 15, GREY(228));
    letter(GREY(190));
    convert();
    assert_true(shows_dark_letter());
}

TEST(an_invisible_difference_is_not_amplified)
{
    start(job, 32, BLACK);
    ring(GREY(8), BLACK);
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 0);
}

TEST(a_pale_shape_beside_a_dark_one_is_lit)
{
    start(job, 64, WHITE);
    ring(GREY(232), WHITE);
    box(40, 4, 20, 24, BLACK);
    convert();
    assert_true(shows_ring());
    assert_int_equal(lit_in(32, 0, 32, 32), 20 * 24);
}

TEST(a_letter_shows_on_a_badge_of_any_colour)
{
    static const uint32_t pairs[][2] = {
        {WHITE, NAVY}, {BLACK, AMBER}, {0x2070E0, 0xE03030}, {WHITE, GREY(170)}, {BLACK, GREY(70)}};
    for (size_t i = 0; i < VFD_COUNT(pairs); i++) {
        start(job, 32, CLEAR);
        disc(16, 16, 15, pairs[i][1]);
        letter(pairs[i][0]);
        convert();
        assert_true(shows_dark_letter());
    }
}

TEST(shading_is_not_a_letter)
{
    start(job, 32, CLEAR);
    disc(16, 16, 15, GREY(120));
    letter(GREY(155));
    convert();
    assert_int_equal(lit_in(8, 7, 16, 19), 16 * 19);
}

TEST(a_gradient_fill_is_lit_whole_around_its_letter)
{
    start(job, 32, WHITE);
    ramp(2, 2, 28, 28, AMBER, BLUE);
    letter(BLACK);
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 28 * 28 - 14 * 4 - 4 * 13);
}

TEST(a_gradient_in_a_letter_is_dark_whole)
{
    start(job, 64, CLEAR);
    box(2, 2, 60, 28, BLACK);
    ramp(8, 10, 48, 12, WHITE, GREY(40));
    convert();
    assert_int_equal(lit_in(8, 10, 46, 12), 0);
}

TEST(a_gradient_background_is_dark)
{
    start(job, 96, WHITE);
    ramp(0, 0, 96, 32, GREY(250), GREY(150));
    for (int32_t i = 0; i < 5; i++) {
        box(8 + 18 * i, 6, 8, 20, NAVY);
    }
    convert();
    assert_int_equal(lit_in(0, 0, 96, 32), 5 * 8 * 20);
}

TEST(a_soft_shadow_stays_dark)
{
    start(job, 32, CLEAR);
    ramp(20, 4, 10, 24, 0xB0000000, CLEAR);
    box(4, 4, 16, 24, RED);
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 16 * 24);
}

TEST(touching_colours_get_a_gap_from_the_thicker_one)
{
    start(job, 32, WHITE);
    box(18, 2, 4, 28, RED);
    box(22, 2, 2, 28, BLUE);
    convert();
    assert_string_equal(row_at(17, 16, 8), ".###.##.");
    start(job, 32, WHITE);
    box(2, 2, 28, 4, RED);
    box(2, 6, 28, 20, BLUE);
    convert();
    assert_string_equal(column_at(16, 0, 10), "..####.###");
}

TEST(no_gap_is_cut_where_it_would_harm)
{
    /* Similar colours. */
    start(job, 32, CLEAR);
    box(2, 2, 14, 28, GREY(100));
    box(16, 2, 14, 28, GREY(150));
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 28 * 28);
    /* Two stripes with no dot to spare. */
    start(job, 32, CLEAR);
    box(14, 2, 2, 28, RED);
    box(16, 2, 2, 28, BLUE);
    convert();
    assert_string_equal(row_at(13, 16, 6), ".####.");
}

TEST(a_dark_line_between_two_colours_is_not_doubled)
{
    start(job, 32, CLEAR);
    box(2, 2, 9.75, 28, RED);
    box(12.25, 2, 17.75, 28, BLUE);
    convert();
    assert_int_equal(lit_in(2, 16, 28, 1), 27);
}

TEST(no_gap_runs_into_a_letter_on_four_colours)
{
    start(job, 32, CLEAR);
    box(2, 2, 14, 14, 0x30A8E0);
    box(16, 2, 14, 14, 0x206050);
    box(2, 16, 14, 14, 0x305090);
    box(16, 16, 14, 14, 0x88C040);
    letter(WHITE);
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 28 * 28 - 14 * 4 - 4 * 13);
}

TEST(a_small_mark_on_two_colours_leaves_their_gap)
{
    start(job, 32, CLEAR);
    box(2, 2, 16, 28, RED);
    box(18, 2, 12, 28, BLUE);
    box(17, 15, 2, 2, WHITE);
    convert();
    assert_string_equal(row_at(15, 6, 5), "##.##");
}

TEST(a_thin_outline_does_not_leave_its_shape_hollow)
{
    static const struct {
        uint32_t outline, fill;
        double width;
    } cases[] = {
        {BLACK, AMBER, 0.5}, {BLACK, AMBER, 1.5}, {WHITE, BLACK, 0.4}, {0xC8187C, 0xFF4088, 1.25}};
    for (size_t i = 0; i < VFD_COUNT(cases); i++) {
        start(job, 32, CLEAR);
        disc(16, 16, 15.5, cases[i].outline);
        disc(16, 16, 15.5 - cases[i].width, cases[i].fill);
        convert();
        assert_int_equal(lit_in(8, 8, 16, 16), 16 * 16);
    }
}

TEST(a_fringe_gets_no_gap)
{
    start(job, 32, CLEAR);
    box(3.25, 3.25, 25.5, 25.5, WHITE);
    box(3.75, 3.75, 24.5, 24.5, BLACK);
    convert();
    assert_int_equal(count_groups(false), 1);
    assert_int_equal(count_groups(true), 1);
}

TEST(a_wide_or_light_ring_around_a_disc_is_lit_alone)
{
    start(job, 32, CLEAR);
    ring(BLACK, AMBER);
    convert();
    assert_true(shows_ring());
    start(job, 32, CLEAR);
    disc(16, 16, 15, WHITE);
    disc(16, 16, 13.5, NAVY);
    convert();
    assert_int_equal(lit_in(8, 8, 16, 16), 0);
}

TEST(a_thin_letter_that_touches_the_background_is_not_an_outline)
{
    start(job, 32, CLEAR);
    ring(BLUE, WHITE);
    box(15.5, 0, 1, 32, BLACK);
    convert();
    assert_int_equal(lit_in(10, 13, 4, 6), 0);
}

TEST(a_line_across_a_plate_is_dark_although_its_ends_are_outside)
{
    start(job, 32, CLEAR);
    box(4, 8, 24, 16, GREY(60));
    box(2, 15, 28, 2, AMBER);
    convert();
    assert_string_equal(column_at(16, 12, 8), "###..###");
}

TEST(a_shape_that_overlaps_another_keeps_its_outline)
{
    start(job, 32, CLEAR);
    box(2, 2, 28, 28, BLUE);
    box(16, 8, 16, 16, AMBER);
    box(30, 8, 2, 16, AMBER);
    box(18, 0, 14, 8, CLEAR);
    convert();
    assert_string_equal(row_at(13, 16, 6), "##.###");
}

/* Two lit boxes, and between them a stripe that reaches the background at the top and bottom. */
static void draw_stripe(vfd_job *job, uint32_t background, uint32_t stripe, double width)
{
    start(job, 32, background);
    box(2, 2, 28, 28, NAVY);
    box(14, 2, width, 28, stripe);
    convert();
}

TEST(a_dark_region_is_outlined_where_it_meets_the_background)
{
    draw_stripe(job, WHITE, AMBER, 6);
    assert_string_equal(column_at(16, 0, 32), "..#..........................#..");
    assert_string_equal(row_at(12, 16, 10), "##......##");
    draw_stripe(job, CLEAR, AMBER, 6);
    assert_string_equal(column_at(16, 0, 32), "..#..........................#..");
}

TEST(a_thin_or_pale_dark_region_gets_no_outline)
{
    draw_stripe(job, WHITE, AMBER, 2);
    assert_int_equal(lit_in(14, 0, 2, 32), 0);
    draw_stripe(job, WHITE, GREY(220), 6);
    assert_int_equal(lit_in(14, 0, 6, 32), 0);
}

TEST(noise_changes_nothing)
{
    for (int32_t side = 2; side <= 4; side += 2) {
        start(job, 32, GREY(240));
        disc(16, 16, 15, BLUE);
        letter(AMBER);
        add_noise(side, 12);
        convert();
        assert_true(shows_dark_letter());
        assert_int_equal(count_groups(true), 1);
    }
}

TEST(faint_specks_are_dropped_but_a_faint_hairline_is_kept)
{
    start(job, 64, WHITE);
    ring(BLACK, WHITE);
    box(40, 8, 0.5, 0.5, GREY(200));
    box(44, 8, 0.5, 3, GREY(200));
    box(36, 20, 12, 0.5, GREY(200));
    convert();
    assert_int_equal(lit_in(32, 0, 32, 16), 0);
    assert_int_equal(lit_in(32, 16, 32, 16), 12);
}

TEST(a_mottled_letter_is_judged_as_a_whole)
{
    start(job, 32, CLEAR);
    box(2, 2, 28, 28, BLACK);
    for (int32_t i = 0; i < 48; i++) {
        box(14, 4 + i / 2.0, 4, 0.5, GREY(i % 2 ? 150 : 205));
    }
    convert();
    assert_int_equal(lit_in(14, 4, 4, 24), 0);
}

TEST(a_wide_stripe_of_low_contrast_is_not_a_fragment)
{
    start(job, 32, CLEAR);
    box(2, 2, 28, 28, GREY(100));
    box(15, 6, 2, 20, GREY(159));
    convert();
    assert_string_equal(row_at(14, 16, 4), "#..#");
}

TEST(soft_edges_are_not_regions)
{
    for (int32_t pixels = 1; pixels <= 2; pixels++) {
        start(job, 32, CLEAR);
        ring(GREEN, CLEAR);
        box(0, 0, 32, 2, GREEN);
        box(0, 30, 32, 2, GREEN);
        box(0, 0, 0.5, 32, GREEN);
        box(27.6, 0, 4.4, 32, GREEN);
        reduce(pixels);
        settings.height = 32;
        convert();
        assert_int_equal(lit_in(28, 0, 4, 32), 4 * 32);
    }
}

TEST(a_smooth_edge_is_placed_by_its_colour)
{
    start(job, 32, WHITE);
    box(4.625, 0, 10, 32, BLACK);
    box(20.375, 0, 7, 32, BLACK);
    reduce(1);
    settings.height = 32;
    settings.width = 24;
    settings.threshold = 80;
    convert();
    assert_string_equal(row_at(0, 16, 24), "###########.....########");
}

TEST(frames_agree_on_which_colours_are_lit)
{
    start(job, 32, CLEAR);
    for (int32_t frame = 0; frame < 6; frame++) {
        if (frame > 0) {
            add_frame(CLEAR);
        }
        box(2, 2, 20, 28, BLUE);
        box(6 + 3 * frame, 12, 8, 8, AMBER);
    }
    convert();
    for (int32_t frame = 0; frame < 6; frame++) {
        const vfd_raster *dots = &frames.items[frame].dots;
        assert_true(vfd_raster_get(dots, 4, 4));
        assert_int_equal(vfd_raster_get(dots, 10 + 3 * frame, 16), is_lit(10, 16));
    }
}

static vfd_method method_for_colours(vfd_job *job, uint32_t count)
{
    uint64_t seed = 1;
    start(job, 128, BLACK);
    add_frame(BLACK);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t row = i / 64;
        box(i % 64 * 2, row * 2, 2, 2, unit_random(&seed, WHITE));
    }
    return find_method();
}

TEST(an_animation_in_every_colour_is_not_artwork)
{
    assert_int_equal(method_for_colours(job, 120), VFD_METHOD_REGIONS);
    assert_int_equal(method_for_colours(job, 1024), VFD_METHOD_PHOTOGRAPH);
}

TEST(a_still_picture_judges_each_region_alone)
{
    start(job, 64, CLEAR);
    disc(16, 16, 15, NAVY);
    letter(WHITE);
    box(40, 8, 8, 16, WHITE);
    convert();
    assert_true(shows_dark_letter());
    assert_int_equal(lit_in(32, 0, 32, 32), 8 * 16);
}

/* A plate with shading on its left, and bars with sharp edges. The rest of `width` is flat. */
static vfd_method method_for_bars(vfd_job *job, int32_t width, uint32_t background, int32_t bars)
{
    start(job, width, background);
    for (int32_t x = 1; x < 21; x++) {
        box(x, 1, 1, 30, GREY(x % 2 ? 120 : 155));
    }
    for (int32_t i = 0; i < bars; i++) {
        box(22 + i, 1, 0.5, 30, RED);
    }
    return find_method();
}

TEST(photographs_and_gradients_get_the_light_ink)
{
    start(job, 64, BLACK);
    ramp(0, 0, 64, 32, BLACK, WHITE);
    convert();
    assert_int_equal(lit_in(0, 0, 32, 32), 0);
    assert_int_equal(lit_in(33, 0, 31, 32), 31 * 32);
    assert_said(job, "looks like a photograph or a gradient");
    assert_said(job, "--dither atkinson");

    add_noise(2, 20);
    assert_int_equal(find_method(), VFD_METHOD_PHOTOGRAPH);
    start(job, 32, BLACK);
    ramp(0, 0, 32, 32, GREY(105), GREY(150));
    assert_int_equal(find_method(), VFD_METHOD_PHOTOGRAPH);
}

TEST(how_much_shading_makes_a_photograph_depends_on_the_background)
{
    assert_int_equal(method_for_bars(job, 32, GREY(240), 1), VFD_METHOD_PHOTOGRAPH);
    assert_int_equal(method_for_bars(job, 32, GREY(240), 4), VFD_METHOD_REGIONS);
    assert_int_equal(method_for_bars(job, 32, CLEAR, 4), VFD_METHOD_REGIONS);
    /* Half of it is flat. */
    assert_int_equal(method_for_bars(job, 64, GREY(20), 4), VFD_METHOD_PHOTOGRAPH);
    assert_int_equal(method_for_bars(job, 64, GREY(20), 10), VFD_METHOD_REGIONS);
    assert_int_equal(method_for_bars(job, 64, BLUE, 4), VFD_METHOD_PHOTOGRAPH);
    /* Little of it is. */
    method_for_bars(job, 64, GREY(20), 10);
    add_noise(2, 3);
    box(54, 0, 10, 32, GREY(20));
    assert_int_equal(find_method(), VFD_METHOD_PHOTOGRAPH);
    method_for_bars(job, 64, GREY(20), 40);
    add_noise(2, 3);
    assert_int_equal(find_method(), VFD_METHOD_REGIONS);
}

static void draw_weak_bars(vfd_job *job, uint32_t background, uint32_t bars)
{
    start(job, 64, background);
    box(2, 14, 4, 4, RED);
    for (int32_t x = 10; x < 60; x += 6) {
        box(x, 4, 3, 24, bars);
    }
}

TEST(weak_edges_against_the_background_are_shading_unless_it_is_white_or_black)
{
    draw_weak_bars(job, GREY(128), GREY(165));
    assert_int_equal(find_method(), VFD_METHOD_PHOTOGRAPH);
    draw_weak_bars(job, WHITE, GREY(218));
    assert_int_equal(find_method(), VFD_METHOD_REGIONS);
    draw_weak_bars(job, BLACK, GREY(37));
    assert_int_equal(find_method(), VFD_METHOD_REGIONS);
}

TEST(weak_edges_between_wide_shapes_are_not_shading)
{
    start(job, 32, WHITE);
    for (int32_t i = 0; i < 16; i++) {
        box(2 * i, 0, 2, 31, GREY(i % 2 ? 120 : 155));
    }
    box(0, 0, 32, 0.25, WHITE);
    assert_int_equal(find_method(), VFD_METHOD_REGIONS);
}

TEST(released_uses_keep_their_tones)
{
    start(job, 32, WHITE);
    ring(BLACK, WHITE);
    const vfd_picture_settings plain = settings;
    settings.invert = true;
    assert_int_equal(find_method(), VFD_METHOD_TONES);
    settings = plain;
    settings.threshold = VFD_THRESHOLD_MIDDLE;
    assert_int_equal(find_method(), VFD_METHOD_TONES);
    settings.height = 32;
    assert_int_equal(find_method(), VFD_METHOD_REGIONS);
    settings = plain;
    settings.dither = VFD_DITHER_BAYER;
    convert();
    assert_true(is_lit(0, 0));
    settings = plain;
    reduce(1);
    convert();
    assert_true(is_lit(0, 0));
    source.is_lossless_raster = false;
    convert();
    assert_true(shows_ring());
}

TEST(a_new_dither_or_automatic_threshold_lights_what_is_on_white)
{
    start(job, 32, WHITE);
    ring(GREY(100), WHITE);
    source.is_lossless_raster = false;
    settings.threshold = VFD_THRESHOLD_AUTO;
    convert();
    assert_true(shows_ring());
    assert_said(job, "chose --ink dark");
    settings.threshold = VFD_THRESHOLD_DEFAULT;
    settings.dither = VFD_DITHER_BAYER;
    convert();
    assert_in_range(lit_in(0, 0, 32, 32), 200, 240);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_ring_is_lit_in_any_colour_on_any_background),
        UNIT(faint_artwork_is_amplified),
        UNIT(an_invisible_difference_is_not_amplified),
        UNIT(a_pale_shape_beside_a_dark_one_is_lit),
        UNIT(a_letter_shows_on_a_badge_of_any_colour),
        UNIT(shading_is_not_a_letter),
        UNIT(a_gradient_fill_is_lit_whole_around_its_letter),
        UNIT(a_gradient_in_a_letter_is_dark_whole),
        UNIT(a_gradient_background_is_dark),
        UNIT(a_soft_shadow_stays_dark),
        UNIT(touching_colours_get_a_gap_from_the_thicker_one),
        UNIT(no_gap_is_cut_where_it_would_harm),
        UNIT(a_dark_line_between_two_colours_is_not_doubled),
        UNIT(no_gap_runs_into_a_letter_on_four_colours),
        UNIT(a_small_mark_on_two_colours_leaves_their_gap),
        UNIT(a_thin_outline_does_not_leave_its_shape_hollow),
        UNIT(a_fringe_gets_no_gap),
        UNIT(a_wide_or_light_ring_around_a_disc_is_lit_alone),
        UNIT(a_thin_letter_that_touches_the_background_is_not_an_outline),
        UNIT(a_line_across_a_plate_is_dark_although_its_ends_are_outside),
        UNIT(a_shape_that_overlaps_another_keeps_its_outline),
        UNIT(a_dark_region_is_outlined_where_it_meets_the_background),
        UNIT(a_thin_or_pale_dark_region_gets_no_outline),
        UNIT(noise_changes_nothing),
        UNIT(faint_specks_are_dropped_but_a_faint_hairline_is_kept),
        UNIT(a_mottled_letter_is_judged_as_a_whole),
        UNIT(a_wide_stripe_of_low_contrast_is_not_a_fragment),
        UNIT(soft_edges_are_not_regions),
        UNIT(a_smooth_edge_is_placed_by_its_colour),
        UNIT(frames_agree_on_which_colours_are_lit),
        UNIT(an_animation_in_every_colour_is_not_artwork),
        UNIT(a_still_picture_judges_each_region_alone),
        UNIT(photographs_and_gradients_get_the_light_ink),
        UNIT(how_much_shading_makes_a_photograph_depends_on_the_background),
        UNIT(weak_edges_against_the_background_are_shading_unless_it_is_white_or_black),
        UNIT(weak_edges_between_wide_shapes_are_not_shading),
        UNIT(released_uses_keep_their_tones),
        UNIT(a_new_dither_or_automatic_threshold_lights_what_is_on_white),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
