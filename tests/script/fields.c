/* Proportional text and fields, as the simulator shows them, against dots that are written out. */
#include <string.h>

#include "image/image.h"
#include "pack/sector_layout.h"
#include "preview/capture.h"
#include "support/unit.h"

static const char *const graphic_modules[] = {"gp1212a02a", "gp1202b02c", "gp1219a01a",
                                              "gp1232a02a"};

/* The font `p`. Only the top two of its eight rows have dots. */
static const struct {
    uint32_t character;
    const char *rows;
} shapes[] = {{' ', ".\n.\n"}, {'0', "##.\n##.\n"}, {'i', "#.\n..\n"}, {'m', "###.\n#.#.\n"}};

static vfd_image *product(vfd_job *job, const char *module_name)
{
    const vfd_module *module = vfd_module_find(module_name);
    vfd_image *image = vfd_alloc(job, 1, sizeof *image);
    *image = (vfd_image){.contents = {.module = module}, .sectors = module->sectors};
    vfd_font font = {.name = "p", .store = VFD_STORE_SECTOR, .height = 5};
    for (size_t i = 0; i < VFD_COUNT(shapes); i++) {
        const vfd_raster dots = unit_raster(job, shapes[i].rows);
        assert_true(VFD_APPEND(job, &font.glyphs,
                               (vfd_glyph){shapes[i].character, VFD_NO_CODE,
                                           vfd_bitmap_from_raster(job, module, &dots)}));
    }
    vfd_sector_layout layout = {.job = job, .module = module};
    vfd_sector_layout_add_font(&layout, &font, (vfd_pin){VFD_ANY_SECTOR, VFD_ANY_ADDRESS, true});
    assert_true(VFD_APPEND(job, &image->contents.assets.fonts, font));
    assert_true(vfd_sector_layout_finish(&layout, VFD_NOWHERE, image->sectors, &image->contents));
    return image;
}

static bool assemble(vfd_job *job, const vfd_image *image, const char *text, vfd_run run,
                     vfd_program *program)
{
    const vfd_script *script = vfd_script_parse(job, image->contents.module, "a.vfm", text);
    return vfd_script_assemble(job, script, &image->contents, run, program);
}

static vfd_program screen(vfd_job *job, const vfd_image *image, const char *text)
{
    vfd_program program;
    if (!assemble(job, image, text, VFD_RUN_HOST, &program) || job->warnings > 0) {
        fail_msg("%s", unit_messages(job));
    }
    return program;
}

static vfd_raster shown(vfd_job *job, const vfd_contents *contents, const vfd_stream *stream)
{
    vfd_capture capture;
    assert_true(vfd_capture_frames(
        job, &(vfd_capture_request){contents, stream, .ms = VFD_CAPTURE_NO_TIME}, &capture));
    return capture.items[0].dots;
}

/* The top left 14x2 dots. */
static const char *corner(vfd_job *job, const vfd_image *image, const char *text)
{
    const vfd_program program = screen(job, image, text);
    const vfd_raster dots = shown(job, &image->contents, &program.stream);
    return unit_rows(job, &dots, (vfd_rect){0, 0, 14, 2});
}

static void assert_same_dots(vfd_job *job, const vfd_image *image, const char *a, const char *b)
{
    const vfd_program first = screen(job, image, a);
    const vfd_program second = screen(job, image, b);
    const vfd_raster dots = shown(job, &image->contents, &first.stream);
    const vfd_raster expected = shown(job, &image->contents, &second.stream);
    assert_true(vfd_raster_count_lit(&expected) > 0);
    assert_true(vfd_raster_equal(&dots, &expected));
}

static void assert_refused(vfd_job *job, const vfd_image *image, const char *text, vfd_run run,
                           const char *message)
{
    vfd_program program;
    assert_false(assemble(job, image, text, run, &program));
    assert_said(job, message);
    unit_forget(job);
}

static void assert_corners(vfd_job *job, const char *const (*cases)[3], size_t count)
{
    for (size_t i = 0; i < VFD_COUNT(graphic_modules); i++) {
        const vfd_image *image = product(job, graphic_modules[i]);
        for (size_t j = 0; j < count; j++) {
            assert_string_equal(corner(job, image, cases[j][0]),
                                vfd_format(job, "%s\n%s\n", cases[j][1], cases[j][2]));
        }
    }
}

