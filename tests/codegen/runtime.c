/* The runtime's text on a simulated module. This is built once for each product in products/. */
#include <string.h>

#include "base/text.h"
#include "fixture.h"
#include "module/draw.h"

static const assets_field *const fields[] = {
    &assets_field_all_a, &assets_field_all_b, &assets_field_all_c, &assets_field_all_d,
    &assets_field_all_e, &assets_field_all_f, &assets_field_all_g, &assets_field_all_h,
};

#if ASSETS_ROWS == 2
static const assets_font *const fonts[] = {&assets_builtin_5x8, &assets_font_user};
#elif ASSETS_ROWS == 32
static const assets_font *const fonts[] = {&assets_builtin_8x16, &assets_font_user,
                                           &assets_font_cells, &assets_font_text,
                                           &assets_font_tall};
#else
static const assets_font *const fonts[] = {&assets_builtin_6x8, &assets_builtin_8x16,
                                           &assets_font_user,   &assets_font_cells,
                                           &assets_font_text,   &assets_font_tall};
#endif

static const vfd_rect whole_display = {0, 0, ASSETS_WIDTH, ASSETS_HEIGHT};

static const vfd_text_field *field_of(const fixture *module, size_t index)
{
    return &module->image.screens.items[0].fields.items[index];
}

