#include "font/substitute.h"
#include "support/unit.h"

static vfd_raster draw(vfd_job *job, vfd_substitute_fonts *fonts, uint32_t character, vfd_size size)
{
    vfd_raster cell;
    assert_true(vfd_raster_new(job, size.width, size.height, &cell));
    assert_true(vfd_substitute_fonts_draw(fonts, character, &cell));
    return cell;
}

static int32_t count_rows_with(const vfd_raster *cell, int32_t least_lit)
{
    int32_t rows = 0;
    for (int32_t y = 0; y < cell->height; y++) {
        int32_t lit = 0;
        for (int32_t x = 0; x < cell->width; x++) {
            lit += vfd_raster_get(cell, x, y);
        }
        rows += lit >= least_lit;
    }
    return rows;
}

TEST(kanji_fill_each_square_cell)
{
    vfd_substitute_fonts *fonts = vfd_substitute_fonts_open(job);
    for (int32_t side = 16; side <= 32; side += 8) {
        const vfd_raster one = draw(job, fonts, 0x4E00, (vfd_size){side, side});
        const vfd_raster field = draw(job, fonts, 0x7530, (vfd_size){side, side});
        assert_in_range(count_rows_with(&one, side * 3 / 4), 1, 3);
        assert_in_range(count_rows_with(&field, 1), side * 2 / 3, side);
        const vfd_raster again = draw(job, fonts, 0x7530, (vfd_size){side, side});
        assert_true(vfd_raster_equal(&field, &again));
    }
    vfd_substitute_fonts_close(fonts);
}

TEST(katakana_come_in_each_narrow_cell_and_leave_no_trace)
{
    static const vfd_size sizes[] = {{6, 8}, {8, 16}, {12, 24}, {16, 32}};
    vfd_substitute_fonts *fonts = vfd_substitute_fonts_open(job);
    for (size_t i = 0; i < VFD_COUNT(sizes); i++) {
        const vfd_raster cell = draw(job, fonts, 0xFF71, sizes[i]);
        assert_in_range(count_rows_with(&cell, 1), sizes[i].height / 2, sizes[i].height);
    }
    vfd_substitute_fonts_close(fonts);
    assert_silent(job);
    assert_int_equal(job->inputs.count, 0);
}

TEST(a_character_of_no_font_leaves_the_cell_dark)
{
    vfd_substitute_fonts *fonts = vfd_substitute_fonts_open(job);
    vfd_raster cell;
    assert_true(vfd_raster_new(job, 16, 16, &cell));
    assert_false(vfd_substitute_fonts_draw(fonts, 0x10FFFD, &cell));
    assert_false(vfd_substitute_fonts_draw(NULL, 'A', &cell));
    assert_int_equal(vfd_raster_count_lit(&cell), 0);
    vfd_substitute_fonts_close(fonts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(kanji_fill_each_square_cell),
        UNIT(katakana_come_in_each_narrow_cell_and_leave_no_trace),
        UNIT(a_character_of_no_font_leaves_the_cell_dark),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
