/* From PNG files through an image to the simulated display, which must show each frame as it was.
 */
#include "picture/picture.h"
#include "preview/capture.h"
#include "product/build.h"
#include "support/unit.h"

enum { FRAMES = 7 };

/* A frame repeats an earlier one, or differs from the last in a rectangle. */
static void draw_frames(vfd_job *job, vfd_size size, uint64_t *seed, vfd_raster *frames)
{
    for (uint32_t i = 0; i < FRAMES; i++) {
        vfd_buffer png = {.job = job};
        assert_true(vfd_raster_new(job, size.width, size.height, &frames[i]));
        const bool repeats = i > 0 && unit_random(seed, 3) == 0;
        vfd_raster_paste(&frames[i], (vfd_point){0, 0},
                         &frames[repeats ? unit_random(seed, i) : i - (i > 0)]);
        const uint32_t left = unit_random(seed, (uint32_t)size.width);
        const uint32_t top = unit_random(seed, (uint32_t)size.height);
        for (int32_t dots = repeats ? 0 : 40; dots > 0; dots--) {
            vfd_raster_set(&frames[i], (int32_t)(left + unit_random(seed, 12)),
                           (int32_t)(top + unit_random(seed, 12)), dots % 4);
        }
        assert_true(vfd_picture_write_dots(job, &frames[i], &png));
        unit_write(vfd_format(job, "%u.png", i), png.data, png.size);
    }
}

static void check_product(vfd_job *job, const vfd_module *module, uint64_t seed)
{
    const bool cells = module->packing == VFD_PACK_CELLS;
    const uint32_t rows = (uint32_t)module->resolution.height / 8 - 1; /* below the first */
    const vfd_size size = {cells ? 20 : 1 + (int32_t)unit_random(&seed, 60),
                           cells ? 16 : 8 + 8 * (int32_t)unit_random(&seed, rows)};
    const vfd_rect area = {3 * module->unit.width, cells ? 0 : 8, size.width, size.height};
    vfd_raster frames[FRAMES];
    draw_frames(job, size, &seed, frames);
    unit_write_text("play.vfm", vfd_format(job, "play film at 3,%d times 2\n", area.y));
    unit_write_text(
        "product.yaml",
        "bitmaps: {film: {frames: [0.png, 1.png, 2.png, 3.png, 4.png, 5.png, 6.png], ink: light}}\n"
        "screens: {play: play.vfm}\n");
    vfd_image built;
    vfd_image image;
    vfd_buffer file = {.job = job};
    assert_true(
        vfd_product_build(job, &(vfd_build){.manifest = "product.yaml", .module = module}, &built));
    assert_true(vfd_image_encode(job, &built, &file));
    assert_true(vfd_image_decode(job, "image", vfd_buffer_bytes(&file), &image));
    for (int32_t i = 0; i < 2 * FRAMES; i++) {
        vfd_capture capture;
        assert_true(
            vfd_capture_frames(job,
                               &(vfd_capture_request){&image.contents, &image.screens.items->stream,
                                                      .ms = 100 * i + 50},
                               &capture));
        const vfd_raster *frame = &frames[i % FRAMES];
        assert_string_equal(unit_rows(job, &capture.items->dots, area),
                            unit_rows(job, frame, (vfd_rect){0, 0, size.width, size.height}));
        assert_int_equal(vfd_raster_count_lit(&capture.items->dots), vfd_raster_count_lit(frame));
    }
}

TEST(every_frame_is_shown_on_every_module)
{
    for (size_t i = 0; vfd_modules[i]; i++) {
        for (uint64_t seed = 0; seed < 12; seed++) {
            check_product(job, vfd_modules[i], seed);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT(every_frame_is_shown_on_every_module)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
