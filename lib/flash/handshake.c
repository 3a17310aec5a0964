/* The start of a transfer: finding a module that is between commands, with no answer still owed. */
#include "flash/exchange.h"

enum {
    RETRY_MS = 500,
    PADDING_SIZE = 16 * VFD_USB_REPORT_BYTES, /* of 00h between two handshakes of a recovery */
    PADDING_TIMEOUT_MS = 10,
};

static const vfd_step *handshake_query(const vfd_plan *plan)
{
    return &plan->steps.items[vfd_plan_handshake_length(plan) - 1];
}

static bool send_handshake(vfd_transfer *transfer, const vfd_plan *plan, bool discards)
{
    const vfd_step *question = handshake_query(plan);
    bool ok = true;
    for (const vfd_step *step = plan->steps.items; ok && step < question; step++) {
        ok = vfd_transfer_send(transfer, vfd_step_bytes(plan, step), VFD_PART_LAST);
    }
    return ok && vfd_link_drain(&transfer->link) &&
           (!discards ||
            vfd_reply_reader_discard(&transfer->reader, question->query->pattern, 0)) &&
           vfd_transfer_send(transfer, vfd_step_bytes(plan, question), VFD_PART_LAST) &&
           vfd_link_drain(&transfer->link);
}

/* A module that has just been plugged in or switched on may put anything on the line. */
static vfd_reply_status wait_through_noise(vfd_transfer *transfer, const vfd_plan *plan, int64_t ms)
{
    const int64_t deadline = vfd_link_now(&transfer->link) + ms;
    vfd_reply_status status = VFD_REPLY_NOISE;
    do {
        status = vfd_reply_reader_wait(&transfer->reader, handshake_query(plan)->query->pattern,
                                       deadline);
    } while (status == VFD_REPLY_NOISE && vfd_link_now(&transfer->link) <= deadline);
    return status == VFD_REPLY_NOISE ? VFD_REPLY_TIMEOUT : status;
}

static vfd_reply_status call(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    vfd_link *link = &transfer->link;
    transfer->asked_at = vfd_link_now(link);
    vfd_reply_status status = VFD_REPLY_TIMEOUT;
    for (int64_t left = ms, tries = 0; status == VFD_REPLY_TIMEOUT && left > 0; tries++) {
        link->send_timeout_ms = (int32_t)VFD_MAX(left, RETRY_MS);
        status = send_handshake(transfer, plan, tries == 0)
                     ? wait_through_noise(transfer, plan, VFD_MIN(left, RETRY_MS))
                     : VFD_REPLY_LINK_FAILED;
        left = transfer->asked_at + ms - vfd_link_now(link);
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

/* Completes the longest command there is with 00h, which is ignored once the command is whole. */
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
    vfd_reply_status status = VFD_REPLY_TIMEOUT;
    for (size_t fed = 0; status == VFD_REPLY_TIMEOUT && fed < VFD_SECTOR_SIZE + VFD_HEAD_LIMIT;
         fed += PADDING_SIZE) {
        status = vfd_transfer_send(transfer, (vfd_bytes){zeros, PADDING_SIZE}, VFD_PART_LAST) &&
                         send_handshake(transfer, plan, false)
                     ? wait_through_noise(transfer, plan, PADDING_TIMEOUT_MS)
                     : VFD_REPLY_LINK_FAILED;
    }
    if (status != VFD_REPLY_TIMEOUT) {
        return status;
    }
    const int64_t backlog = link->ops->backlog_ms ? link->ops->backlog_ms(link) : 0;
    return wait_through_noise(transfer, plan, backlog + handshake_query(plan)->ms);
}

/* The handshakes that are still on their way are answered first; then it starts afresh. */
static vfd_reply_status resync(vfd_transfer *transfer, const vfd_plan *plan)
{
    const vfd_step *question = handshake_query(plan);
    const vfd_reply_status status = send_padding(transfer, plan);
    if (status != VFD_REPLY_RECEIVED) {
        return status;
    }
    const int64_t gap =
        vfd_estimate_bytes_us(PADDING_SIZE, &transfer->link.speed) / 1000 + RETRY_MS;
    return vfd_reply_reader_discard(&transfer->reader, question->query->pattern, gap)
               ? call(transfer, plan, question->ms)
               : VFD_REPLY_LINK_FAILED;
}

static bool report_no_reply(vfd_transfer *transfer)
{
    vfd_link *link = &transfer->link;
    const size_t noise = transfer->reader.noise + transfer->reader.size;
    return vfd_link_error(
        link, "%s\n%s Then switch the module off and on%s.",
        noise ? vfd_format(link->job, "the module does not answer, but %zu other bytes came", noise)
              : "the module does not answer",
        link->no_reply_hint,
        transfer->unit_modified ? ""
                                : "; after a write that was cut off, `write --recover` also helps");
}

bool vfd_transfer_handshake(vfd_transfer *transfer, const vfd_plan *plan, bool recover)
{
    const bool can_answer = vfd_plan_handshake_length(plan) > 0 && transfer->link.carries_answers;
    if (recover && !can_answer && !transfer->link.dry_run) {
        vfd_note(transfer->link.job, VFD_FILE(transfer->link.port),
                 "--recover does nothing where the module cannot answer\n"
                 "After a write that was cut off, switch the module off and on first.");
    }
    if (vfd_plan_handshake_length(plan) == 0) {
        return true;
    }
    const vfd_step *question = handshake_query(plan);
    transfer->label = question->label;
    if (!transfer->link.carries_answers) {
        transfer->link.send_timeout_ms = question->ms;
        return send_handshake(transfer, plan, false);
    }
    vfd_reply_status status = call(transfer, plan, question->ms);
    if (status == VFD_REPLY_TIMEOUT && recover) {
        status = resync(transfer, plan);
    }
    if (status != VFD_REPLY_RECEIVED) {
        return status == VFD_REPLY_TIMEOUT && report_no_reply(transfer);
    }
    /*
     * That may have been a macro's own answer, or the first of several to repeated handshakes. The
     * others are waited out here, or after the same question if that comes next.
     */
    const bool asks_again =
        vfd_plan_handshake_length(plan) < plan->steps.count && question[1].query == question->query;
    return vfd_transfer_accept(transfer, question->query) &&
           (asks_again ||
            vfd_reply_reader_discard(&transfer->reader, question->query->pattern,
                                     vfd_transfer_echo_ms(transfer, transfer->asked_at)));
}

bool vfd_transfer_probe(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    return vfd_plan_handshake_length(plan) > 0 && call(transfer, plan, ms) == VFD_REPLY_RECEIVED;
}
