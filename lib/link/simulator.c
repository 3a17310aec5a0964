/* sim:STATEFILE, a module that is switched on for one run, with a virtual clock. */
#include "link/backend.h"
#include "sim/fault_injector.h"
#include "sim/state_file.h"

enum { STEP_MS = 10 };

typedef struct {
    vfd_fault_injector *injector;
    vfd_state_file file;
    bool loaded; /* a file that was refused must stay as it is */
    int64_t now;
} simulator_state;

static bool open_simulated(vfd_link *link, const char *path)
{
    const vfd_link_settings *settings = link->settings;
    simulator_state *state = link->state = vfd_alloc(link->job, 1, sizeof *state);
    if (!state) {
        return false;
    }
    link->carries_answers = true;
    link->no_reply_hint = "Remove the simulated fault.";
    state->injector = vfd_fault_injector_new(link->job, VFD_FILE(link->port), settings->module,
                                             &settings->faults);
    if (!state->injector) {
        return false;
    }
    state->loaded =
        vfd_state_open(link->job, vfd_fault_injector_sim(state->injector), path, &state->file);
    return state->loaded;
}

static int64_t now(const vfd_link *link)
{
    return ((const simulator_state *)link->state)->now;
}

static void sleep_simulated(vfd_link *link, int32_t ms)
{
    simulator_state *state = link->state;
    state->now += ms;
    vfd_fault_injector_advance(state->injector, ms);
}

static bool send_simulated(vfd_link *link, vfd_bytes bytes, vfd_part part)
{
    (void)part;
    simulator_state *state = link->state;
    for (int64_t moved_at = state->now;; sleep_simulated(link, STEP_MS)) {
        const size_t size = vfd_fault_injector_feed(state->injector, bytes);
        bytes = (vfd_bytes){bytes.data + size, bytes.size - size};
        if (size > 0) {
            moved_at = state->now;
        }
        if (bytes.size == 0) {
            return true;
        }
        if (state->now - moved_at > link->send_timeout_ms) {
            return vfd_link_report_stall(link, state->now - moved_at);
        }
    }
}

static bool receive(vfd_link *link, int32_t ms, uint8_t *bytes, size_t *size)
{
    simulator_state *state = link->state;
    const int64_t deadline = state->now + ms;
    while ((*size = vfd_fault_injector_read(state->injector, bytes, VFD_RECEIVE_LIMIT)) == 0 &&
           state->now < deadline) {
        sleep_simulated(link, (int32_t)VFD_MIN(deadline - state->now, STEP_MS));
    }
    return true;
}

static bool close_simulated(vfd_link *link, bool ok)
{
    (void)ok;
    simulator_state *state = link->state;
    if (!state || !state->loaded) {
        return false;
    }
    return vfd_state_close(&state->file);
}

const vfd_link_ops vfd_sim_link = {.prefix = "sim",
                                   .open = open_simulated,
                                   .send = send_simulated,
                                   .close = close_simulated,
                                   .receive = receive,
                                   .now = now,
                                   .sleep = sleep_simulated};