TEST(proportional_text_is_aligned_and_styled)
{
    static const char *const cases[][3] = {
        {"text \"mi 0\" at 1,0 font p", ".###.#..##....", ".#.#....##...."},
        {"text \"mi\" at 13,0 font p align right", ".......###.#..", ".......#.#...."},
        {"text \"mi\" at 7,0 font p align center", "....###.#.....", "....#.#......."},
        {"text \"mi\" at 1,0 font p reverse", "....#.#.......", "..#.###......."},
        {"text \"mi\" at 0,0 font p magnify wide", "######..##....", "##..##........"},
    };
    assert_corners(job, cases, VFD_COUNT(cases));
}

TEST(a_field_shows_whole_characters_on_its_background)
{
    static const char *const cases[][3] = {
        {"field f at 1,0 width 11 font p sample \"mi\"", ".###.#........", ".#.#.........."},
        {"field f at 1,0 width 11 font p align center sample \"mi\"", "...###.#......",
         "...#.#........"},
        {"field f at 1,0 width 11 font p align right sample \"mi\"", "......###.#...",
         "......#.#....."},
        {"field f at 1,0 length 3 font p align right reverse sample \"i\"", ".#######.#....",
         ".#########...."},
        {"field f at 1,0 width 9 font p align right sample \"mimi\"", ".###.#........",
         ".#.#.........."},
        {"text \"mmm\" at 0,0 font p\nfield f at 1,0 width 9 font p align center sample \"i\"",
         "#...#.....#...", "#.........#..."},
    };
    assert_corners(job, cases, VFD_COUNT(cases));
    assert_said(job, "note: the sample is 12 dots wide and the field 9");
}

TEST(firmware_gets_the_screen_without_its_samples)
{
    const vfd_image *image = product(job, "gp1212a02a");
    const vfd_program program = screen(job, image, "field f at 8,8 width 16 sample \"Hi\"");
    assert_hex(job, program.empty_stream.bytes,
               "1B 5C 42 33 41 00 10 02  1B 5C 48 33  1B 5C 32 4A  1B 5C 48 30");
    assert_hex(job, program.stream.bytes, "1B 4A 46 31  1B 4A 57 30 41 00  48 69");
    /* The lit background comes from the erased end of sector 4. */
    assert_hex(job, screen(job, image, "field f at 8,8 width 16 reverse").empty_stream.bytes,
               "1B 5C 42 33 41 00 10 02  1B 5C 48 33  1B 5C 46 34 00 F8 02  1B 5C 48 30");
}

TEST(a_length_aligns_in_whole_columns)
{
    for (size_t i = 0; i < VFD_COUNT(graphic_modules); i++) {
        const vfd_image *image = product(job, graphic_modules[i]);
        assert_same_dots(job, image, "field f at 0,0 length 5 align center sample \"ab\"",
                         "text \"ab\" at 8,0");
        assert_same_dots(job, image, "field f at 0,0 width 40 align center sample \"ab\"",
                         "text \"ab\" at 12,0");
    }
    assert_same_dots(job, product(job, "m202sd16la"),
                     "field f at 2,1 width 5 align center sample \"ab\"", "text \"ab\" at 3,1");
}

TEST(only_what_is_too_long_scrolls)
{
    const vfd_image *image = product(job, "gp1212a02a");
    /* A still preview shows the moment at which the text reaches the left edge. */
    assert_string_equal(corner(job, image, "field f at 1,0 width 9 font p scroll sample \"mimi\""),
                        ".###.#.###....\n.#.#...#.#....\n");
    assert_string_equal(corner(job, image, "scroll \"mimi\" at 1,0 width 9 font p"),
                        ".###.#.###....\n.#.#...#.#....\n");
    assert_string_equal(
        corner(job, image, "field f at 1,0 width 9 font p scroll align right sample \"i\""),
        "........#.....\n..............\n");
    assert_same_dots(job, image, "field f at 0,0 width 16 scroll sample \"Hello\"",
                     "text \"He\" at 0,0");
    const vfd_program program = screen(job, image,
                                       "field a at 0,0 width 9 scroll\nfield b at 0,16 width 9 "
                                       "scroll\nfield c at 0,32 width 9 scroll reverse");
    assert_true(program.fields.items[0].scrolls);
    assert_false(program.fields.items[1].scrolls || program.fields.items[2].scrolls);
    assert_said(job, "a.vfm:2:1: note: the module has one scroll box");
    assert_said(job, "a.vfm:3:1: note: reversed text cannot scroll");
    image = product(job, "gp1219a01a");
    assert_same_dots(job, image, "field f at 0,0 width 20 scroll sample \"Hello\"",
                     "text \"He\" at 0,0");
    assert_said(job, "note: the GP1219A01A cannot scroll text");
}

