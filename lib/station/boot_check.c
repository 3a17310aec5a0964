#include "station/boot_check.h"

#include <poll.h>

#include "base/clock.h"

enum { REOPEN_MS = 200 };

bool vfd_boot_can_check(const vfd_transfer *transfer, const vfd_plan *plan)
{
    return transfer->link.carries_answers && vfd_plan_handshake_length(plan) > 0;
}

void vfd_boot_settle(vfd_transfer *transfer, int32_t ms)
{
    vfd_link *link = &transfer->link;
    const int64_t end = vfd_link_now(link) + ms;
    while (vfd_link_now(link) < end && !vfd_link_is_cancelled(link->settings)) {
        vfd_link_sleep(link, (int32_t)VFD_MIN(VFD_MAX(end - vfd_link_now(link), 0), VFD_TICK_MS));
    }
}

static int32_t timeout_of(const vfd_plan *plan)
{
    return plan->steps.items[vfd_plan_handshake_length(plan) - 1].ms;
}

static bool answers(vfd_transfer *transfer, const vfd_plan *plan)
{
    return vfd_transfer_probe(transfer, plan, timeout_of(plan)) && vfd_transfer_run(transfer, plan);
}

/* A module may leave the bus while it restarts, and come back as a new device in its socket. */
static bool answers_on_usb(const char *port, const vfd_link_settings *settings,
                           const vfd_plan *plan)
{
    const int64_t deadline = vfd_clock_ms() + timeout_of(plan);
    for (;;) {
        vfd_job silent = {0};
        vfd_transfer transfer;
        bool ok = vfd_transfer_open(&silent, port, settings, (vfd_progress_callback){0}, &transfer);
        if (ok) {
            ok = vfd_result_is_complete(vfd_transfer_close(&transfer, answers(&transfer, plan)));
        }
        vfd_job_end(&silent);
        if (ok || vfd_clock_ms() >= deadline) {
            return ok;
        }
        poll(NULL, 0, REOPEN_MS);
    }
}

static vfd_result report_dead(const vfd_link *link)
{
    vfd_link_error(link, "the module does not answer after its restart\n"
                         "Check its power and the cable, and write it again. If it only needs "
                         "more time, raise --settle.");
    return VFD_RESULT_BROKE_OFF;
}

vfd_result vfd_boot_check_and_close(vfd_transfer *transfer, const vfd_plan *plan)
{
    vfd_link *link = &transfer->link;
    const vfd_result written = transfer->best;
    if (!vfd_boot_can_check(transfer, plan)) {
        return vfd_transfer_close(transfer, true);
    }
    if (link->speed.kind == VFD_LINK_USB) {
        const vfd_result result = vfd_transfer_close(transfer, true);
        return answers_on_usb(link->port, link->settings, plan) ? result : report_dead(link);
    }
    link->tick = NULL;
    const bool alive = answers(transfer, plan);
    transfer->best = written;
    const vfd_result result = vfd_transfer_close(transfer, alive);
    return alive ? result : report_dead(link);
}
