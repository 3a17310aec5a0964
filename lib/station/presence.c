#include "station/presence.h"

#include <string.h>

#include "link/enumerate.h"

enum {
    PROBE_MS = 1000,     /* a module that is silent for this long has been removed */
    PROBES_A_SEARCH = 3, /* at a fixed rate, before the other rates are tried once */
};

bool vfd_presence_can_sense(const vfd_module *module, const char *port)
{
    const vfd_link_kind kind = vfd_port_kind(port);
    return kind == VFD_LINK_USB || (kind == VFD_LINK_SERIAL && module->plan_ops->handshake);
}

/* Nothing is sent over USB, where a module may allow no command before the write. */
static bool is_on_usb(vfd_job *silent, const vfd_presence *presence)
{
    const vfd_link_settings *settings = &presence->config->link;
    vfd_devices all = {0};
    vfd_device_info one;
    if (strchr(presence->port, ':')) {
        return vfd_usb_device_find(silent, presence->port, settings, &one);
    }
    vfd_enumerate_usb(silent, settings, &all);
    return all.count > 0;
}

static void forward_as_warning(void *job, const vfd_message *message)
{
    vfd_message warning = *message;
    warning.severity = VFD_WARNING;
    vfd_message_forward(job, &warning);
}

static bool open_port(vfd_job *job, vfd_job *silent, vfd_presence *presence,
                      const vfd_link_settings *settings, vfd_transfer *transfer)
{
    vfd_interceptor interceptor;
    vfd_intercept_begin(&interceptor, silent, presence->open_failed ? NULL : forward_as_warning,
                        job);
    presence->open_failed =
        !vfd_transfer_open(silent, presence->port, settings, (vfd_progress_callback){0}, transfer);
    vfd_intercept_end(&interceptor);
    return !presence->open_failed;
}

static bool answers_at_another_rate(vfd_job *job, vfd_presence *presence, vfd_transfer *transfer)
{
    const bool is_automatic = presence->config->link.auto_baud;
    const int32_t given = transfer->link.speed.rate;
    if (!is_automatic && ++presence->silent < PROBES_A_SEARCH) {
        return false;
    }
    presence->silent = 0;
    const int32_t rate = vfd_transfer_find_baud(transfer, &presence->config->plan);
    if (rate == given || (rate && is_automatic)) {
        return true;
    }
    if (rate && rate != presence->other_baud) {
        vfd_warning(job, VFD_FILE(presence->port),
                    "a unit answers at %d baud, not at %d, and is not written\n"
                    "Correct its jumpers, or start the station with --baud %d or --baud auto.",
                    rate, given, rate);
    }
    presence->other_baud = rate;
    return false;
}

static bool answers(vfd_job *job, vfd_job *silent, vfd_presence *presence, bool searches)
{
    vfd_link_settings settings = presence->config->link;
    vfd_transfer transfer;
    if (presence->baud) {
        settings.baud = presence->baud;
    }
    if (!open_port(job, silent, presence, &settings, &transfer)) {
        return false;
    }
    bool found = vfd_transfer_probe(&transfer, &presence->config->plan, PROBE_MS);
    if (!found && searches && silent->errors == 0) {
        found = answers_at_another_rate(job, presence, &transfer);
    }
    if (found) {
        presence->baud = transfer.link.speed.rate;
        presence->silent = 0;
        presence->other_baud = 0;
    }
    vfd_transfer_close(&transfer, found);
    return found;
}

bool vfd_presence_sense(vfd_job *job, vfd_presence *presence, bool searches)
{
    vfd_job silent = {0};
    bool found = false;
    if (vfd_port_kind(presence->port) == VFD_LINK_USB) {
        found = is_on_usb(&silent, presence);
    } else {
        found = answers(job, &silent, presence, searches);
    }
    vfd_job_end(&silent);
    return found;
}