/* Any command stops the GP1202B02C's scroll, so it must start after the rest of the screen. */
TEST(built_in_text_scrolls_on_the_sibling_modules)
{
    static const char *const modules[] = {"gp1202b02c", "gp1232a02a"};
    for (size_t i = 0; i < VFD_COUNT(modules); i++) {
        const vfd_image *image = product(job, modules[i]);
        const char *text = "field f at 0,0 width 16 scroll sample \"Hello\"\ntext \"a\" at 0,16";
        assert_same_dots(job, image, text, "text \"He\" at 0,0\ntext \"a\" at 0,16");
        const vfd_bytes bytes = screen(job, image, text).stream.bytes;
        assert_hex(job, ((vfd_bytes){bytes.data + bytes.size - 2, 2}), "1B 51");
        assert_false(
            screen(job, image, "field f at 0,0 width 9 font p scroll").fields.items[0].scrolls);
        assert_said(job, "cannot scroll glyphs that are kept as bitmaps");
    }
}

TEST(a_field_on_both_pages_is_one_field)
{
    const vfd_program program = screen(job, product(job, "gp1219a01a"),
                                       "page 2\nrepeat 2\nfield f at 3,5 width 9\nflip\nend");
    assert_int_equal(program.fields.count, 1);
    assert_int_equal(program.fields.items[0].area.y, 5);
}

TEST(what_cannot_be_shown_is_refused)
{
    const vfd_image *image = product(job, "gp1212a02a");
    assert_refused(job, image, "field f at 0,0 width 9\nfield f at 0,0 width 8", VFD_RUN_HOST,
                   "already has a different field 'f'");
    assert_refused(job, image, "field f at 250,0 width 9", VFD_RUN_HOST, "the field does not fit");
    assert_refused(job, image, "text \"m\" at 0,0 font p size 8x16", VFD_RUN_HOST,
                   "is proportional");
    assert_refused(job, image, "text \"x\" at 0,0 font p", VFD_RUN_HOST, "the font 'p' lacks 'x'");
    assert_refused(job, image, "scroll \"\" at 0,0", VFD_RUN_HOST, "no text to scroll");
    assert_refused(job, image, "print \"m\" font p", VFD_RUN_HOST, "kept as bitmaps");
    assert_refused(job, image, "field f at 0,0 length 1 sample \"12\"", VFD_RUN_BOOT,
                   "too long for the field");
    assert_refused(job, image, "blank f at 0,0 length 1 sample \"12\"", VFD_RUN_UNSPECIFIED,
                   "too long for the field");
    assert_refused(job, product(job, "gp1202b02c"), "field f at 0,0 width 9 reverse", VFD_RUN_HOST,
                   "cannot reverse its built-in font");
    assert_refused(job, product(job, "m202sd16la"), "field f at 0,0 width 9 reverse", VFD_RUN_HOST,
                   "cannot reverse a field");
}

/* Gives the image as it is read back from its file. */
static vfd_image with_macro(vfd_job *job, const char *text)
{
    vfd_image *image = product(job, "gp1212a02a");
    vfd_program program;
    vfd_buffer file = {.job = job};
    assert_true(assemble(job, image, text, VFD_RUN_MANUAL, &program));
    image->contents.macro = program.stream.bytes;
    image->placeholders = program.placeholders;
    assert_true(vfd_image_encode(job, image, &file));
    assert_true(vfd_image_decode(job, "image", vfd_buffer_bytes(&file), image));
    return *image;
}

