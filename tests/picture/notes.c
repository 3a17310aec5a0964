/* The notes that name an option to try. */
#include <string.h>

#include "artwork.h"
#include "picture/memory_picture.h"

static bool said(vfd_job *job, const char *text)
{
    return strstr(unit_messages(job), text) != NULL;
}

/* A ring, and beside it stripes that are finer than the dots, like very small lettering. */
static void draw_fine_detail(vfd_job *job, int32_t width, int32_t stripes)
{
    start(job, width, WHITE);
    ring(BLACK, WHITE);
    box(width - 1, 0, 1, 32, BLACK);
    for (int32_t i = 0; i < stripes; i++) {
        box(34 + i, 12, 0.5, 8, BLACK);
    }
    convert();
}

TEST(much_lost_detail_gets_a_note_with_the_option_that_helps)
{
    draw_fine_detail(job, 64, 2);
    assert_false(said(job, "detail is lost"));
    draw_fine_detail(job, 64, 6);
    assert_said(job, "% of the artwork's detail is lost");
    assert_said(job, "--height 64");
    settings.thin_lines = VFD_THIN_DROP;
    convert();
    assert_said(job, "Leave out --thin-lines drop");
    draw_fine_detail(job, 256, 24);
    assert_said(job, "Show a part of it, with --crop");
}

static void draw_letter_e(double x, double y, double height, uint32_t colour)
{
    box(x, y, height / 5, height, colour);
    for (int32_t bar = 0; bar < 3; bar++) {
        box(x, y + bar * height * 2 / 5, height * 3 / 4, height / 5, colour);
    }
}

/* A ring, and beside it a row of letters. Each is `rise` dots above the one before. */
static void draw_word(vfd_job *job, int32_t letters, double height, double pitch, double rise)
{
    start(job, 80, WHITE);
    ring(BLACK, WHITE);
    for (int32_t i = 0; i < letters; i++) {
        draw_letter_e(36 + i * pitch, 20 - i * rise, height, BLACK);
    }
    box(79, 0, 1, 32, BLACK);
    convert();
}

TEST(small_lettering_in_the_colour_of_the_background_is_found_on_a_badge)
{
    start(job, 32, WHITE);
    disc(16, 16, 15, BLUE);
    for (int32_t i = 0; i < 3; i++) {
        draw_letter_e(9 + i * 5, 14, 5, WHITE);
    }
    convert();
    assert_said(job, "lettering is only about 5 dots high");
}

TEST(small_lettering_gets_a_note_with_the_height_that_it_needs)
{
    draw_word(job, 3, 5, 5, 0);
    assert_said(job, "some lettering is only about 5 dots high, and needs 7 to be legible");
    assert_said(job, "Make it larger, with --height 45,");
    draw_word(job, 3, 3, 4, 0);
    assert_said(job, "a version of the artwork with larger lettering");
    draw_word(job, 3, 7, 7, 0);
    assert_false(said(job, "lettering"));
}

TEST(small_shapes_are_lettering_only_if_they_are_bent_and_in_a_row)
{
    draw_word(job, 2, 5, 5, 0);
    assert_false(said(job, "lettering"));
    draw_word(job, 3, 5, 14, 0);
    assert_false(said(job, "lettering"));
    draw_word(job, 3, 5, 5, 2);
    assert_false(said(job, "lettering"));

    start(job, 32, WHITE);
    box(0, 0, 32, 8, BLACK);
    for (int32_t i = 0; i < 5; i++) {
        disc(4 + 6 * i, 29, 2, BLACK);
    }
    convert();
    assert_false(said(job, "lettering"));
}

TEST(edges_that_only_move_by_part_of_a_dot_are_not_lost)
{
    start(job, 64, WHITE);
    for (int32_t i = 0; i < 7; i++) {
        line(3 + 8 * i, 2, 9 + 8 * i, 30, 3, BLACK);
    }
    convert();
    assert_false(said(job, "detail is lost"));
}

TEST(the_bands_of_a_gradient_are_not_lost_detail)
{
    start(job, 32, WHITE);
    ramp(2, 2, 28, 28, AMBER, BLUE);
    letter(BLACK);
    convert();
    assert_false(said(job, "detail is lost"));
}

