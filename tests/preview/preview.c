/* Previews, read back with libpng and giflib. */
#include "preview/preview.h"

#include <gif_lib.h>
#include <png.h>

#include "support/unit.h"

/* A small picture has dots of this many pixels, within a margin of this many dots. */
enum { PITCH = 8, MARGIN = 4, BRIGHT = 128 };

static const char letter[] = "###\n#..\n##.\n#..\n";

static size_t middle_of(int32_t point)
{
    return (size_t)(MARGIN + point) * PITCH + PITCH / 2 - 1;
}

/* The colour in the middle of a site. */
static png_color colour_at(vfd_job *job, const vfd_buffer *png, vfd_point point)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, png->data, png->size));
    image.format = PNG_FORMAT_RGB;
    png_color *pixels = vfd_alloc(job, (size_t)image.width * image.height, sizeof *pixels);
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    return pixels[middle_of(point.y) * image.width + middle_of(point.x)];
}

static vfd_buffer draw(vfd_job *job, const char *module, const char *rows, int32_t brightness)
{
    const vfd_raster dots = unit_raster(job, rows);
    vfd_buffer png = {.job = job};
    assert_true(vfd_preview_png(job, vfd_module_find(module), &dots, brightness, &png));
    return png;
}

static const char *bright_points(vfd_job *job, const vfd_buffer *png, vfd_size size)
{
    vfd_buffer rows = {.job = job};
    for (vfd_point at = {0, 0}; at.y < size.height; at.y++) {
        for (at.x = 0; at.x < size.width; at.x++) {
            vfd_buffer_add_byte(&rows, colour_at(job, png, at).green >= BRIGHT ? '#' : '.');
        }
        vfd_buffer_add_byte(&rows, '\n');
    }
    return vfd_buffer_text(&rows);
}

TEST(dots_are_blue_green_on_near_black)
{
    const vfd_buffer png = draw(job, "gp1212a02a", letter, VFD_FULL_BRIGHTNESS);
    assert_string_equal(bright_points(job, &png, (vfd_size){3, 4}), letter);
    const png_color lit = colour_at(job, &png, (vfd_point){0, 0});
    assert_true(lit.green > lit.blue && lit.blue > lit.red);
    assert_in_range(colour_at(job, &png, (vfd_point){-2, -2}).green, 0, 16);
}

TEST(each_quarter_of_brightness_shows)
{
    int32_t before = -1;
    for (int32_t percent = 0; percent <= VFD_FULL_BRIGHTNESS; percent += 25) {
        const vfd_buffer png = draw(job, "gp1212a02a", letter, percent);
        const int32_t green = colour_at(job, &png, (vfd_point){0, 0}).green;
        assert_true(green > before);
        before = green;
    }
}

TEST(character_cells_stand_apart)
{
    const vfd_buffer png = draw(job, "m202sd16la", "##########\n", VFD_FULL_BRIGHTNESS);
    assert_string_equal(bright_points(job, &png, (vfd_size){11, 1}), "#####.#####\n");
}

/* The delays in a GIF of frames that last `ms` each and show `rows` in turn. */
static const char *ticks_of(vfd_job *job, const char *const *rows, size_t count, int32_t ms)
{
    vfd_preview_frame *frames = vfd_alloc(job, count, sizeof *frames);
    for (size_t i = 0; i < count; i++) {
        frames[i] = (vfd_preview_frame){unit_raster(job, rows[i]), VFD_FULL_BRIGHTNESS, ms};
    }
    vfd_buffer gif = {.job = job};
    assert_true(vfd_preview_gif(job, vfd_modules[0], frames, count, &gif));
    unit_write("test.gif", gif.data, gif.size);
    GifFileType *file = DGifOpenFileName("test.gif", NULL);
    assert_int_equal(DGifSlurp(file), GIF_OK);
    vfd_buffer ticks = {.job = job};
    for (int i = 0; i < file->ImageCount; i++) {
        GraphicsControlBlock control;
        DGifSavedExtensionToGCB(file, i, &control);
        vfd_buffer_printf(&ticks, "%d ", control.DelayTime);
    }
    DGifCloseFile(file, NULL);
    return vfd_buffer_text(&ticks);
}

TEST(a_gif_keeps_time)
{
    const char *const rows[] = {"#.\n", ".#\n", "#.\n", "#.\n"};
    /* Frames that end at 33, 66 and 99 ms end at ticks 3, 7 and 10. */
    assert_string_equal(ticks_of(job, rows, 3, 33), "3 4 3 ");
    assert_string_equal(ticks_of(job, rows, 4, 100), "10 10 20 ");
    assert_string_equal(ticks_of(job, rows, 4, 10), "2 2 ");
    assert_string_equal(ticks_of(job, rows, 1, 700000), "65535 4465 ");
}

TEST(a_narrow_terminal_gets_braille)
{
    const vfd_raster dots = unit_raster(job, "##.....#\n#.......\n#.......\n#......#\n");
    vfd_buffer text = {.job = job};
    vfd_preview_terminal(vfd_modules[0], &dots, 8, false, &text);
    /* Braille dots 1, 2, 3, 4 and 7; none; none; 4 and 8. */
    assert_string_equal(vfd_buffer_text(&text), "┌────┐\n│\u284F\u2800\u2800\u2888│\n└────┘\n");
}

static const char *in_window(vfd_job *job, const vfd_raster *dots, vfd_size window)
{
    vfd_buffer text = {.job = job};
    assert_true(vfd_preview_terminal_whole(job, vfd_modules[0], dots, window, false, &text));
    return vfd_buffer_text(&text);
}

TEST(a_picture_whose_parts_would_scroll_is_squeezed)
{
    const vfd_raster dots = unit_raster(job, "#..............#\n");
    assert_string_equal(in_window(job, &dots, (vfd_size){8, 5}),
                        "┌────┐\n│\u2801\u2800\u2800\u2808│\n└────┘\n"
                        "Squeezed to fit. A window of 10 columns shows every dot.\n");
    assert_string_equal(in_window(job, &dots, (vfd_size){8, 6}),
                        "┌────┐\n│\u2801\u2800\u2800\u2800│\n└────┘\n"
                        "┌────┐\n│\u2800\u2800\u2800\u2808│\n└────┘\n");
    assert_string_equal(
        in_window(job, &dots, (vfd_size){10, 1}),
        "┌────────┐\n│\u2801\u2800\u2800\u2800\u2800\u2800\u2800\u2808│\n└────────┘\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(dots_are_blue_green_on_near_black),
        UNIT(each_quarter_of_brightness_shows),
        UNIT(character_cells_stand_apart),
        UNIT(a_gif_keeps_time),
        UNIT(a_narrow_terminal_gets_braille),
        UNIT(a_picture_whose_parts_would_scroll_is_squeezed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