TEST(blank_is_the_older_spelling)
{
    const vfd_image field = with_macro(job, "field n at 0,0 length 4 align right sample \"12\"");
    const vfd_image blank = with_macro(job, "blank n at 0,0 length 4 align right sample \"12\"");
    assert_hex(job, field.contents.macro, "1B 4A 46 31  1B 4A 57 30 00 00  20 20 31 32");
    assert_true(vfd_bytes_equal(field.contents.macro, blank.contents.macro));
    assert_false(field.placeholders.items[0].holds_commands);
}

/* The statements around the fields rely on settings that a unit's text must not disturb. */
TEST(a_units_text_looks_as_it_would_as_the_sample)
{
    static const char *const clauses[] = {
        "width 30 font p align center", "length 9 font p reverse",
        "width 9 font p scroll",        "width 50 size 6x8 align right reverse",
        "width 12 size 6x8 scroll",     "length 7"};
    static const char *const texts[] = {"", "i", "00", "mi m0"};
    static const char form[] =
        "text-box 1 at 0,48 size 8x16 columns 4\ntext-box select 1\nbmp-box 3 at 99,0 size 8x8\n"
        "field a at 3,8 %s sample \"%s\"\ntext \"x\" at 70,0 size 6x8\nfield b at 80,32 width 40 "
        "sample \"%s\"\n"
        "text \"m\" at 0,32 font p\nbmp-box select 3\nbmp-box write data FF\nbmp-box select none";
    for (size_t i = 0; i < VFD_COUNT(clauses) * VFD_COUNT(texts) * VFD_COUNT(texts); i++) {
        const char *clause = clauses[i % VFD_COUNT(clauses)];
        const char *sample = texts[i / VFD_COUNT(clauses) % VFD_COUNT(texts)];
        const char *text = texts[i / VFD_COUNT(clauses) / VFD_COUNT(texts)];
        const vfd_image image = with_macro(job, vfd_format(job, form, clause, sample, sample));
        const vfd_image expected = with_macro(job, vfd_format(job, form, clause, text, text));
        const vfd_unit_value values[] = {{"a", .text = text}, {"B", .text = text}};
        vfd_contents contents;
        assert_true(vfd_image_personalize(job, &image, values, VFD_COUNT(values), &contents));
        const vfd_raster dots = shown(job, &contents, NULL);
        const vfd_raster expected_dots = shown(job, &expected.contents, NULL);
        assert_true(vfd_raster_equal(&dots, &expected_dots));
        assert_true(vfd_raster_get(&dots, 99, 7));
    }
    assert_silent(job);
}

TEST(a_units_text_is_never_clipped_and_never_a_command)
{
    const vfd_image image = with_macro(job, "field a at 0,0 width 20");
    vfd_contents contents;
    assert_false(
        vfd_image_personalize(job, &image, &(vfd_unit_value){"a", .text = "123"}, 1, &contents));
    assert_said(job, "the text for 'a' is 24 dots wide, but its field holds 20");
    assert_false(
        vfd_image_personalize(job, &image, &(vfd_unit_value){"a", .text = "\x1BJ"}, 1, &contents));
    assert_said(job, "lacks U+001B");
    const vfd_image scrolling = with_macro(job, "field a at 0,0 width 20 scroll");
    const vfd_unit_value long_value = {"a", .text = vfd_format(job, "%249s", "x")};
    assert_false(vfd_image_personalize(job, &scrolling, &long_value, 1, &contents));
    assert_said(job, "is 1992 dots wide, but at most 1984 can scroll");
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT(proportional_text_is_aligned_and_styled),
                                       UNIT(a_field_shows_whole_characters_on_its_background),
                                       UNIT(firmware_gets_the_screen_without_its_samples),
                                       UNIT(a_length_aligns_in_whole_columns),
                                       UNIT(only_what_is_too_long_scrolls),
                                       UNIT(built_in_text_scrolls_on_the_sibling_modules),
                                       UNIT(a_field_on_both_pages_is_one_field),
                                       UNIT(what_cannot_be_shown_is_refused),
                                       UNIT(blank_is_the_older_spelling),
                                       UNIT(a_units_text_looks_as_it_would_as_the_sample),
                                       UNIT(a_units_text_is_never_clipped_and_never_a_command)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
