/* Animated GIFs, written here with giflib: disposal, delays, and damage. */
#include <gif_lib.h>
#include <string.h>

#include "base/input.h"
#include "picture/picture.h"
#include "support/unit.h"

enum { WIDTH = 4, BLACK = 0, WHITE = 1, CLEAR = 2 };

/* One row: # is white, . black, and a space transparent. */
typedef struct {
    int left;
    const char *pixels;
    int disposal, ticks;
} frame;

static void put_frame(GifFileType *file, const frame *one)
{
    const GraphicsControlBlock control = {one->disposal, false, one->ticks, CLEAR};
    const int width = (int)strlen(one->pixels);
    GifByteType block[4];
    EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, block), block);
    assert_int_equal(EGifPutImageDesc(file, one->left, 0, width, 1, false, NULL), GIF_OK);
    for (const char *pixel = one->pixels; *pixel; pixel++) {
        EGifPutPixel(file, *pixel == ' ' ? CLEAR : (*pixel == '#' ? WHITE : BLACK));
    }
}

static void write_gif(const frame *frames, size_t count)
{
    GifColorType colours[4] = {[WHITE] = {255, 255, 255}, [CLEAR] = {255, 255, 255}};
    const ColorMapObject palette = {.ColorCount = 4, .BitsPerPixel = 2, .Colors = colours};
    GifFileType *file = EGifOpenFileName("test.gif", false, NULL);
    assert_non_null(file);
    EGifSetGifVersion(file, true);
    EGifPutScreenDesc(file, WIDTH, 1, 2, WHITE, &palette);
    for (size_t i = 0; i < count; i++) {
        put_frame(file, &frames[i]);
    }
    assert_int_equal(EGifCloseFile(file, NULL), GIF_OK);
}

static bool convert(vfd_job *job, vfd_location from, vfd_raster_frames *frames)
{
    const char *path = "test.gif";
    vfd_picture_settings settings = vfd_picture_defaults();
    settings.ink = VFD_INK_LIGHT;
    return vfd_picture_convert(job, from, vfd_modules[0], &(vfd_strings){&path, 1, 1}, &settings,
                               frames);
}

/* The first row of each frame that results. */
static const char *play(vfd_job *job, const frame *frames, size_t count)
{
    vfd_raster_frames result = {0};
    write_gif(frames, count);
    assert_true(convert(job, VFD_NOWHERE, &result));
    vfd_buffer rows = {.job = job};
    for (size_t i = 0; i < result.count; i++) {
        const vfd_raster *dots = &result.items[i].dots;
        vfd_buffer_add_text(&rows, unit_rows(job, dots, (vfd_rect){0, 0, dots->width, 1}));
    }
    return vfd_buffer_text(&rows);
}

TEST(a_frame_that_stays_shows_through_the_next)
{
    const frame frames[] = {{0, "##", DISPOSE_DO_NOT, 0},
                            {0, " . #", DISPOSAL_UNSPECIFIED, 0},
                            {2, "#", DISPOSE_DO_NOT, 0}};
    assert_string_equal(play(job, frames, VFD_COUNT(frames)), "##..\n#..#\n#.##\n");
}

TEST(the_background_is_dark_whatever_its_colour)
{
    const frame frames[] = {{0, "###", DISPOSE_DO_NOT, 0},
                            {1, " ", DISPOSE_BACKGROUND, 0},
                            {3, "#", DISPOSE_DO_NOT, 0}};
    assert_string_equal(play(job, frames, VFD_COUNT(frames)), "###.\n###.\n#.##\n");
}

TEST(disposal_restores_the_previous_frame)
{
    const frame frames[] = {{0, "#", DISPOSE_DO_NOT, 0},
                            {0, ".#", DISPOSE_PREVIOUS, 0},
                            {2, "#", DISPOSE_PREVIOUS, 0},
                            {3, "#", DISPOSE_DO_NOT, 0}};
    assert_string_equal(play(job, frames, VFD_COUNT(frames)), "#...\n.#..\n#.#.\n#..#\n");
}

TEST(delays_are_those_that_a_browser_shows)
{
    const frame frames[] = {{0, "#", 0, 0}, {0, "#", 0, 1}, {0, "#", 0, 2}, {0, "#", 0, 65535}};
    const int32_t expected[] = {100, 100, 20, 655350};
    vfd_raster_frames result = {0};
    write_gif(frames, VFD_COUNT(frames));
    assert_true(convert(job, VFD_NOWHERE, &result));
    assert_int_equal(result.count, VFD_COUNT(expected));
    for (size_t i = 0; i < VFD_COUNT(expected); i++) {
        assert_int_equal(result.items[i].ms, expected[i]);
    }
}

TEST(messages_use_the_manifest_line_and_key_names)
{
    const vfd_location line = {"product.yaml", 3, 9};
    vfd_raster_frames result = {0};
    write_gif(&(frame){0, ".", 0, 0}, 1);
    assert_true(convert(job, line, &result));
    assert_said(job, "product.yaml:3:9: warning: the result is all dark\n  Try `ink: dark`.");
    write_gif(NULL, 0);
    assert_false(convert(job, line, &result));
    assert_said(job, "product.yaml:3:9: error: 'test.gif' is a damaged GIF: it has no frame");
}

TEST(any_changed_byte_gives_frames_or_an_error)
{
    const frame frames[] = {{0, "#. #", DISPOSE_PREVIOUS, 5}, {1, ".#", DISPOSE_BACKGROUND, 5}};
    vfd_bytes whole;
    write_gif(frames, VFD_COUNT(frames));
    assert_true(vfd_input_read(job, VFD_NOWHERE, "test.gif", VFD_KIB, &whole));
    for (size_t i = 0; i < whole.size * 8; i++) {
        uint8_t changed[VFD_KIB];
        memcpy(changed, whole.data, whole.size);
        changed[i / 8] ^= (uint8_t)(1 << i % 8);
        unit_write("test.gif", changed, whole.size);
        vfd_job trial = {0};
        vfd_raster_frames result = {0};
        const bool converted = convert(&trial, VFD_NOWHERE, &result);
        assert_true(converted ? result.count > 0 && trial.errors == 0 : trial.errors > 0);
        vfd_job_end(&trial);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_frame_that_stays_shows_through_the_next),
        UNIT(the_background_is_dark_whatever_its_colour),
        UNIT(disposal_restores_the_previous_frame),
        UNIT(delays_are_those_that_a_browser_shows),
        UNIT(messages_use_the_manifest_line_and_key_names),
        UNIT(any_changed_byte_gives_frames_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
