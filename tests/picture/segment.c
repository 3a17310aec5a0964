/* The kinds of samples and the growth of regions, in pictures with one pixel to a dot. */
#include "picture/regions/segment.h"
#include "artwork.h"

static vfd_samples samples;
static vfd_segments segments;

/* A grey pixel; its lightness is from 0 to 100. */
static void put(int32_t x, int32_t y, int32_t height, int32_t lightness)
{
    box(x, y, 1, height, GREY(lightness * 255 / 100));
}

static void segment(void)
{
    vfd_picture_geometry geometry;
    box(28, 28, 3, 3, WHITE); /* so that nothing is amplified */
    reduce(1);
    assert_true(vfd_picture_geometry_plan(&source, vfd_modules[0], &settings, &geometry));
    assert_true(vfd_samples_read(&source, &geometry, &samples));
    assert_true(vfd_segment(source.job, &samples, &segments));
}

static int32_t index_of(int32_t x, int32_t y)
{
    return vfd_samples_row(&samples, y) + x;
}

/* A line that gets lighter downwards by `slope` at each step. */
static vfd_sample_kind kind_on_line(vfd_job *job, int32_t slope)
{
    start(job, 32, BLACK);
    put(8, 7, 1, 50 - slope);
    put(8, 8, 1, 50);
    put(8, 9, 1, 50 + slope);
    segment();
    return segments.kinds[index_of(8, 8)];
}

TEST(a_sample_on_both_a_ridge_and_an_edge_is_a_ridge_only_if_the_edge_is_slight)
{
    assert_int_equal(kind_on_line(job, 12), VFD_SAMPLE_RIDGE);
    assert_int_equal(kind_on_line(job, 25), VFD_SAMPLE_MIXED);
}

TEST(a_ridge_may_be_diagonal)
{
    start(job, 32, BLACK);
    box(4, 4, 9, 9, GREY(128));
    put(7, 8, 1, 60);
    put(7, 7, 1, 0);
    put(9, 9, 1, 0);
    segment();
    assert_int_equal(segments.kinds[index_of(8, 8)], VFD_SAMPLE_RIDGE);
}

TEST(a_slit_of_two_samples_is_background)
{
    start(job, 32, BLACK);
    box(4, 4, 12, 12, WHITE);
    box(9, 6, 2, 8, GREY(20));
    segment();
    assert_int_equal(segments.labels[index_of(9, 10)], VFD_BACKGROUND_REGION);
}

TEST(a_line_of_another_colour_and_a_slight_dip_in_a_line_are_not_slits)
{
    start(job, 32, BLACK);
    box(4, 4, 12, 12, WHITE);
    box(9, 6, 1, 8, 0xC03030);
    put(20, 4, 12, 80);
    put(20, 10, 1, 72);
    segment();
    assert_int_not_equal(segments.labels[index_of(9, 10)], VFD_BACKGROUND_REGION);
    assert_int_not_equal(segments.labels[index_of(20, 10)], VFD_BACKGROUND_REGION);
}

TEST(a_mixed_sample_goes_to_a_region_that_is_similar_and_near)
{
    start(job, 32, BLACK);
    for (int32_t i = 1; i <= 7; i++) {
        put(4 + i, 2, 22, 6 * i);
    }
    box(12, 2, 8, 22, WHITE);
    segment();
    assert_int_equal(segments.labels[index_of(9, 12)], VFD_BACKGROUND_REGION);
    assert_int_equal(segments.labels[index_of(10, 12)], segments.labels[index_of(16, 12)]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_sample_on_both_a_ridge_and_an_edge_is_a_ridge_only_if_the_edge_is_slight),
        UNIT(a_ridge_may_be_diagonal),
        UNIT(a_slit_of_two_samples_is_background),
        UNIT(a_line_of_another_colour_and_a_slight_dip_in_a_line_are_not_slits),
        UNIT(a_mixed_sample_goes_to_a_region_that_is_similar_and_near),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
