/* Section 4-5 of the datasheet: sectors, user fonts and the macro. */
#include "fixture.h"

static const char model[] = "gp1212a02a";
static const char id_reply[] = "02 30 30 2E 31 30 03";

TEST(flash_only_clears_bits)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 53 32 02 00 F0 0F");
    assert_reported(&b, "1B 6A 53 32 01 00 3C", "sector 2 was not erased");
    assert_hex(job, ((vfd_bytes){vfd_sim_sector(b.sim, 2).data, 3}), "30 0F FF");
    feed(&b, "1B 6A 41 32");
    assert_hex(job, ((vfd_bytes){vfd_sim_sector(b.sim, 2).data, 3}), "FF FF FF");
}

TEST(a_length_of_zero_is_a_whole_sector)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 53 34 00 00");
    feed_run(&b, 0x1B, 65535);
    assert_true(vfd_sim_is_mid_command(b.sim));
    feed(&b, "55  1B 6A 49 44");
    assert_int_equal(vfd_sim_sector(b.sim, 4).data[65535], 0x55);
    assert_hex(job, replies(&b), id_reply);
    assert_silent(job);
}

TEST(lost_power_leaves_half_a_sector)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 53 31 04 00 11 22");
    vfd_sim_power_cycle(b.sim);
    assert_hex(job, ((vfd_bytes){vfd_sim_sector(b.sim, 1).data, 3}), "11 22 FF");
}

TEST(ys_is_a_stride_as_in_the_datasheets_figure)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 53 34 08 00  FF 80 00 01  FF 00 80 00");
    feed(&b, "1B 5C 42 31 05 04 02 03  1B 5C 48 31  1B 5C 46 34 01 00 04");
    assert_string_equal(look(&b, 128, 40, 2, 1), "#.\n");
    assert_string_equal(look(&b, 128, 48, 2, 1), ".#\n");
    assert_string_equal(look(&b, 128, 63, 2, 1), "#.\n");
    assert_int_equal(lit(&b), 3);
    assert_reported(&b, "1B 5C 46 34 FF FF 04", "past the end of the sector");
}

TEST(from_to_data_memory)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 53 31 04 00 FF C0 FF 40  1B 6A 55 00 08 02 01 31 01 00 02");
    feed(&b, "1B 5C 42 31 00 00 02 01  1B 5C 48 31  1B 5C 44 00 08");
    assert_string_equal(look(&b, 0, 0, 2, 3), "#.\n##\n..\n");
    assert_silent(job);
}

TEST(stored_glyphs_come_back_only_by_transfer)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 47 30 41 FF FF FF FF FF FF  1B 6A 45 30  1B 4A 52 53  1B 4A 46 30 41");
    assert_string_equal(look(&b, 0, 0, 6, 8), plain(&b, "A", 6, 8));
    feed(&b, "1B 4A 43 44  1B 6A 45 31 41");
    assert_int_equal(lit(&b), 48);
    assert_reported(&b,
                    "1B 6A 47 30 41 00 00 00 00 00 00 1B 6A 45 30 1B 6A 47 30 41 01 00 00 00 00 00"
                    " 1B 6A 45 30",
                    "not deleted");
    feed(&b, "1B 4A 43 44  1B 6A 45 32  1B 6A 45 31  1B 4A 57 30 00 00 41");
    assert_string_equal(look(&b, 0, 0, 6, 8), plain(&b, "A", 6, 8));
}

TEST(a_wide_glyph_is_defined_low_byte_first)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 47 34 60 82  80 01");
    feed_run(&b, 0, 30);
    feed(&b, "1B 4A 46 31 82 60");
    assert_string_equal(look(&b, 0, 0, 1, 1), "#\n");
    assert_string_equal(look(&b, 0, 15, 1, 1), "#\n");
    assert_int_equal(lit(&b), 2);
}

TEST(a_seventeenth_glyph_evicts_the_first)
{
    fixture b = fixture_new(job, model);
    for (uint32_t code = 'A'; code < 'Q'; code++) {
        feed(&b, vfd_format(job, "1B 6A 47 30 %02X 00 00 00 00 00 00", code));
    }
    assert_reported(&b, "1B 6A 47 30 51 00 00 00 00 00 00", "17th");
    feed(&b, "1B 4A 46 30 41 42 51");
    assert_string_equal(look(&b, 0, 0, 18, 8), plain(&b, "A  ", 6, 8));
}

TEST(a_boot_macro_runs_for_ever_and_takes_only_stop)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 6D 31 10 00  1B 4A 44 31 1B 6A 77 0A  1B 4A 44 34 1B 6A 77 0A");
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 100);
    vfd_sim_power_cycle(b.sim);
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 32);
    vfd_sim_advance(b.sim, 1000);
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 79);
    vfd_sim_advance(b.sim, 19500);
    assert_int_equal(vfd_sim_view(b.sim)->brightness, 32);
    assert_reported(&b, "1B 6A 49 44", "a macro is running");
    assert_int_equal(replies(&b).size, 0);
    feed(&b, "1B 6A 64 32  1B 6A 49 44  1B 6A 64 30  1B 4A 52 53");
    assert_hex(job, replies(&b), id_reply);
    assert_false(vfd_sim_is_playing(b.sim));
    assert_silent(job);
}

TEST(a_normal_macro_answers_when_it_ends)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 6D 30 04 00 1B 6A 77 05  1B 6A 64 31");
    vfd_sim_advance(b.sim, 499);
    assert_int_equal(replies(&b).size, 0);
    vfd_sim_advance(b.sim, 1);
    assert_hex(job, replies(&b), id_reply);
    assert_reported(&b, "1B 6A 77 05", "outside a macro");
}

TEST(a_macro_may_not_reset)
{
    fixture b = fixture_new(job, model);
    assert_reported(&b, "1B 6A 6D 30 04 00 1B 4A 52 53  1B 6A 64 31", "the macro holds \"Reset\"");
}

TEST(a_macro_that_never_waits_does_not_hang_the_clock)
{
    fixture b = fixture_new(job, model);
    feed(&b, "1B 6A 6D 31 04 00 1B 4A 43 44  1B 4A 52 53");
    vfd_sim_advance(b.sim, INT32_MAX);
    assert_true(vfd_sim_is_playing(b.sim));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(flash_only_clears_bits),
        UNIT(a_length_of_zero_is_a_whole_sector),
        UNIT(lost_power_leaves_half_a_sector),
        UNIT(ys_is_a_stride_as_in_the_datasheets_figure),
        UNIT(from_to_data_memory),
        UNIT(stored_glyphs_come_back_only_by_transfer),
        UNIT(a_wide_glyph_is_defined_low_byte_first),
        UNIT(a_seventeenth_glyph_evicts_the_first),
        UNIT(a_boot_macro_runs_for_ever_and_takes_only_stop),
        UNIT(a_normal_macro_answers_when_it_ends),
        UNIT(a_macro_may_not_reset),
        UNIT(a_macro_that_never_waits_does_not_hang_the_clock),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
