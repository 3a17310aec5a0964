/* The start of a transfer: finding a module that is between commands, with no answer still owed. */
#include "flash/transfer_internal.h"

enum {
    RETRY_MS = 500,
    FILL_SIZE = 16 * VFD_USB_REPORT_BYTES, /* of 00h between two greetings of a recovery */
    FILL_LISTEN_MS = 10,
};

size_t vfd_handshake_length(const vfd_plan *plan)
{
    for (size_t i = 0; i < plan->steps.count; i++) {
        if (plan->steps.items[i].kind == VFD_STEP_ASK) {
            return i + 1;
        }
    }
    return 0;
}

static const vfd_step *question_of(const vfd_plan *plan)
{
    return &plan->steps.items[vfd_handshake_length(plan) - 1];
}

static bool send_greeting(vfd_transfer *transfer, const vfd_plan *plan, bool discards)
{
    const vfd_step *question = question_of(plan);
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
static vfd_reply_status hear_through_noise(vfd_transfer *transfer, const vfd_plan *plan, int64_t ms)
{
    const int64_t deadline = vfd_link_now(&transfer->link) + ms;
    vfd_reply_status heard = VFD_REPLY_NOISE;
    do {
        heard =
            vfd_reply_reader_wait(&transfer->reader, question_of(plan)->query->pattern, deadline);
    } while (heard == VFD_REPLY_NOISE && vfd_link_now(&transfer->link) <= deadline);
    return heard == VFD_REPLY_NOISE ? VFD_REPLY_TIMEOUT : heard;
}

static vfd_reply_status call(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    vfd_link *link = &transfer->link;
    transfer->asked_at = vfd_link_now(link);
    vfd_reply_status heard = VFD_REPLY_TIMEOUT;
    for (int64_t left = ms, tries = 0; heard == VFD_REPLY_TIMEOUT && left > 0; tries++) {
        link->send_timeout_ms = (int32_t)VFD_MAX(left, RETRY_MS);
        heard = send_greeting(transfer, plan, tries == 0)
                    ? hear_through_noise(transfer, plan, VFD_MIN(left, RETRY_MS))
                    : VFD_REPLY_LINK_FAILED;
        left = transfer->asked_at + ms - vfd_link_now(link);
    }
    return heard;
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
static vfd_reply_status feed(vfd_transfer *transfer, const vfd_plan *plan)
{
    static const uint8_t zeros[FILL_SIZE];
    vfd_link *link = &transfer->link;
    link->send_timeout_ms = longest_wait(plan);
    transfer->unit_modified = true;
    transfer->recovered = true;
    transfer->label = "recovering";
    vfd_transfer_expect(transfer, vfd_estimate_bytes_us(VFD_SECTOR_SIZE + FILL_SIZE, &link->speed));
    vfd_reply_status heard = VFD_REPLY_TIMEOUT;
    for (size_t fed = 0; heard == VFD_REPLY_TIMEOUT && fed < VFD_SECTOR_SIZE + VFD_HEAD_LIMIT;
         fed += FILL_SIZE) {
        heard = vfd_transfer_send(transfer, (vfd_bytes){zeros, FILL_SIZE}, VFD_PART_LAST) &&
                        send_greeting(transfer, plan, false)
                    ? hear_through_noise(transfer, plan, FILL_LISTEN_MS)
                    : VFD_REPLY_LINK_FAILED;
    }
    if (heard != VFD_REPLY_TIMEOUT) {
        return heard;
    }
    const int64_t backlog = link->ops->backlog_ms ? link->ops->backlog_ms(link) : 0;
    return hear_through_noise(transfer, plan, backlog + question_of(plan)->ms);
}

/* The greetings that are still on their way are answered first; then it starts afresh. */
static vfd_reply_status revive(vfd_transfer *transfer, const vfd_plan *plan)
{
    const vfd_step *question = question_of(plan);
    const vfd_reply_status heard = feed(transfer, plan);
    if (heard != VFD_REPLY_RECEIVED) {
        return heard;
    }
    const int64_t gap = vfd_estimate_bytes_us(FILL_SIZE, &transfer->link.speed) / 1000 + RETRY_MS;
    return vfd_reply_reader_discard(&transfer->reader, question->query->pattern, gap)
               ? call(transfer, plan, question->ms)
               : VFD_REPLY_LINK_FAILED;
}

static bool silent(vfd_transfer *transfer)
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
    const bool can_answer = vfd_handshake_length(plan) > 0 && transfer->link.carries_answers;
    if (recover && !can_answer && !transfer->link.dry_run) {
        vfd_note(transfer->link.job, VFD_FILE(transfer->link.port),
                 "--recover does nothing where the module cannot answer\n"
                 "After a write that was cut off, switch the module off and on first.");
    }
    if (vfd_handshake_length(plan) == 0) {
        return true;
    }
    const vfd_step *question = question_of(plan);
    transfer->label = question->label;
    if (!transfer->link.carries_answers) {
        transfer->link.send_timeout_ms = question->ms;
        return send_greeting(transfer, plan, false);
    }
    vfd_reply_status heard = call(transfer, plan, question->ms);
    if (heard == VFD_REPLY_TIMEOUT && recover) {
        heard = revive(transfer, plan);
    }
    if (heard != VFD_REPLY_RECEIVED) {
        return heard == VFD_REPLY_TIMEOUT && silent(transfer);
    }
    /*
     * That may have been a macro's own answer, or the first of several to repeated greetings. The
     * others are waited out here, or after the same question if that comes next.
     */
    const bool asks_again =
        vfd_handshake_length(plan) < plan->steps.count && question[1].query == question->query;
    return vfd_transfer_accept(transfer, question->query) &&
           (asks_again ||
            vfd_reply_reader_discard(&transfer->reader, question->query->pattern,
                                     vfd_transfer_echo_ms(transfer, transfer->asked_at)));
}

bool vfd_transfer_probe(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    return vfd_handshake_length(plan) > 0 && call(transfer, plan, ms) == VFD_REPLY_RECEIVED;
}
