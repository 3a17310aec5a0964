/* The weights that decide which regions are lit, on graphs that are written out here. */
#include "picture/regions/lighting.h"
#include "support/unit.h"

/* A plate lies on the background and is lit for certain. The tests ask about the mark on it. */
enum { BACKGROUND = VFD_BACKGROUND_REGION, PLATE, MARK, LINE, REGIONS };

/* Lengths are in samples, and a dot has one. */
typedef struct {
    int32_t contrast, sharp, smooth; /* between plate and mark */
    int32_t outer;                   /* between mark and background */
    int32_t area;                    /* of the mark */
    int32_t along_line;              /* between the mark and a thin, darker line */
    int32_t line_outer;              /* of that line's 100, between it and the background */
} scene;

static bool is_mark_lit(vfd_job *job, scene given)
{
    const vfd_samples samples = {.size = {99, 99}, .dots = {99, 99}};
    vfd_region regions[REGIONS] = {
        [PLATE] = {.area = 9999, .outline = 999},
        [MARK] = {{.lightness = 50}, .area = given.area},
        [LINE] = {.area = 50, .outline = 100, .outer_outline = given.line_outer}};
    vfd_border borders[] = {{BACKGROUND, PLATE, 100, 999, 0},
                            {PLATE, MARK, given.contrast, given.sharp, given.smooth},
                            {BACKGROUND, MARK, 100, given.outer, 0},
                            {MARK, LINE, 18, given.along_line, 0}};
    vfd_segments segments = {&samples, .regions = {regions, REGIONS, REGIONS}};
    assert_true(
        vfd_regions_choose_lit(job, &segments, &(vfd_borders){borders, VFD_COUNT(borders), 0}));
    assert_true(regions[PLATE].is_lit);
    return regions[MARK].is_lit;
}

TEST(an_outer_edge_is_worth_one_and_a_half_inner_ones)
{
    assert_false(is_mark_lit(job, (scene){90, 100, .outer = 60}));
    assert_true(is_mark_lit(job, (scene){90, 100, .outer = 75}));
}

TEST(an_inner_edge_counts_by_its_contrast)
{
    assert_false(is_mark_lit(job, (scene){48, 100, .outer = 60}));
    assert_true(is_mark_lit(job, (scene){33, 100, .outer = 40}));
    assert_false(is_mark_lit(job, (scene){33, 100, .outer = 30}));
}

TEST(bands_of_a_gradient_stay_together)
{
    assert_true(is_mark_lit(job, (scene){90, 100, .smooth = 250}));
    assert_false(is_mark_lit(job, (scene){90, 100, .smooth = 150}));
}

TEST(where_the_edges_leave_it_open_a_region_is_lit)
{
    assert_true(is_mark_lit(job, (scene){19, 40, .area = 200}));
    assert_false(is_mark_lit(job, (scene){19, 40, .area = 50}));
}

TEST(a_line_is_an_outline_if_one_of_its_sides_is_outside)
{
    assert_true(is_mark_lit(job, (scene){90, 50, .along_line = 50, .line_outer = 45}));
    assert_false(is_mark_lit(job, (scene){90, 50, .along_line = 50, .line_outer = 30}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(an_outer_edge_is_worth_one_and_a_half_inner_ones),
        UNIT(an_inner_edge_counts_by_its_contrast),
        UNIT(bands_of_a_gradient_stay_together),
        UNIT(where_the_edges_leave_it_open_a_region_is_lit),
        UNIT(a_line_is_an_outline_if_one_of_its_sides_is_outside),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
