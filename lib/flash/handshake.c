/* The start of a transfer: finding a module that is between commands, and owes no reply. */
#include "flash/exchange.h"

enum {
    RETRY_MS = 500,
    /* Two tries at each baud rate: bytes at a wrong rate may have left half a command behind. */
    RATE_MS = 2 * RETRY_MS,
    SECOND_REPLY_MS = 20,                     /* two replies at 9,600 baud take 15 ms */
    PADDING_SIZE = 16 * VFD_USB_REPORT_BYTES, /* of 00h between two handshakes of a recovery */
    PADDING_TIMEOUT_MS = 10,
};

static const vfd_step *handshake_query(const vfd_plan *plan)
{
    return &plan->steps.items[vfd_plan_handshake_length(plan) - 1];
}

static bool discard(vfd_transfer *transfer, const vfd_plan *plan, int64_t ms, size_t limit)
{
    return vfd_reply_reader_discard(&transfer->reader, handshake_query(plan)->query->pattern, ms,
                                    limit);
}

static bool send_handshake(vfd_transfer *transfer, const vfd_plan *plan, bool discards)
{
    const vfd_step *query = handshake_query(plan);
    for (const vfd_step *step = plan->steps.items; step < query; step++) {
        if (!vfd_transfer_send(transfer, vfd_step_bytes(plan, step), VFD_PART_LAST)) {
            return false;
        }
    }
    if (!vfd_link_drain(&transfer->link) || (discards && !discard(transfer, plan, 0, SIZE_MAX))) {
        return false;
    }
    return vfd_transfer_send(transfer, vfd_step_bytes(plan, query), VFD_PART_QUERY) &&
           vfd_link_drain(&transfer->link);
}

/* A module that has just been attached or switched on may send any bytes. */
static vfd_reply_status wait_through_noise(vfd_transfer *transfer, const vfd_plan *plan, int64_t ms)
{
    const int64_t deadline = vfd_link_now(&transfer->link) + ms;
    for (;;) {
        const vfd_reply_status status = vfd_reply_reader_wait(
            &transfer->reader, handshake_query(plan)->query->pattern, deadline);
        if (status != VFD_REPLY_NOISE) {
            return status;
        }
        if (vfd_link_now(&transfer->link) > deadline) {
            return VFD_REPLY_TIMEOUT;
        }
    }
}

/*
 * The temporary macro of an interrupted write sends replies in pairs until it is stopped. They must
 * not pass for an answer from a module that is taking the handshake as data.
 */
static vfd_reply_status rule_out_macro(vfd_transfer *transfer, const vfd_plan *plan)
{
    const size_t stale = transfer->reader.stale;
    if (!discard(transfer, plan, SECOND_REPLY_MS, 0)) {
        return VFD_REPLY_LINK_FAILED;
    }
    if (transfer->reader.stale > stale &&
        !discard(transfer, plan, VFD_MACRO_GAP_MS, VFD_STALE_LIMIT)) {
        return VFD_REPLY_LINK_FAILED;
    }
    transfer->macro_keeps_replying = transfer->reader.stale - stale > VFD_STALE_LIMIT;
    return transfer->macro_keeps_replying ? VFD_REPLY_TIMEOUT : VFD_REPLY_RECEIVED;
}

static vfd_reply_status repeat_handshake(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    vfd_link *link = &transfer->link;
    transfer->asked_at = vfd_link_now(link);
    vfd_reply_status status = VFD_REPLY_TIMEOUT;
    for (int64_t left = ms, tries = 0; status == VFD_REPLY_TIMEOUT && left > 0; tries++) {
        link->send_timeout_ms = (int32_t)VFD_MAX(left, RETRY_MS);
        if (!send_handshake(transfer, plan, tries == 0)) {
            return VFD_REPLY_LINK_FAILED;
        }
        status = wait_through_noise(transfer, plan, VFD_MIN(left, RETRY_MS));
        if (status == VFD_REPLY_RECEIVED) {
            status = rule_out_macro(transfer, plan);
        }
        left = transfer->asked_at + ms - vfd_link_now(link);
    }
    return status;
}

/* Whether trying another baud rate can help. It cannot while CTS is low. */
static bool has_other_rates(vfd_link *link)
{
    const int32_t *rates = link->settings->module->baud_rates;
    return vfd_link_has_baud_rate(link) && rates && rates[1] && !vfd_link_silence_hint(link, "")[0];
}

