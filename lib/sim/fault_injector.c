#include "sim/fault_injector.h"

#include <string.h>

enum { QUEUE_LIMIT = 1024, REPORTED_LIMIT = 20, ANSWER_LIMIT = 64 };

#define UNTIL_HANG_UP INT64_MAX

typedef struct {
    vfd_fault fault;
    int64_t at; /* -1 once it has occurred */
} armed_fault;

typedef struct {
    int64_t due;
    uint8_t byte;
} queued_byte;

struct vfd_fault_injector {
    vfd_job *job;
    vfd_location location;
    const vfd_module *module;
    vfd_sim *sim;
    vfd_strings reported;

    VFD_LIST(armed_fault) faults;
    uint64_t random;
    int64_t now, fed;
    int64_t disconnected_until, busy_until;
    int32_t late_ms, erase_ms;
    bool drop, flip, garble; /* the next byte, or answer */

    uint8_t head[VFD_HEAD_LIMIT]; /* of the command that is arriving */
    size_t head_size;
    queued_byte queue[QUEUE_LIMIT]; /* on their way to the host, in order of arrival */
    size_t queued;
};

/* SplitMix64, whose first numbers differ well between neighbouring seeds. */
static uint64_t next_random(vfd_fault_injector *injector, uint64_t limit)
{
    uint64_t z = injector->random += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return (z ^ z >> 31) % limit;
}

static uint8_t random_bit(vfd_fault_injector *injector)
{
    return (uint8_t)(1U << next_random(injector, 8));
}

static void report_finding(void *context, vfd_finding finding, const char *text, const char *hint)
{
    vfd_fault_injector *injector = context;
    bool is_new = (finding == VFD_FINDING_FORBIDDEN || finding == VFD_FINDING_HARMFUL) &&
                  injector->reported.count < REPORTED_LIMIT;
    for (size_t i = 0; is_new && i < injector->reported.count; i++) {
        is_new = strcmp(injector->reported.items[i], text) != 0;
    }
    if (!is_new ||
        !VFD_APPEND(injector->job, &injector->reported, vfd_format(injector->job, "%s", text))) {
        return;
    }
    vfd_warning(injector->job, injector->location, "%s\n%s", text, hint);
    if (injector->reported.count == REPORTED_LIMIT) {
        vfd_note(injector->job, injector->location,
                 "further findings of the simulator are not shown");
    }
}

vfd_fault_injector *vfd_fault_injector_new(vfd_job *job, vfd_location location,
                                           const vfd_module *module, const vfd_faults *faults)
{
    vfd_fault_injector *injector = vfd_alloc(job, 1, sizeof *injector);
    if (!injector) {
        return NULL;
    }
    *injector = (vfd_fault_injector){job, location, module, .random = (uint64_t)faults->seed};
    for (size_t i = 0; i < faults->list.count; i++) {
        const vfd_fault fault = faults->list.items[i];
        const uint64_t offset = next_random(injector, (uint64_t)(fault.last - fault.first) + 1);
        (void)VFD_APPEND(job, &injector->faults,
                         (armed_fault){fault, fault.first + (int64_t)offset});
    }
    injector->sim =
        vfd_sim_new(job, module, (vfd_sim_hooks){.report = report_finding, .context = injector});
    return injector->sim ? injector : NULL;
}

vfd_sim *vfd_fault_injector_sim(vfd_fault_injector *injector)
{
    return injector->sim;
}

static void enqueue(vfd_fault_injector *injector, const uint8_t *bytes, size_t size, int64_t due)
{
    for (size_t i = 0; i < size && injector->queued < QUEUE_LIMIT; i++) {
        size_t at = injector->queued++;
        for (; at > 0 && injector->queue[at - 1].due > due; at--) {
            injector->queue[at] = injector->queue[at - 1];
        }
        injector->queue[at] = (queued_byte){due, bytes[i]};
    }
}

static void collect_answers(vfd_fault_injector *injector)
{
    uint8_t answer[ANSWER_LIMIT];
    for (size_t size; (size = vfd_sim_read(injector->sim, answer, sizeof answer)) > 0;) {
        if (injector->garble) {
            answer[next_random(injector, size)] ^= random_bit(injector);
            injector->garble = false;
        }
        if (injector->now >= injector->disconnected_until) {
            enqueue(injector, answer, size, injector->now + injector->late_ms);
        }
    }
}

/* The answer that another module of this model gives to a handshake. */
static void add_stale_answer(vfd_fault_injector *injector, int64_t due)
{
    vfd_job scratch = {0};
    vfd_plan plan;
    vfd_sim *other = vfd_sim_new(&scratch, injector->module, (vfd_sim_hooks){0});
    if (other && vfd_plan_probe(&scratch, injector->module, &plan)) {
        uint8_t answer[ANSWER_LIMIT];
        size_t size = 0;
        for (size_t i = 0; size == 0 && i < plan.steps.count; i++) {
            vfd_sim_feed(other, vfd_step_bytes(&plan, &plan.steps.items[i]));
            size = vfd_sim_read(other, answer, sizeof answer);
        }
        enqueue(injector, answer, size, due);
    }
    vfd_job_end(&scratch);
}

