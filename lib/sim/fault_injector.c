#include "sim/fault_injector.h"

#include <string.h>

enum { QUEUE_LIMIT = 1024, TOLD_LIMIT = 20, ANSWER_LIMIT = 64 };

#define UNTIL_HANG_UP INT64_MAX

typedef struct {
    vfd_fault fault;
    int64_t at; /* -1 once it has struck */
} armed_fault;

typedef struct {
    int64_t due;
    uint8_t byte;
} queued_byte;

struct vfd_rig {
    vfd_job *job;
    vfd_place place;
    const vfd_module *module;
    vfd_sim *sim;
    vfd_strings told;

    VFD_LIST(armed_fault) faults;
    uint64_t random;
    int64_t now, fed;
    int64_t deaf_until, busy_until;
    int32_t late_ms, erase_ms;
    bool drop, flip, garble; /* the next byte, or answer */

    uint8_t head[VFD_HEAD_LIMIT]; /* of the command that is arriving */
    size_t head_size;
    queued_byte queue[QUEUE_LIMIT]; /* on their way to the host, in order of arrival */
    size_t queued;
};

/* SplitMix64, whose first numbers differ well between neighbouring seeds. */
static uint64_t next_random(vfd_rig *rig, uint64_t limit)
{
    uint64_t z = rig->random += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return (z ^ z >> 31) % limit;
}

static uint8_t random_bit(vfd_rig *rig)
{
    return (uint8_t)(1U << next_random(rig, 8));
}

static void tell(void *context, vfd_finding finding, const char *text, const char *remedy)
{
    vfd_rig *rig = context;
    bool is_news = (finding == VFD_FINDING_FORBIDDEN || finding == VFD_FINDING_HARMFUL) &&
                   rig->told.count < TOLD_LIMIT;
    for (size_t i = 0; is_news && i < rig->told.count; i++) {
        is_news = strcmp(rig->told.items[i], text) != 0;
    }
    if (!is_news || !VFD_APPEND(rig->job, &rig->told, vfd_format(rig->job, "%s", text))) {
        return;
    }
    vfd_warning(rig->job, rig->place, "%s\n%s", text, remedy);
    if (rig->told.count == TOLD_LIMIT) {
        vfd_note(rig->job, rig->place, "further findings of the simulator are not shown");
    }
}

vfd_rig *vfd_rig_new(vfd_job *job, vfd_place place, const vfd_module *module,
                     const vfd_faults *faults)
{
    vfd_rig *rig = vfd_alloc(job, 1, sizeof *rig);
    if (!rig) {
        return NULL;
    }
    *rig = (vfd_rig){job, place, module, .random = (uint64_t)faults->seed};
    for (size_t i = 0; i < faults->list.count; i++) {
        const vfd_fault fault = faults->list.items[i];
        const uint64_t offset = next_random(rig, (uint64_t)(fault.last - fault.first) + 1);
        (void)VFD_APPEND(job, &rig->faults, (armed_fault){fault, fault.first + (int64_t)offset});
    }
    rig->sim = vfd_sim_new(job, module, (vfd_sim_hooks){.report = tell, .context = rig});
    return rig->sim ? rig : NULL;
}

vfd_sim *vfd_rig_sim(vfd_rig *rig)
{
    return rig->sim;
}

static void enqueue(vfd_rig *rig, const uint8_t *bytes, size_t size, int64_t due)
{
    for (size_t i = 0; i < size && rig->queued < QUEUE_LIMIT; i++) {
        size_t at = rig->queued++;
        for (; at > 0 && rig->queue[at - 1].due > due; at--) {
            rig->queue[at] = rig->queue[at - 1];
        }
        rig->queue[at] = (queued_byte){due, bytes[i]};
    }
}

static void collect_answers(vfd_rig *rig)
{
    uint8_t answer[ANSWER_LIMIT];
    for (size_t size; (size = vfd_sim_read(rig->sim, answer, sizeof answer)) > 0;) {
        if (rig->garble) {
            answer[next_random(rig, size)] ^= random_bit(rig);
            rig->garble = false;
        }
        if (rig->now >= rig->deaf_until) {
            enqueue(rig, answer, size, rig->now + rig->late_ms);
        }
    }
}

/* The answer that another module of this model gives to a greeting. */
static void add_stale_answer(vfd_rig *rig, int64_t due)
{
    vfd_job scratch = {0};
    vfd_plan plan;
    vfd_sim *twin = vfd_sim_new(&scratch, rig->module, (vfd_sim_hooks){0});
    if (twin && vfd_plan_probe(&scratch, rig->module, &plan)) {
        uint8_t answer[ANSWER_LIMIT];
        size_t size = 0;
        for (size_t i = 0; size == 0 && i < plan.steps.count; i++) {
            vfd_sim_feed(twin, vfd_step_bytes(&plan, &plan.steps.items[i]));
            size = vfd_sim_read(twin, answer, sizeof answer);
        }
        enqueue(rig, answer, size, due);
    }
    vfd_job_end(&scratch);
}

