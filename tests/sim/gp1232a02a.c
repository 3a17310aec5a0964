#include "fixture.h"

static const char model[] = "gp1232a02a";

/* A substitute font whose only character is a lit block. */
static bool draw_hiragana_a(void *context, uint32_t character, vfd_raster *cell)
{
    (void)context;
    vfd_raster_fill(cell, (vfd_rect){0, 0, cell->width, cell->height}, character == 0x3042);
    return true;
}

TEST(a_picture_has_its_true_width_and_ends_at_its_bottom_row)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 2E 01 2C 01 00 02 02  80 00 00 01");
    assert_int_equal(lit(&b), 0);
    feed(&b, "1B 22 01 2A");
    assert_string_equal(look(&b, 2, 8, 2, 1), "#.\n");
    assert_string_equal(look(&b, 2, 23, 2, 1), ".#\n");
    assert_int_equal(lit(&b), 2);
    assert_reported(&b, "1B 2E 00 00 02 00 01 00", "its height is -8");
}

TEST(it_gives_its_version)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 5B 63");
    assert_string_equal(unit_hex(job, replies(&b)), "02 30 31 2E 32 30 03");
}

TEST(text_is_shift_jis_after_a_reset)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 32 03  1B 0B  1B 30 00 0A 02  82 A0 41");
    assert_string_equal(look(&b, 26, 16, 8, 16), plain(&b, "A", 8, 16));
    assert_reported(&b, "1B 32 03 82 A0", "not in the korean font");
}

TEST(rotation_turns_the_whole_display)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 2E 00 01 00 00 01 00 80  1B 5D 72");
    assert_string_equal(look(&b, 158, 31, 2, 1), "#.\n");
    feed(&b, "1B 5D 6E");
    assert_string_equal(look(&b, 0, 0, 2, 1), ".#\n");
    assert_silent(job);
}

TEST(a_scroll_outlasts_other_commands_until_it_is_stopped)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 40 00 08 01 00 10 07  1B 41 01  1B 50 02 41 42  1B 51  1B 20 04  1B 0C");
    assert_int_equal(vfd_sim_scroll_due(b.sim), 16 * 20);
    vfd_sim_advance(b.sim, (int64_t)16 * 20);
    assert_string_equal(look(&b, 8, 8, 16, 16), plain(&b, "AB", 8, 16));
    feed(&b, "1B 52");
    assert_int_equal(lit(&b), 0);
    assert_silent(job);
}

TEST(a_scroll_keeps_its_language)
{
    fixture b = fixture_new(job, model);
    vfd_sim_set_substitutes(b.sim, draw_hiragana_a, NULL);
    feed(&b, "1B 32 02  1B 40 00 00 00 00 10 00  1B 41 01  1B 50 02 82 A0  1B 51  1B 32 03");
    vfd_sim_advance(b.sim, (int64_t)16 * 20);
    assert_int_equal(lit(&b), 16 * 16);
    assert_silent(job);
}

TEST(a_user_glyph_replaces_a_character_until_its_slot_is_reused)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1A A4 0F 41");
    feed_run(&b, 0xFF, 16);
    feed(&b, "41");
    assert_int_equal(lit(&b), 8 * 16);
    feed(&b, "1A A4 0F 42");
    feed_run(&b, 0xFF, 16);
    feed(&b, "41");
    assert_string_equal(look(&b, 8, 0, 8, 16), plain(&b, "A", 8, 16));
    assert_silent(job);
}

TEST(the_flash_commands_of_its_sibling_are_unknown)
{
    fixture b = fixture_new(job, model);
    assert_reported(&b, "1A A0", "the byte 1Ah");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_picture_has_its_true_width_and_ends_at_its_bottom_row),
        UNIT(it_gives_its_version),
        UNIT(text_is_shift_jis_after_a_reset),
        UNIT(rotation_turns_the_whole_display),
        UNIT(a_scroll_outlasts_other_commands_until_it_is_stopped),
        UNIT(a_scroll_keeps_its_language),
        UNIT(a_user_glyph_replaces_a_character_until_its_slot_is_reused),
        UNIT(the_flash_commands_of_its_sibling_are_unknown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