static vfd_reply_status try_rate(vfd_transfer *transfer, const vfd_plan *plan, int32_t rate)
{
    if (!vfd_link_set_baud(&transfer->link, rate)) {
        return VFD_REPLY_LINK_FAILED;
    }
    return repeat_handshake(transfer, plan, RATE_MS);
}

static vfd_reply_status search_rates(vfd_transfer *transfer, const vfd_plan *plan)
{
    const int32_t present = transfer->link.speed.rate;
    if (!has_other_rates(&transfer->link)) {
        return VFD_REPLY_TIMEOUT;
    }
    for (const int32_t *rate = transfer->link.settings->module->baud_rates; *rate; rate++) {
        if (*rate == present) {
            continue;
        }
        const vfd_reply_status status = try_rate(transfer, plan, *rate);
        if (status != VFD_REPLY_TIMEOUT) {
            return status;
        }
    }
    return try_rate(transfer, plan, present);
}

int32_t vfd_transfer_find_baud(vfd_transfer *transfer, const vfd_plan *plan)
{
    if (vfd_plan_handshake_length(plan) == 0 ||
        search_rates(transfer, plan) != VFD_REPLY_RECEIVED) {
        return 0;
    }
    return transfer->link.speed.rate;
}

/* Each rate is tried once more after the handshake's timeout, which outlasts a restart. */
static vfd_reply_status connect_at_any_rate(vfd_transfer *transfer, const vfd_plan *plan)
{
    const int64_t deadline = vfd_link_now(&transfer->link) + handshake_query(plan)->ms + RATE_MS;
    vfd_reply_status status = repeat_handshake(transfer, plan, RATE_MS);
    while (status == VFD_REPLY_TIMEOUT && vfd_link_now(&transfer->link) < deadline) {
        if (has_other_rates(&transfer->link)) {
            status = search_rates(transfer, plan);
        } else {
            status = repeat_handshake(transfer, plan, RATE_MS);
        }
    }
    return status;
}

static int32_t longest_wait(const vfd_plan *plan)
{
    int32_t ms = 0;
    for (size_t i = 0; i < plan->steps.count; i++) {
        ms = VFD_MAX(ms, plan->steps.items[i].ms);
    }
    return ms;
}

/* Completes the longest possible command with 00h, which is ignored once the command is whole. */
static vfd_reply_status send_padding(vfd_transfer *transfer, const vfd_plan *plan)
{
    static const uint8_t zeros[PADDING_SIZE];
    vfd_link *link = &transfer->link;
    link->send_timeout_ms = longest_wait(plan);
    transfer->unit_modified = true;
    transfer->recovered = true;
    transfer->label = "recovering";
    vfd_transfer_expect(transfer,
                        vfd_estimate_bytes_us(VFD_SECTOR_SIZE + PADDING_SIZE, &link->speed));
    for (size_t sent = 0; sent < VFD_SECTOR_SIZE + VFD_HEAD_LIMIT; sent += PADDING_SIZE) {
        if (!vfd_transfer_send(transfer, (vfd_bytes){zeros, PADDING_SIZE}, VFD_PART_LAST) ||
            !send_handshake(transfer, plan, false)) {
            return VFD_REPLY_LINK_FAILED;
        }
        const vfd_reply_status status = wait_through_noise(transfer, plan, PADDING_TIMEOUT_MS);
        /* While a macro sends replies, they do not show that the padding was enough. */
        if (status == VFD_REPLY_LINK_FAILED ||
            (status == VFD_REPLY_RECEIVED && !transfer->macro_keeps_replying)) {
            return status;
        }
    }
    return wait_through_noise(transfer, plan,
                              vfd_transfer_backlog_ms(transfer) + handshake_query(plan)->ms);
}

/* The handshakes that are still in transit are answered first; then a new one starts. */
static vfd_reply_status resync(vfd_transfer *transfer, const vfd_plan *plan)
{
    const vfd_reply_status status = send_padding(transfer, plan);
    if (status != VFD_REPLY_RECEIVED) {
        return status;
    }
    const int64_t gap =
        vfd_estimate_bytes_us(PADDING_SIZE, &transfer->link.speed) / 1000 + RETRY_MS;
    if (!discard(transfer, plan, gap, SIZE_MAX)) {
        return VFD_REPLY_LINK_FAILED;
    }
    return repeat_handshake(transfer, plan, handshake_query(plan)->ms);
}

