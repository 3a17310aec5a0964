#include "support/unit.h"

/* A triangle that a real program draws on a GP1212A02A, at y 56 to 63. */
static const char triangle[] = "...\n#..\n##.\n###\n##.\n#..\n...\n...\n";

static vfd_bytes pack(vfd_job *job, const char *rows, vfd_packing packing)
{
    const vfd_raster raster = unit_raster(job, rows);
    vfd_buffer bytes = {.job = job};
    vfd_raster_pack(&raster, packing, &bytes);
    return vfd_buffer_bytes(&bytes);
}

TEST(top_dot_in_d7)
{
    assert_hex(job, pack(job, triangle, VFD_PACK_TOP_D7), "7C 38 10");
}

TEST(top_dot_in_d0)
{
    assert_hex(job, pack(job, triangle, VFD_PACK_TOP_D0), "3E 1C 08");
}

TEST(cells_as_in_the_datasheets_cgram_table)
{
    assert_hex(
        job, pack(job, "#####\n#....\n#....\n#....\n####.\n#....\n#....\n#....\n", VFD_PACK_CELLS),
        "1F 10 10 10 1E 10 10 10");
}

TEST(columns_go_top_byte_first_and_are_padded_dark)
{
    assert_hex(job, pack(job, "#.\n..\n..\n..\n..\n..\n..\n..\n.#\n", VFD_PACK_TOP_D7),
               "80 00 00 80");
}

TEST(unpacking_takes_ys_as_a_stride)
{
    vfd_raster raster;
    assert_true(vfd_raster_new(job, 3, 8, &raster));
    vfd_raster_unpack(&raster, VFD_PACK_TOP_D7, unit_bytes(job, "7C FF 38 FF 10").data, 2);
    assert_string_equal(unit_rows(job, &raster, (vfd_rect){0, 0, 3, 8}), triangle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(top_dot_in_d7),
        UNIT(top_dot_in_d0),
        UNIT(cells_as_in_the_datasheets_cgram_table),
        UNIT(columns_go_top_byte_first_and_are_padded_dark),
        UNIT(unpacking_takes_ys_as_a_stride),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
