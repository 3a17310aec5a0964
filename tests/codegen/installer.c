/* assets_install() on a simulated module. This is built for each module that has flash. */
#include "fixture.h"

typedef enum { FAULT_NONE, FAULT_RESTART, FAULT_LOST_BYTE, FAULT_CUT } fault_kind;

typedef struct {
    fault_kind kind;
    size_t at; /* the byte that it affects */
} fault;

/* A byte takes a millisecond, as at 9,600 baud. */
static void write_with_fault(void *context, const uint8_t *bytes, size_t size, int more)
{
    fixture *self = context;
    const fault *planned = self->context;
    (void)more;
    for (size_t i = 0; i < size; i++) {
        const bool is_due = self->sent.size == planned->at;
        const bool is_cut = planned->kind == FAULT_CUT && self->sent.size >= planned->at;
        vfd_buffer_add_byte(&self->sent, bytes[i]);
        if (is_due && planned->kind == FAULT_RESTART) {
            vfd_sim_power_cycle(self->sim);
        }
        if (!is_cut && !(is_due && planned->kind == FAULT_LOST_BYTE)) {
            vfd_sim_feed(self->sim, (vfd_bytes){bytes + i, 1});
        }
        vfd_sim_advance(self->sim, 1);
    }
}

static int read_byte(void *context, uint32_t timeout_ms)
{
    enum { TICK_MS = 10 };
    fixture *self = context;
    uint8_t byte;
    for (uint32_t ms = 0; vfd_sim_read(self->sim, &byte, 1) == 0; ms += TICK_MS) {
        if (ms >= timeout_ms) {
            return -1;
        }
        self->port.wait(self, TICK_MS);
    }
    return byte;
}

static bool can_reply(const fixture *module)
{
    return module->image.contents.module->plan_ops->handshake != NULL;
}

static void expect_plan(fixture *module, bool restart_check)
{
    const vfd_write write = {.contents = &module->image.contents, .restart_check = restart_check};
    vfd_plan plan;
    assert_true(vfd_plan_write(module->job, &write, &plan));
    assert_true(
        vfd_bytes_equal(vfd_buffer_bytes(&module->sent), vfd_buffer_bytes(&plan.out.bytes)));
    assert_true(vfd_sim_holds(module->sim, &module->image.contents));
}

static void expect_it_draws(fixture *module)
{
    assets_start(&module->port);
    assets_clear(&module->port);
    assert_true(assets_draw(&module->port, &assets_bitmap_label, 0, 0));
    const vfd_raster written = fixture_snapshot(module);
    fixture *reference = fixture_started(module->job);
    assets_draw(&reference->port, &assets_bitmap_label, 0, 0);
    assert_true(vfd_raster_equal(&written, &vfd_sim_view(reference->sim)->dots));
    fixture_expect_clean(module);
}

/* Each erase is followed by a wait of 10 s or more before the next byte that matters. */
static void expect_erase_was_waited_out(fixture *module)
{
    int64_t *erased_at = module->context;
    const vfd_bytes sent = vfd_buffer_bytes(&module->sent);
    const uint8_t *end = sent.data + sent.size;
    const bool erases = sent.size >= 4 && ((end[-4] == 0x1B && end[-2] == 0x41) ||
                                           (end[-3] == 0x1A && end[-2] == 0xA7));
    const bool asks = sent.size >= 4 && end[-2] == 0x49 && end[-1] == 0x44;
    if (*erased_at >= 0 && !asks) {
        assert_true(module->waited_ms - *erased_at >= 10000);
        *erased_at = -1;
    }
    if (erases) {
        *erased_at = module->waited_ms;
    }
}

TEST(without_replies_it_sends_the_plan_and_waits)
{
    fixture *module = fixture_new(job);
    int64_t erased_at = -1;
    module->context = &erased_at;
    module->after_write = expect_erase_was_waited_out;
    assert_false(assets_install(&module->port));
    assert_true(module->waited_ms >= 20000);
    module->after_write = NULL;
    expect_plan(module, false);
    expect_it_draws(module);
}

TEST(without_a_wait_function_it_sends_nothing)
{
    fixture *module = fixture_new(job);
    module->port.wait = NULL;
    assert_false(assets_install(&module->port));
    assert_int_equal(module->sent.size, 0);
}

TEST(it_is_confirmed_if_the_module_can_reply)
{
    fixture *module = fixture_new(job);
    module->port.read = read_byte;
    /* The second time, the first one's boot macro is running. */
    for (int round = 0; round < 2; round++) {
        module->sent.size = 0;
        vfd_sim_power_cycle(module->sim);
        assert_int_equal(assets_install(&module->port), can_reply(module));
        expect_plan(module, can_reply(module));
        expect_it_draws(module);
    }
}

/* Switches the module off and on, and installs with this fault. */
static int install_with_fault(fixture *module, fault planned)
{
    module->port.write = write_with_fault;
    module->port.read = read_byte;
    module->context = &planned;
    module->sent.size = 0;
    vfd_sim_power_cycle(module->sim);
    const int is_confirmed = assets_install(&module->port);
    module->context = NULL;
    return is_confirmed;
}

TEST(a_fault_in_a_sector_is_never_confirmed)
{
    enum { BEFORE_SECTOR = 300, ROUNDS = 30 };
    static const fault_kind kinds[] = {FAULT_RESTART, FAULT_LOST_BYTE, FAULT_CUT};
    fixture *module = fixture_new(job);
    const uint32_t size = (uint32_t)module->image.contents.sectors[0].size;
    uint64_t seed = 4;
    for (int round = 0; round < ROUNDS; round++) {
        if (round == ROUNDS / 2) {
            vfd_sim_execute_during_macro(module->sim);
        }
        const size_t at = BEFORE_SECTOR + unit_random(&seed, size - BEFORE_SECTOR);
        assert_false(install_with_fault(module, (fault){kinds[round % 3], at}));
    }
    install_with_fault(module, (fault){FAULT_NONE, 0});
    assert_true(vfd_sim_holds(module->sim, &module->image.contents));
}

/* The microcontroller restarts alone, and the module still waits for the rest of a sector. */
TEST(a_module_in_the_middle_of_a_command_is_not_confirmed)
{
    fixture *module = fixture_new(job);
    assert_false(install_with_fault(module, (fault){FAULT_CUT, 1000}));
    module->context = &(fault){FAULT_NONE, 0};
    module->sent.size = 0;
    assert_false(assets_install(&module->port));
    assert_int_equal(module->sent.size < 200, can_reply(module));
}

static int read_noise(void *context, uint32_t timeout_ms)
{
    (void)context;
    (void)timeout_ms;
    return 0xFF;
}

TEST(a_silent_or_noisy_module_is_not_erased)
{
    fixture *module = fixture_new(job);
    module->context = &(fault){FAULT_CUT, 0};
    module->port.write = write_with_fault;
    module->port.read = read_byte;
    assert_false(assets_install(&module->port));
    module->port.read = read_noise;
    assert_false(assets_install(&module->port));
    assert_int_equal(module->sent.size < 200, can_reply(module));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(without_replies_it_sends_the_plan_and_waits),
        UNIT(without_a_wait_function_it_sends_nothing),
        UNIT(it_is_confirmed_if_the_module_can_reply),
        UNIT(a_fault_in_a_sector_is_never_confirmed),
        UNIT(a_module_in_the_middle_of_a_command_is_not_confirmed),
        UNIT(a_silent_or_noisy_module_is_not_erased),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