static void add_noise(vfd_fault_injector *injector)
{
    const uint8_t byte = (uint8_t)next_random(injector, UINT8_MAX + 1);
    vfd_sim_feed(injector->sim, (vfd_bytes){&byte, 1});
}

static void inject(vfd_fault_injector *injector, const vfd_fault *fault)
{
    const int64_t until = fault->ms ? injector->now + fault->ms : UNTIL_HANG_UP;
    switch (fault->kind) {
    case VFD_FAULT_POWER:
        vfd_fault_injector_power_cycle(injector);
        injector->disconnected_until = until;
        break;
    case VFD_FAULT_RESTART:
        vfd_fault_injector_power_cycle(injector);
        injector->disconnected_until = injector->now + fault->ms;
        break;
    case VFD_FAULT_NOISE:
        add_noise(injector);
        break;
    case VFD_FAULT_MACRO_HEARS:
        vfd_sim_execute_during_macro(injector->sim);
        break;
    case VFD_FAULT_CUT:
        injector->disconnected_until = until;
        break;
    case VFD_FAULT_STALL:
        injector->busy_until = until;
        break;
    case VFD_FAULT_DROP:
        injector->drop = true;
        break;
    case VFD_FAULT_FLIP:
        injector->flip = true;
        break;
    case VFD_FAULT_STALE:
        add_stale_answer(injector, injector->now + fault->ms);
        break;
    case VFD_FAULT_GARBLE:
        injector->garble = true;
        break;
    case VFD_FAULT_LATE:
        injector->late_ms = fault->ms;
        break;
    case VFD_FAULT_SLOW_ERASE:
        injector->erase_ms = fault->ms;
        break;
    }
}

/* Injects the faults of the next byte, and gives how many of `size` bytes can then go as one. */
static size_t inject_due_faults(vfd_fault_injector *injector, size_t size)
{
    for (size_t i = 0; i < injector->faults.count; i++) {
        armed_fault *armed = &injector->faults.items[i];
        if (armed->at == injector->fed) {
            armed->at = -1;
            inject(injector, &armed->fault);
        } else if (armed->at > injector->fed) {
            size = VFD_MIN(size, (size_t)(armed->at - injector->fed));
        }
    }
    if (injector->drop || injector->flip || injector->erase_ms) {
        return 1;
    }
    return size;
}

/* An erase is a command that changes FROM and brings no data. */
static void time_erases(vfd_fault_injector *injector, uint8_t byte)
{
    if (injector->head_size < sizeof injector->head) {
        injector->head[injector->head_size++] = byte;
    }
    if (vfd_sim_is_mid_command(injector->sim)) {
        return;
    }
    const vfd_call call =
        vfd_command_decode(injector->module, (vfd_bytes){injector->head, injector->head_size});
    if (call.status == VFD_CALL_VALID && call.command->traits & VFD_CHANGES_FROM &&
        call.command->payload == VFD_PAYLOAD_NONE) {
        injector->busy_until = injector->now + injector->erase_ms;
    }
    injector->head_size = 0;
}

static void deliver(vfd_fault_injector *injector, vfd_bytes bytes)
{
    uint8_t first = bytes.data[0];
    if (injector->flip) {
        first ^= random_bit(injector);
        bytes = (vfd_bytes){&first, 1};
    }
    if (!injector->drop && injector->now >= injector->disconnected_until) {
        vfd_sim_feed(injector->sim, bytes);
        collect_answers(injector);
        if (injector->erase_ms) {
            time_erases(injector, first);
        }
    }
    injector->drop = false;
    injector->flip = false;
}

size_t vfd_fault_injector_feed(vfd_fault_injector *injector, vfd_bytes bytes)
{
    size_t done = 0;
    while (done < bytes.size) {
        const size_t size = inject_due_faults(injector, bytes.size - done);
        if (injector->now < injector->busy_until) {
            break;
        }
        deliver(injector, (vfd_bytes){bytes.data + done, size});
        injector->fed += (int64_t)size;
        done += size;
    }
    return done;
}

size_t vfd_fault_injector_read(vfd_fault_injector *injector, uint8_t *bytes, size_t size)
{
    size_t count = 0;
    for (; count < VFD_MIN(size, injector->queued) && injector->queue[count].due <= injector->now;
         count++) {
        bytes[count] = injector->queue[count].byte;
    }
    injector->queued -= count;
    memmove(injector->queue, injector->queue + count, injector->queued * sizeof *injector->queue);
    return count;
}

void vfd_fault_injector_advance(vfd_fault_injector *injector, int64_t ms)
{
    injector->now += ms;
    vfd_sim_advance(injector->sim, ms);
    collect_answers(injector);
}

void vfd_fault_injector_hang_up(vfd_fault_injector *injector)
{
    if (injector->disconnected_until == UNTIL_HANG_UP) {
        injector->disconnected_until = 0;
    }
    if (injector->busy_until == UNTIL_HANG_UP) {
        injector->busy_until = 0;
    }
    while (injector->reported.count > 0) {
        vfd_release(injector->job, (void *)injector->reported.items[--injector->reported.count]);
    }
}

void vfd_fault_injector_power_cycle(vfd_fault_injector *injector)
{
    vfd_sim_power_cycle(injector->sim);
    injector->queued = 0;
    injector->head_size = 0;
    injector->disconnected_until = 0;
    injector->busy_until = 0;
}