static void strike(vfd_rig *rig, const vfd_fault *fault)
{
    const int64_t until = fault->ms ? rig->now + fault->ms : UNTIL_HANG_UP;
    switch (fault->kind) {
    case VFD_FAULT_POWER:
        vfd_rig_power_cycle(rig);
        rig->deaf_until = until;
        break;
    case VFD_FAULT_CUT:
        rig->deaf_until = until;
        break;
    case VFD_FAULT_STALL:
        rig->busy_until = until;
        break;
    case VFD_FAULT_DROP:
        rig->drop = true;
        break;
    case VFD_FAULT_FLIP:
        rig->flip = true;
        break;
    case VFD_FAULT_STALE:
        add_stale_answer(rig, rig->now + fault->ms);
        break;
    case VFD_FAULT_GARBLE:
        rig->garble = true;
        break;
    case VFD_FAULT_LATE:
        rig->late_ms = fault->ms;
        break;
    case VFD_FAULT_SLOW_ERASE:
        rig->erase_ms = fault->ms;
        break;
    }
}

/* Sets off the faults of the next byte, and gives how many of `size` bytes can then go as one. */
static size_t strike_due(vfd_rig *rig, size_t size)
{
    for (size_t i = 0; i < rig->faults.count; i++) {
        armed_fault *armed = &rig->faults.items[i];
        if (armed->at == rig->fed) {
            armed->at = -1;
            strike(rig, &armed->fault);
        } else if (armed->at > rig->fed) {
            size = VFD_MIN(size, (size_t)(armed->at - rig->fed));
        }
    }
    return rig->drop || rig->flip || rig->erase_ms ? 1 : size;
}

/* An erase is a command that changes FROM and brings no data. */
static void time_erases(vfd_rig *rig, uint8_t byte)
{
    if (rig->head_size < sizeof rig->head) {
        rig->head[rig->head_size++] = byte;
    }
    if (vfd_sim_is_mid_command(rig->sim)) {
        return;
    }
    const vfd_call call = vfd_command_decode(rig->module, (vfd_bytes){rig->head, rig->head_size});
    if (call.status == VFD_CALL_VALID && call.command->traits & VFD_CHANGES_FROM &&
        call.command->payload == VFD_PAYLOAD_NONE) {
        rig->busy_until = rig->now + rig->erase_ms;
    }
    rig->head_size = 0;
}

static void deliver(vfd_rig *rig, vfd_bytes bytes)
{
    const uint8_t first = bytes.data[0] ^ (rig->flip ? random_bit(rig) : 0);
    if (!rig->drop && rig->now >= rig->deaf_until) {
        vfd_sim_feed(rig->sim, rig->flip ? (vfd_bytes){&first, 1} : bytes);
        collect_answers(rig);
        if (rig->erase_ms) {
            time_erases(rig, first);
        }
    }
    rig->drop = false;
    rig->flip = false;
}

size_t vfd_rig_feed(vfd_rig *rig, vfd_bytes bytes)
{
    size_t done = 0;
    while (done < bytes.size) {
        const size_t size = strike_due(rig, bytes.size - done);
        if (rig->now < rig->busy_until) {
            break;
        }
        deliver(rig, (vfd_bytes){bytes.data + done, size});
        rig->fed += (int64_t)size;
        done += size;
    }
    return done;
}

size_t vfd_rig_read(vfd_rig *rig, uint8_t *bytes, size_t size)
{
    size_t count = 0;
    for (; count < VFD_MIN(size, rig->queued) && rig->queue[count].due <= rig->now; count++) {
        bytes[count] = rig->queue[count].byte;
    }
    rig->queued -= count;
    memmove(rig->queue, rig->queue + count, rig->queued * sizeof *rig->queue);
    return count;
}

void vfd_rig_advance(vfd_rig *rig, int64_t ms)
{
    rig->now += ms;
    vfd_sim_advance(rig->sim, ms);
    collect_answers(rig);
}

void vfd_rig_hang_up(vfd_rig *rig)
{
    rig->deaf_until = rig->deaf_until == UNTIL_HANG_UP ? 0 : rig->deaf_until;
    rig->busy_until = rig->busy_until == UNTIL_HANG_UP ? 0 : rig->busy_until;
    while (rig->told.count > 0) {
        vfd_release(rig->job, (void *)rig->told.items[--rig->told.count]);
    }
}

void vfd_rig_power_cycle(vfd_rig *rig)
{
    vfd_sim_power_cycle(rig->sim);
    rig->queued = 0;
    rig->head_size = 0;
    rig->deaf_until = 0;
    rig->busy_until = 0;
}