TEST(wide_margins_name_the_height)
{
    start(job, 32, CLEAR);
    box(1, 14, 30, 4, BLACK);
    convert();
    assert_said(
        job,
        "to 32x32\n  It has wide margins. To fill the height with the artwork, give --height 32.");
    settings.height = 32;
    convert();
    assert_int_equal(frames.items->dots.width, 240);
    assert_int_equal(lit_in(0, 0, 240, 32), 240 * 32);
    assert_false(said(job, "warning"));

    start(job, 32, CLEAR);
    box(8, 8, 16, 16, BLACK);
    convert();
    assert_said(job, "wide margins");
    start(job, 32, CLEAR);
    box(1, 4, 30, 24, BLACK);
    convert();
    assert_false(said(job, "margins"));
}

static void draw_chessboard(vfd_job *job)
{
    start(job, 32, WHITE);
    for (int32_t y = 0; y < 8; y++) {
        for (int32_t x = y % 2; x < 8; x += 2) {
            box(4 * x, 4 * y, 4, 4, BLACK);
        }
    }
}

TEST(enlarged_pixel_art_names_the_fit_unless_it_scales_evenly)
{
    draw_chessboard(job);
    convert();
    assert_false(said(job, "pixel art"));
    settings.width = 12;
    convert();
    assert_said(job, "pixel art of 8x8, enlarged. To keep each dot, give --fit pixels.");
    settings.fit = VFD_SCALE_PIXELS;
    convert();
    assert_string_equal(row_at(0, 0, 12), ".#.#.#.#....");
    assert_int_equal(lit_in(0, 0, 12, 32), 32);
}

TEST(rows_in_memory_give_the_same_as_any_source)
{
    static const uint8_t rows[] = {255, 255, 255, 255, 0,   0,   0,   255,
                                   0,   0,   0,   255, 255, 255, 255, 255};
    vfd_memory_picture picture = {"memory", {2, 2}, true, .store = {{0}, {0}}};
    const vfd_picture_settings plain = vfd_picture_defaults();
    frames = (vfd_raster_frames){0};
    assert_true(vfd_memory_picture_add_rows(job, &picture, rows, 1));
    assert_false(vfd_memory_picture_convert(job, &picture, vfd_modules[0], &plain, &frames, NULL));
    assert_said(job, "1 of its 2 rows");
    unit_forget(job);
    assert_true(vfd_memory_picture_add_rows(job, &picture, rows + 8, 1));
    assert_true(vfd_memory_picture_convert(job, &picture, vfd_modules[0], &plain, &frames, NULL));
    assert_string_equal(unit_rows(job, &frames.items->dots, (vfd_rect){0, 0, 2, 2}), "#.\n.#\n");
}

static bool suggests_threshold(vfd_job *job, uint32_t mark, double side)
{
    start(job, 32, GREY(150));
    box(8, 8, side, side, mark);
    box(20, 20, 1, 1, BLACK);
    reduce(1);
    convert();
    return said(job, "details are lost");
}

TEST(hidden_edges_name_a_threshold_if_they_are_many_and_strong)
{
    assert_true(suggests_threshold(job, GREY(190), 10));
    assert_said(job, "give --threshold 170");
    assert_false(suggests_threshold(job, GREY(165), 10));
    assert_false(suggests_threshold(job, GREY(190), 6));
    start(job, 32, GREY(150));
    box(8, 8, 3, 3, WHITE);
    box(0, 0, 1, 1, BLACK);
    reduce(1);
    convert();
    assert_false(said(job, "details are lost"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(much_lost_detail_gets_a_note_with_the_option_that_helps),
        UNIT(small_lettering_gets_a_note_with_the_height_that_it_needs),
        UNIT(small_shapes_are_lettering_only_if_they_are_bent_and_in_a_row),
        UNIT(small_lettering_in_the_colour_of_the_background_is_found_on_a_badge),
        UNIT(edges_that_only_move_by_part_of_a_dot_are_not_lost),
        UNIT(the_bands_of_a_gradient_are_not_lost_detail),
        UNIT(wide_margins_name_the_height),
        UNIT(enlarged_pixel_art_names_the_fit_unless_it_scales_evenly),
        UNIT(rows_in_memory_give_the_same_as_any_source),
        UNIT(hidden_edges_name_a_threshold_if_they_are_many_and_strong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