static bool is_within(vfd_rect area, int32_t x, int32_t y)
{
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

static void discard(void *context, const uint8_t *bytes, size_t size, int more)
{
    (void)context;
    (void)bytes;
    (void)size;
    (void)more;
}

/* Up to `limit` characters that the font has. */
static const char *random_text(vfd_job *job, const assets_font *font, uint64_t *seed,
                               uint32_t limit)
{
    static const char *const alphabet[] = {"W", "i", "0", " ", "g", "-", "é", "°"};
    assets_port silent = {.write = discard};
    vfd_buffer text = {.job = job};
    for (uint32_t count = unit_random(seed, limit + 1); count > 0; count--) {
        const char *character = alphabet[unit_random(seed, VFD_COUNT(alphabet))];
        if (assets_print(&silent, font, character, 0, 0)) {
            vfd_buffer_add_text(&text, character);
        }
    }
    return vfd_buffer_text(&text);
}

/* Runs the statement of products/MODEL.vfm that lays out this field, with a sample added. */
static void show_sample(fixture *module, size_t index, const char *sample)
{
    vfd_job *job = module->job;
    const char *line = vfd_text_load(job, VFD_NOWHERE, SCRIPT, NULL);
    for (size_t i = 0; i < index; i++) {
        line = strchr(line, '\n') + 1;
    }
    const char *text =
        vfd_format(job, "clear\n%.*s sample \"%s\"\n", (int)strcspn(line, "\n"), line, sample);
    const vfd_script *script = vfd_script_parse(job, module->image.contents.module, "sample", text);
    vfd_program program;
    if (!vfd_script_assemble(job, script, &module->image.contents, VFD_RUN_HOST, &program)) {
        fail_msg("%s%s", text, unit_messages(job));
    }
    vfd_sim_feed(module->sim, program.stream.bytes);
}

static void expect_same_dots(fixture *module, fixture *reference, const char *what)
{
    const vfd_raster *shown = &vfd_sim_view(module->sim)->dots;
    const vfd_raster *expected = &vfd_sim_view(reference->sim)->dots;
    if (!vfd_raster_equal(shown, expected)) {
        fail_msg("%s shows\n%s", what, unit_rows(module->job, shown, whole_display));
    }
}

/* ° is a bitmap in every product, and not every module can scroll those. */
static bool can_show_whole(const fixture *module, const assets_field *field, const char *text)
{
    if (assets_text_width(field->font, text) * (ASSETS_WIDTH / ASSETS_COLUMNS) <= field->width) {
        return true;
    }
    const bool scrolls_bitmaps = module->image.contents.module->draw_ops->scroll_width_limit > 0;
    return field->scrolls && (scrolls_bitmaps || !strstr(text, "°"));
}

TEST(a_field_shows_what_its_sample_would_and_nothing_of_the_text_before)
{
    fixture *module = fixture_started(job);
    fixture *script = fixture_started(job);
    uint64_t seed = 1;
    for (size_t i = 0; i < VFD_COUNT(fields); i++) {
        assets_clear(&module->port);
        for (uint32_t round = 0; round < 10; round++) {
            const char *text = random_text(job, fields[i]->font, &seed, round % 2 ? 8 : 48);
            const int is_whole = assets_set(&module->port, fields[i], text);
            assert_int_equal(is_whole, can_show_whole(module, fields[i], text));
            show_sample(script, i, text);
            vfd_sim_advance(module->sim, 3000);
            vfd_sim_advance(script->sim, 3000);
            expect_same_dots(module, script, vfd_format(job, "field %zu with '%s'", i, text));
        }
    }
    fixture_expect_clean(module);
}

typedef struct {
    vfd_raster before, after;
    int32_t first_column; /* of the field */
} update;

/* The GP1212A02A's reverse style inverts the field's first column for a moment. */
static void expect_old_or_new_dots(fixture *module)
{
    const update *change = module->context;
    const vfd_raster *shown = &vfd_sim_view(module->sim)->dots;
    for (size_t i = 0; i < (size_t)shown->width * (size_t)shown->height; i++) {
        if (shown->dots[i] != change->before.dots[i] && shown->dots[i] != change->after.dots[i]) {
            assert_int_equal(i % (size_t)shown->width, change->first_column);
        }
    }
}

TEST(an_update_does_not_flash)
{
    fixture *module = fixture_started(job);
    uint64_t seed = 2;
    for (size_t i = 0; i < VFD_COUNT(fields); i++) {
        const char *old_text = random_text(job, fields[i]->font, &seed, 10);
        const char *new_text = random_text(job, fields[i]->font, &seed, 6);
        update change = {.first_column = fields[i]->reverse ? fields[i]->x : -1};
        assets_set(&module->port, fields[i], new_text);
        change.after = fixture_snapshot(module);
        assets_set(&module->port, fields[i], old_text);
        change.before = fixture_snapshot(module);
        module->context = &change;
        module->after_write = expect_old_or_new_dots;
        assets_set(&module->port, fields[i], new_text);
        module->after_write = NULL;
    }
}

static void expect_moved(fixture *module, const vfd_raster *whole, int32_t columns)
{
    const int32_t dots = columns * (ASSETS_WIDTH / ASSETS_COLUMNS);
    const vfd_raster *shown = &vfd_sim_view(module->sim)->dots;
    for (int32_t i = 0; i < ASSETS_WIDTH * ASSETS_HEIGHT; i++) {
        const int32_t x = i % ASSETS_WIDTH;
        const int32_t y = i / ASSETS_WIDTH;
        if (vfd_raster_get(shown, x, y) != vfd_raster_get(whole, x - dots, y)) {
            fail_msg("at x = %d:\n%s", columns, unit_rows(module->job, shown, whole_display));
        }
    }
}

TEST(text_is_clipped_dot_for_dot)
{
    fixture *module = fixture_started(job);
    for (size_t i = 0; i < VFD_COUNT(fonts); i++) {
        const char *text = fonts[i] == &assets_font_user ? "é éé" : "W0 gM";
        const int32_t width = assets_text_width(fonts[i], text);
        const int32_t places[] = {-1,
                                  -width / 2,
                                  1 - width,
                                  -width,
                                  ASSETS_COLUMNS - width + 1,
                                  ASSETS_COLUMNS - 3,
                                  ASSETS_COLUMNS};
        assets_clear(&module->port);
        assert_true(assets_print(&module->port, fonts[i], text, 0, 0));
        const vfd_raster whole = fixture_snapshot(module);
        assert_true(vfd_raster_count_lit(&whole) > 0);
        for (size_t j = 0; j < VFD_COUNT(places); j++) {
            assets_clear(&module->port);
            assert_false(assets_print(&module->port, fonts[i], text, places[j], 0));
            expect_moved(module, &whole, places[j]);
        }
        assert_true(assets_print(&module->port, fonts[i], text, ASSETS_COLUMNS - width, 0));
    }
    fixture_expect_clean(module);
}

/* In memory of its exact size, so that a sanitizer sees a read past its end. */
static char *hostile_text(vfd_job *job, uint64_t *seed)
{
    static const char *const pieces[] = {
        "\x1B", "\x1BjA1", "\x1A\xA7", "\xC0\x9B", "\xC0\x80",         "\xE2\x82", "\xF0",
        "\xFF", "\x80",    "\n\r\b",   "é",        "\xF7\xBF\xBF\xBF", "WWWW",     "°\\~ 日"};
    vfd_buffer text = {.job = job};
    const uint32_t limit = unit_random(seed, 20) == 0 ? 3000 : 30;
    for (uint32_t count = unit_random(seed, limit); count > 0; count--) {
        if (unit_random(seed, 2)) {
            vfd_buffer_add_text(&text, pieces[unit_random(seed, VFD_COUNT(pieces))]);
        } else {
            vfd_buffer_add_byte(&text, (uint8_t)(1 + unit_random(seed, 255)));
        }
    }
    char *exact = vfd_alloc(job, text.size + 1, 1);
    memcpy(exact, vfd_buffer_text(&text), text.size);
    vfd_buffer_release(&text);
    return exact;
}

static void expect_only_drawing(const fixture *module)
{
    const uint32_t forbidden = VFD_CHANGES_FROM | VFD_RESETS | VFD_READS | VFD_NOT_IN_MACRO;
    for (vfd_bytes rest = vfd_buffer_bytes(&module->sent); rest.size > 0;) {
        const vfd_call call = vfd_command_decode(module->image.contents.module, rest);
        assert_int_equal(call.status, VFD_CALL_VALID);
        assert_false(call.command->traits & forbidden);
        rest = (vfd_bytes){rest.data + call.size, rest.size - call.size};
    }
}

TEST(no_text_becomes_a_command_or_leaves_its_field)
{
    static const int32_t extremes[] = {INT32_MIN, -70000, -257, 0, 255, 65536, INT32_MAX};
    fixture *module = fixture_started(job);
    uint64_t seed = 3;
    for (size_t round = 0; round < 160; round++) {
        const size_t index = round % VFD_COUNT(fields);
        char *text = hostile_text(job, &seed);
        assets_clear(&module->port);
        assets_set(&module->port, fields[index], text);
        vfd_sim_advance(module->sim, 1000);
        const vfd_raster *shown = &vfd_sim_view(module->sim)->dots;
        for (int32_t i = 0; i < ASSETS_WIDTH * ASSETS_HEIGHT; i++) {
            if (shown->dots[i]) {
                assert_true(
                    is_within(field_of(module, index)->area, i % ASSETS_WIDTH, i / ASSETS_WIDTH));
            }
        }
        assets_clear(&module->port);
        const assets_font *font = fonts[unit_random(&seed, VFD_COUNT(fonts))];
        const int32_t extreme = extremes[unit_random(&seed, VFD_COUNT(extremes))];
        assets_print(&module->port, font, text, (int32_t)unit_random(&seed, 600) - 300, 0);
        assets_print(&module->port, font, text, extreme, 0);
        assets_print(&module->port, font, text, 0, extreme);
        assets_fill(&module->port, extreme, extreme, 8, 8);
        assets_draw(&module->port, &assets_bitmap_label, extreme, 0);
        vfd_release(job, text);
    }
    assert_true(assets_set(&module->port, fields[0], NULL));
    expect_only_drawing(module);
    fixture_expect_clean(module);
}

TEST(fill_lights_an_area_and_erase_darkens_it)
{
    const int32_t unit = ASSETS_WIDTH / ASSETS_COLUMNS;
    const int32_t row = 8 * ASSETS_ROWS / ASSETS_HEIGHT;
    fixture *module = fixture_started(job);
    vfd_raster expected = fixture_snapshot(module);
    assert_true(assets_fill(&module->port, 0, 0, ASSETS_COLUMNS, ASSETS_ROWS));
    assert_true(assets_erase(&module->port, 0, row, ASSETS_COLUMNS, row));
    assert_true(assets_fill(&module->port, -2, row, 7, row));
    assert_false(assets_fill(&module->port, 9, row, 0, row));
    vfd_raster_fill(&expected, whole_display, true);
    vfd_raster_fill(&expected, (vfd_rect){5 * unit, 8, ASSETS_WIDTH, 8}, false);
    expect_moved(module, &expected, 0);
    fixture_expect_clean(module);
}

TEST(a_label_is_aligned_in_its_field)
{
    const int32_t unit = ASSETS_WIDTH / ASSETS_COLUMNS;
    const assets_field *centered = &assets_field_all_c;
    const int32_t spare = centered->width / unit - assets_width_of(&assets_bitmap_label);
    fixture *module = fixture_started(job);
    fixture *drawn = fixture_started(job);
    assets_set(&module->port, centered, "WWWWWWWWWWWWWWWWWWWWWWWWWWWW");
    assert_true(assets_set_label(&module->port, centered, &assets_bitmap_label));
    assert_true(assets_draw(&drawn->port, &assets_bitmap_label, centered->x / unit + spare / 2,
                            centered->y));
    expect_same_dots(module, drawn, "the label");
#if ASSETS_ROWS > 2
    assert_false(assets_set_label(&module->port, &assets_field_all_g, &assets_bitmap_label));
    assert_false(assets_set_label(&module->port, &assets_field_all_b, &assets_bitmap_strip));
    assert_true(assets_draw(&drawn->port, &assets_bitmap_strip, 0, assets_field_all_b.y));
    expect_same_dots(module, drawn, "the strip");
#endif
    fixture_expect_clean(module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_field_shows_what_its_sample_would_and_nothing_of_the_text_before),
        UNIT(an_update_does_not_flash),
        UNIT(text_is_clipped_dot_for_dot),
        UNIT(no_text_becomes_a_command_or_leaves_its_field),
        UNIT(fill_lights_an_area_and_erase_darkens_it),
        UNIT(a_label_is_aligned_in_its_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
