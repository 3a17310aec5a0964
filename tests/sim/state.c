#include "base/input.h"
#include "fixture.h"

/* Sector 1 holds 7C 38 10; A is a lit block in 6x8; the boot macro shows both. */
static const char sample[] = VFD_SOURCE "/tests/formats/sim-state-1.bin";

static vfd_bytes read_sample(vfd_job *job)
{
    vfd_bytes bytes;
    assert_true(vfd_input_read(job, VFD_NOWHERE, sample, VFD_MIB, &bytes));
    return bytes;
}

TEST(format_1_opens_whole_and_is_what_is_saved)
{
    fixture b = fixture_new(job, "gp1212a02a");
    assert_true(vfd_sim_load(b.sim, "state", read_sample(job)));
    assert_string_equal(look(&b, 0, 0, 9, 4), "...######\n#..######\n##.######\n#########\n");
    vfd_buffer saved = {.job = job};
    vfd_sim_save(b.sim, &saved);
    assert_true(vfd_bytes_equal(vfd_buffer_bytes(&saved), read_sample(job)));
}

TEST(any_damage_is_refused)
{
    fixture b = fixture_new(job, "gp1212a02a");
    const vfd_bytes good = read_sample(job);
    for (size_t i = 0; i < good.size; i++) {
        vfd_buffer bad = {.job = job};
        vfd_buffer_add(&bad, good.data, good.size);
        bad.data[i] ^= 0x10;
        assert_false(vfd_sim_load(b.sim, "state", vfd_buffer_bytes(&bad)));
        assert_false(vfd_sim_load(b.sim, "state", (vfd_bytes){good.data, i}));
    }
}

TEST(another_model_or_a_newer_format_is_named)
{
    static const char newer[] = "VFDSIM 2 gp1202b02c\n";
    fixture b = fixture_new(job, "gp1202b02c");
    assert_false(vfd_sim_load(b.sim, "state", read_sample(job)));
    assert_said(job, "state of a gp1212a02a, not of a gp1202b02c");
    assert_false(vfd_sim_load(b.sim, "state", (vfd_bytes){(const uint8_t *)newer, sizeof newer}));
    assert_said(job, "format version 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(format_1_opens_whole_and_is_what_is_saved),
        UNIT(any_damage_is_refused),
        UNIT(another_model_or_a_newer_format_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