/* A silent module does not show its rate, so each is tried in turn. */
static vfd_reply_status resync_at_any_rate(vfd_transfer *transfer, const vfd_plan *plan)
{
    vfd_link *link = &transfer->link;
    const int32_t first = link->speed.rate;
    vfd_reply_status status = resync(transfer, plan);
    if (!link->settings->auto_baud || !has_other_rates(link)) {
        return status;
    }
    for (const int32_t *rate = link->settings->module->baud_rates;
         *rate && status == VFD_REPLY_TIMEOUT; rate++) {
        if (*rate == first) {
            continue;
        }
        if (!vfd_link_set_baud(link, *rate)) {
            return VFD_REPLY_LINK_FAILED;
        }
        status = resync(transfer, plan);
    }
    return status;
}

static bool report_no_reply(vfd_transfer *transfer)
{
    vfd_link *link = &transfer->link;
    const size_t noise = transfer->reader.noise + transfer->reader.size;
    const char *hint = link->no_reply_hint;
    const char *detail = "";
    const char *recovery = "";
    if (link->settings->auto_baud && has_other_rates(link)) {
        detail = " at any baud rate";
        hint = "Check the cable, and that the parity jumpers agree with --parity.";
    } else if (noise > 0) {
        detail = vfd_format(link->job, ", but %zu other bytes came", noise);
    }
    if (!transfer->unit_modified && link->settings->module->plan_ops->write) {
        recovery = "; after an interrupted write, `write --recover` also helps";
    }
    return vfd_link_error(link,
                          "the module does not answer%s\n%s Then switch the module off and on%s.",
                          detail, vfd_link_silence_hint(link, hint), recovery);
}

/* Reports a module that is silent at the given rate, and names the rate at which it answers. */
static bool report_silence(vfd_transfer *transfer, const vfd_plan *plan)
{
    vfd_link *link = &transfer->link;
    const int32_t given = link->speed.rate;
    vfd_reply_status status = VFD_REPLY_TIMEOUT;
    if (!link->settings->auto_baud) {
        status = search_rates(transfer, plan);
    }
    if (status == VFD_REPLY_LINK_FAILED) {
        return false;
    }
    if (status == VFD_REPLY_RECEIVED && link->speed.rate != given) {
        return vfd_link_error(link,
                              "the module does not answer at %d baud, but it answers at %d\n"
                              "Add --baud %d, or --baud auto.",
                              given, link->speed.rate, link->speed.rate);
    }
    return report_no_reply(transfer);
}

static bool await_module(vfd_transfer *transfer, const vfd_plan *plan, bool recover)
{
    vfd_reply_status status = VFD_REPLY_TIMEOUT;
    if (transfer->link.settings->auto_baud && has_other_rates(&transfer->link)) {
        status = connect_at_any_rate(transfer, plan);
    } else {
        status = repeat_handshake(transfer, plan, handshake_query(plan)->ms);
    }
    if (status == VFD_REPLY_TIMEOUT && recover) {
        status = resync_at_any_rate(transfer, plan);
    }
    if (status == VFD_REPLY_TIMEOUT) {
        return report_silence(transfer, plan);
    }
    return status == VFD_REPLY_RECEIVED;
}

bool vfd_transfer_handshake(vfd_transfer *transfer, const vfd_plan *plan, bool recover)
{
    const size_t length = vfd_plan_handshake_length(plan);
    if (recover && !(length > 0 && transfer->link.carries_answers) && !transfer->link.dry_run) {
        vfd_note(transfer->link.job, VFD_FILE(transfer->link.port),
                 "--recover does nothing where the module cannot answer\n"
                 "After an interrupted write, switch the module off and on first.");
    }
    if (length == 0) {
        return true;
    }
    const vfd_step *query = handshake_query(plan);
    transfer->label = query->label;
    if (!transfer->link.carries_answers) {
        transfer->link.send_timeout_ms = query->ms;
        return send_handshake(transfer, plan, false);
    }
    if (!await_module(transfer, plan, recover) || !vfd_transfer_accept(transfer, query->query)) {
        return false;
    }
    /*
     * That may have been a macro's own reply, or the first of several to repeated handshakes. The
     * others are discarded here, or after the same query if that comes next.
     */
    if (length < plan->steps.count && query[1].query == query->query) {
        return true;
    }
    return discard(transfer, plan, vfd_transfer_silence_ms(transfer, transfer->asked_at), SIZE_MAX);
}

bool vfd_transfer_probe(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    return vfd_plan_handshake_length(plan) > 0 &&
           repeat_handshake(transfer, plan, ms) == VFD_REPLY_RECEIVED;
}
