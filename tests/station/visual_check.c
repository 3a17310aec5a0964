#include "station/visual_check.h"
#include "flash/product.h"
#include "sim/sim.h"

#define BOOT "brightness 1\nshow icon at 8,8\nwait 1s\n"

/* How many pages look other than foreseen on a unit that holds `held`. */
static size_t count_wrong(vfd_job *job, const vfd_check_pages *pages, const vfd_contents *held)
{
    vfd_sim *sim = vfd_sim_new(job, held->module, (vfd_sim_hooks){0});
    vfd_plan plan;
    size_t wrong = 0;
    assert_true(vfd_plan_write(job, &(vfd_write){.contents = held}, &plan));
    vfd_sim_run(sim, &plan);
    for (size_t i = 0; i < pages->count; i++) {
        assert_true(vfd_plan_send(job, held->module, &pages->items[i].stream, &plan));
        vfd_sim_run(sim, &plan);
        wrong += !vfd_raster_equal(&vfd_sim_view(sim)->dots, &pages->items[i].dots);
    }
    vfd_sim_release(sim);
    return wrong;
}

TEST(a_long_strip_is_shown_in_rows_and_pages)
{
    const vfd_image image = product_new(job, 1, 2400, BOOT);
    vfd_check_pages pages;
    assert_true(vfd_check_pages_make(job, &image.contents, &pages));
    static const char *const titles[] = {"picture strip, part 1 of 2", "picture strip, part 2 of 2",
                                         "picture icon", "font marks",
                                         "boot macro, at one moment of it"};
    assert_int_equal(pages.count, VFD_COUNT(titles));
    for (size_t i = 0; i < pages.count; i++) {
        assert_string_equal(pages.items[i].title, titles[i]);
    }
    /* 600 columns of 32 dots: 256 to a row, and two rows to a page. */
    const uint8_t *bytes = image.contents.sectors[0].data;
    for (int32_t i = 0; i < 600 * 32; i++) {
        const int32_t x = i / 32;
        const vfd_raster *page = &pages.items[x / 512].dots;
        assert_int_equal(vfd_raster_get(page, x % 256, x / 256 % 2 * 32 + i % 32),
                         bytes[i / 8] >> (7 - i % 8) & 1);
    }
    assert_int_equal(count_wrong(job, &pages, &image.contents), 0);
    assert_silent(job);
}

TEST(one_changed_bit_anywhere_shows)
{
    const vfd_image image = product_new(job, 1, 2400, BOOT);
    const vfd_glyph *glyphs = image.contents.assets.fonts.items[0].glyphs.items;
    const vfd_bytes stores[] = {image.contents.sectors[0],
                                image.contents.sectors[2],
                                {glyphs[0].bitmap.data, 16},
                                {glyphs[1].bitmap.data, 16}};
    vfd_check_pages pages;
    uint64_t seed = 1;
    assert_true(vfd_check_pages_make(job, &image.contents, &pages));
    for (size_t i = 0; i < 10 * VFD_COUNT(stores); i++) {
        const vfd_bytes store = stores[i % VFD_COUNT(stores)];
        uint8_t *byte = (uint8_t *)store.data + unit_random(&seed, (uint32_t)store.size);
        const uint8_t bit = (uint8_t)(1U << unit_random(&seed, 8));
        *byte ^= bit;
        assert_true(count_wrong(job, &pages, &image.contents) > 0);
        *byte ^= bit;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(a_long_strip_is_shown_in_rows_and_pages),
        UNIT(one_changed_bit_anywhere_shows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
