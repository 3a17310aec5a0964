/* The packer, judged by what a simulated module holds after a write. */
#include "pack/pack.h"
#include "sim/sim.h"
#include "support/unit.h"

static const vfd_pin anywhere = {VFD_ANY_SECTOR, VFD_ANY_ADDRESS, true};

static vfd_chunk *add(vfd_job *job, vfd_packing_task *task, vfd_bytes bytes, vfd_pin pin)
{
    vfd_chunk *chunk = vfd_alloc(job, 1, sizeof *chunk);
    *chunk =
        (vfd_chunk){vfd_format(job, "p%zu", task->chunks.count), VFD_NOWHERE, bytes, .pin = pin};
    assert_true(VFD_APPEND(job, &task->chunks, chunk));
    return chunk;
}

static vfd_bytes noise(vfd_job *job, uint64_t *seed, size_t size, uint32_t values)
{
    uint8_t *bytes = vfd_alloc(job, size, 1);
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(0xFF - unit_random(seed, values));
    }
    return (vfd_bytes){bytes, size};
}

/* Writes to `sim`, or to a new module if that is NULL, and finds every piece at its address. */
static vfd_contents pack_and_read(vfd_job *job, const vfd_packing_task *task, vfd_sim *sim)
{
    vfd_contents contents = {.module = vfd_modules[0]};
    vfd_sim *unit = sim ? sim : vfd_sim_new(job, contents.module, (vfd_sim_hooks){0});
    vfd_plan plan;
    assert_true(vfd_pack(job, task, &contents));
    assert_true(
        vfd_plan_write(job, &(vfd_write){.contents = &contents, .since = task->old}, &plan));
    vfd_sim_run(unit, &plan);
    vfd_sim_power_cycle(unit);
    for (size_t i = 0; i < task->chunks.count; i++) {
        const vfd_chunk *chunk = task->chunks.items[i];
        assert_in_range(chunk->sector, 1, task->sectors);
        assert_in_range(chunk->address, 0, VFD_SECTOR_SIZE - chunk->bytes.size);
        assert_true(chunk->pin.sector == VFD_ANY_SECTOR || chunk->pin.sector == chunk->sector);
        assert_true(chunk->pin.address == VFD_ANY_ADDRESS || chunk->pin.address == chunk->address);
        assert_memory_equal(vfd_sim_sector(unit, chunk->sector).data + chunk->address,
                            chunk->bytes.data, chunk->bytes.size);
    }
    vfd_sim_release(sim ? NULL : unit);
    return contents;
}

static vfd_bytes packed(vfd_job *job, const char *const *chunks, vfd_pin pin)
{
    vfd_packing_task task = {.sectors = 4};
    for (; *chunks; chunks++) {
        add(job, &task, unit_bytes(job, *chunks), pin);
    }
    return pack_and_read(job, &task, NULL).sectors[0];
}

#define PACKED(...) packed(job, (const char *const[]){__VA_ARGS__, NULL}, anywhere)

TEST(bytes_are_shared)
{
    assert_hex(job, PACKED("01 02 03", "01 02 03"), "01 02 03");
    assert_hex(job, PACKED("02 03", "01 02 03 04"), "01 02 03 04");
    assert_hex(job, PACKED("03 04 05 06 07 08", "01 02 03 04 05 06"), "01 02 03 04 05 06 07 08");
    assert_hex(job, PACKED("01 FF FF FF", "02 03"), "02 03 01");
    assert_hex(job, PACKED("FF FF"), "");
    assert_hex(job,
               packed(job, (const char *const[]){"01 02", "01 02", NULL},
                      (vfd_pin){VFD_ANY_SECTOR, VFD_ANY_ADDRESS, false}),
               "01 02 01 02");
}

TEST(strips_that_first_fit_misses_fill_four_sectors)
{
    static const size_t widths[] = {4100, 4100, 3700, 3700, 2500, 2500,
                                    2400, 2400, 1992, 1992, 1692, 1692};
    vfd_packing_task task = {.sectors = 4};
    uint64_t seed = 1;
    for (size_t i = 0; i < VFD_COUNT(widths); i++) {
        add(job, &task, noise(job, &seed, widths[i] * 8, 256), anywhere);
    }
    pack_and_read(job, &task, NULL);
    add(job, &task, noise(job, &seed, 100, 256), anywhere);
    assert_false(vfd_pack(job, &task, &(vfd_contents){.module = vfd_modules[0]}));
    assert_said(job, "need 262,244 bytes, 100 more than the 262,144 of 4 sectors");
    assert_said(job, "The largest are 'p0' (32,800), 'p1' (32,800), 'p2' (29,600)");
}

