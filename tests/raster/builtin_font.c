#include "raster/builtin_font.h"

#include "support/unit.h"

static const vfd_size sizes[] = {{5, 8}, {6, 8}, {8, 16}, {12, 24}, {16, 32}};

static vfd_raster draw(vfd_job *job, uint32_t character, vfd_size size)
{
    vfd_raster cell;
    assert_true(vfd_raster_new(job, size.width, size.height, &cell));
    assert_true(vfd_builtin_font_draw(character, &cell));
    return cell;
}

TEST(glyphs_are_lit_distinct_and_apart)
{
    for (size_t s = 0; s < VFD_COUNT(sizes); s++) {
        vfd_raster cells[96];
        for (uint32_t i = 0; i < VFD_COUNT(cells); i++) {
            cells[i] = draw(job, i == 95 ? 0xA5 : ' ' + i, sizes[s]);
            assert_int_equal(vfd_raster_count_lit(&cells[i]) > 0, i > 0);
            for (uint32_t other = 0; other < i; other++) {
                assert_false(vfd_raster_equal(&cells[i], &cells[other]));
            }
            for (int32_t y = 0; sizes[s].width > 5 && y < sizes[s].height; y++) {
                assert_false(vfd_raster_get(&cells[i], sizes[s].width - 1, y));
            }
        }
    }
}

TEST(other_characters_and_sizes_are_refused)
{
    vfd_raster cell;
    assert_true(vfd_raster_new(job, 8, 16, &cell));
    assert_false(vfd_builtin_font_draw(0x1F, &cell));
    assert_false(vfd_builtin_font_draw(0x7F, &cell));
    assert_int_equal(vfd_raster_count_lit(&cell), 0);
    assert_true(vfd_raster_new(job, 16, 16, &cell));
    assert_false(vfd_builtin_font_draw('A', &cell));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(glyphs_are_lit_distinct_and_apart),
        UNIT(other_characters_and_sizes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
