#include "flash/fixture.h"

#include <string.h>

#define BOOT "clear\nshow icon at 0,0\ntext \"AB\" at 32,0 font marks\nwait 1s\n"

enum { STEP_MS = 10, BYTES_A_STEP = 38, HANG_MS = 120000 };

static void pass_time(vfd_link *link, int32_t ms)
{
    fixture *self = link->state;
    self->now += ms;
    vfd_fault_injector_advance(self->injector, ms);
    assert_true(self->now < HANG_MS);
}

static bool send_bytes(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    (void)part;
    const fixture *self = link->state;
    for (int32_t idle = 0; bytes.size > 0 && idle <= link->send_timeout_ms;) {
        const size_t offered = self->paced ? VFD_MIN(bytes.size, BYTES_A_STEP) : bytes.size;
        const size_t size =
            vfd_fault_injector_feed(self->injector, (vfd_bytes){bytes.data, offered});
        bytes = (vfd_bytes){bytes.data + size, bytes.size - size};
        if (size < offered) {
            idle += STEP_MS;
            pass_time(link, STEP_MS);
        } else if (self->paced) {
            pass_time(link, (int32_t)size * STEP_MS / BYTES_A_STEP);
        }
    }
    return bytes.size == 0;
}

static bool receive(vfd_link *link, int32_t ms, uint8_t *bytes, size_t *size)
{
    *size = vfd_fault_injector_read(((fixture *)link->state)->injector, bytes, VFD_RECEIVE_LIMIT);
    pass_time(link, *size ? 0 : ms);
    return true;
}

static int64_t now(const vfd_link *link)
{
    return ((const fixture *)link->state)->now;
}

vfd_result fixture_write(fixture *self, const vfd_write_config *config, bool recover)
{
    static const vfd_link_ops ops = {
        .send = send_bytes, .receive = receive, .now = now, .sleep = pass_time};
    vfd_transfer transfer;
    assert_true(vfd_transfer_open(&self->job, "file:-", &config->link, (vfd_progress_callback){0},
                                  &transfer));
    transfer.link.ops = &ops;
    transfer.link.state = self;
    transfer.link.dry_run = false;
    transfer.link.carries_answers = true;
    self->now = 0;
    const bool ok = vfd_transfer_handshake(&transfer, &config->plan, recover) &&
                    vfd_transfer_run(&transfer, &config->plan);
    vfd_fault_injector_hang_up(self->injector);
    return vfd_transfer_close(&transfer, ok);
}

products *products_seeded(vfd_job *job, uint64_t seed)
{
    products *both = vfd_alloc(job, 1, sizeof *both);
    both->old = product_new(job, 1, 2400, "show icon at 8,8\nwait 100ms\n");
    both->image = product_new(job, seed, 2000, BOOT);
    both->config = config_for(job, &both->image);
    return both;
}

void products_end_macro_with_id_request(vfd_job *job, products *both)
{
    vfd_bytes *macro = &both->image.contents.macro;
    vfd_buffer longer = {.job = job};
    vfd_buffer_add(&longer, macro->data, macro->size);
    vfd_buffer_add_text(&longer, "\x1B\x6A\x49\x44");
    *macro = vfd_buffer_bytes(&longer);
    assert_true(vfd_write_config_prepare(job, &both->config));
}

/* Its sectors end in bytes that are not the start of a command, which would give a fault away. */
products *products_new(vfd_job *job)
{
    products *both = products_seeded(job, 2);
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        const vfd_bytes sector = both->image.contents.sectors[i];
        if (sector.size > 0) {
            memset((uint8_t *)sector.data + sector.size - 2, ' ', 2);
        }
    }
    assert_true(vfd_write_config_prepare(job, &both->config));
    return both;
}

void fixture_start(fixture *self, const products *both, const char *faults, int32_t seed)
{
    vfd_faults list = {.seed = seed};
    *self = (fixture){0};
    char *rest = (char *)vfd_format(&self->job, "%s", faults);
    for (const char *fault = strsep(&rest, " "); fault && fault[0]; fault = strsep(&rest, " ")) {
        assert_null(vfd_fault_parse(&self->job, &list, fault));
    }
    self->injector =
        vfd_fault_injector_new(&self->job, VFD_NOWHERE, both->config.link.module, &list);
    self->sim = vfd_fault_injector_sim(self->injector);
    vfd_plan plan;
    assert_true(vfd_plan_write(&self->job, &(vfd_write){.contents = &both->old.contents}, &plan));
    vfd_sim_run(self->sim, &plan);
    assert_true(vfd_sim_is_playing(self->sim));
    uint8_t replies[VFD_RECEIVE_LIMIT];
    while (vfd_sim_read(self->sim, replies, sizeof replies) > 0) {
    }
}

const vfd_step *step_labelled(const vfd_plan *plan, const char *label)
{
    for (size_t i = 0; i < plan->steps.count; i++) {
        if (strcmp(plan->steps.items[i].label, label) == 0) {
            return &plan->steps.items[i];
        }
    }
    fail_msg("no step is labelled '%s'", label);
    return plan->steps.items;
}