/* Each sector is cut at random, so a perfect fit exists. */
TEST(a_perfect_fit_is_found)
{
    for (uint64_t round = 0, seed = 7; round < 12; round++) {
        vfd_packing_task task = {.sectors = 4};
        for (size_t sector = 0; sector < 4; sector++) {
            size_t left = VFD_SECTOR_SIZE;
            for (size_t parts = 2 + round % 3; parts > 0; parts--) {
                const size_t size =
                    parts == 1 ? left
                               : left / parts / 2 + unit_random(&seed, (uint32_t)(left / parts));
                add(job, &task, noise(job, &seed, size, 256), anywhere);
                left -= size;
            }
        }
        pack_and_read(job, &task, NULL);
    }
}

TEST(no_piece_crosses_a_sector)
{
    vfd_packing_task task = {.sectors = 2};
    uint64_t seed = 1;
    for (size_t i = 0; i < 3; i++) {
        add(job, &task, noise(job, &seed, 40000, 256), anywhere);
    }
    assert_false(vfd_pack(job, &task, &(vfd_contents){.module = vfd_modules[0]}));
    assert_said(job, "with none crossing a sector");
}

/* Fresh bytes of few values, or a part of an earlier piece with some added: much can be shared. */
static void add_any(vfd_job *job, vfd_packing_task *task, uint64_t *seed)
{
    const size_t size = 1 + unit_random(seed, unit_random(seed, 8) ? 60 : 5000);
    vfd_buffer bytes = {.job = job};
    if (task->chunks.count > 0 && unit_random(seed, 2)) {
        const vfd_bytes earlier =
            task->chunks.items[unit_random(seed, (uint32_t)task->chunks.count)]->bytes;
        const size_t start = unit_random(seed, (uint32_t)earlier.size);
        vfd_buffer_add(&bytes, earlier.data + start, VFD_MIN(size, earlier.size - start));
    }
    if (bytes.size == 0 || unit_random(seed, 2)) {
        vfd_buffer_add(&bytes, noise(job, seed, size, 2U << unit_random(seed, 8)).data, size);
    }
    const int32_t sector =
        unit_random(seed, 5) ? VFD_ANY_SECTOR : 1 + (int32_t)unit_random(seed, 4);
    add(job, task, vfd_buffer_bytes(&bytes),
        (vfd_pin){sector, VFD_ANY_ADDRESS, unit_random(seed, 8) != 0});
}

TEST(every_piece_reads_back_through_releases)
{
    for (uint64_t round = 0; round < 40; round++) {
        uint64_t seed = round;
        vfd_sim *unit = vfd_sim_new(job, vfd_modules[0], (vfd_sim_hooks){0});
        vfd_packing_task first = {.sectors = 4};
        add(job, &first, noise(job, &seed, 300, 256),
            (vfd_pin){2, (int32_t)unit_random(&seed, 65000), true});
        for (uint32_t count = unit_random(&seed, 60); count > 0; count--) {
            add_any(job, &first, &seed);
        }
        const vfd_contents old = pack_and_read(job, &first, unit);
        vfd_packing_task second = {.sectors = 4, .old = &old};
        for (size_t i = 0; i < first.chunks.count; i++) {
            const vfd_chunk *chunk = first.chunks.items[i];
            if (unit_random(&seed, 4)) {
                add(job, &second, chunk->bytes,
                    (vfd_pin){chunk->sector, chunk->address, chunk->pin.share})
                    ->is_kept = true;
            }
        }
        for (uint32_t count = unit_random(&seed, 20); count > 0; count--) {
            add_any(job, &second, &seed);
        }
        pack_and_read(job, &second, unit);
        vfd_sim_release(unit);
    }
    assert_silent(job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(bytes_are_shared), UNIT(strips_that_first_fit_misses_fill_four_sectors),
        UNIT(a_perfect_fit_is_found), UNIT(no_piece_crosses_a_sector),
        UNIT(every_piece_reads_back_through_releases)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
