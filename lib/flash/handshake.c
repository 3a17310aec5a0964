/* The start of a transfer: finding a module that is between commands, with no answer still owed. */
#include "flash/transfer_internal.h"

enum {
    RETRY_MS = 500,
    FILL_SIZE = 16 * VFD_USB_REPORT_BYTES, /* of 00h between two greetings of a recovery */
    FILL_LISTEN_MS = 10,
};

size_t vfd_greeting_length(const vfd_plan *plan)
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
    return &plan->steps.items[vfd_greeting_length(plan) - 1];
}

static bool send_greeting(vfd_transfer *transfer, const vfd_plan *plan, bool discards)
{
    const vfd_step *question = question_of(plan);
    bool ok = true;
    for (const vfd_step *step = plan->steps.items; ok && step < question; step++) {
        ok = vfd_transfer_send(transfer, vfd_step_bytes(plan, step), VFD_PART_LAST);
    }
    return ok && vfd_link_drain(&transfer->link) &&
           (!discards || vfd_listener_discard(&transfer->listener, question->query->pattern, 0)) &&
           vfd_transfer_send(transfer, vfd_step_bytes(plan, question), VFD_PART_LAST) &&
           vfd_link_drain(&transfer->link);
}

/* A module that has just been plugged in or switched on may put anything on the line. */
static vfd_heard hear_through_noise(vfd_transfer *transfer, const vfd_plan *plan, int64_t ms)
{
    const int64_t deadline = vfd_link_now(&transfer->link) + ms;
    vfd_heard heard = VFD_HEARD_NOISE;
    do {
        heard = vfd_listener_hear(&transfer->listener, question_of(plan)->query->pattern, deadline);
    } while (heard == VFD_HEARD_NOISE && vfd_link_now(&transfer->link) <= deadline);
    return heard == VFD_HEARD_NOISE ? VFD_HEARD_NOTHING : heard;
}

static vfd_heard call(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    vfd_link *link = &transfer->link;
    transfer->asked_at = vfd_link_now(link);
    vfd_heard heard = VFD_HEARD_NOTHING;
    for (int64_t left = ms, tries = 0; heard == VFD_HEARD_NOTHING && left > 0; tries++) {
        link->patience_ms = (int32_t)VFD_MAX(left, RETRY_MS);
        heard = send_greeting(transfer, plan, tries == 0)
                    ? hear_through_noise(transfer, plan, VFD_MIN(left, RETRY_MS))
                    : VFD_HEARD_FAILURE;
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
static vfd_heard feed(vfd_transfer *transfer, const vfd_plan *plan)
{
    static const uint8_t zeros[FILL_SIZE];
    vfd_link *link = &transfer->link;
    link->patience_ms = longest_wait(plan);
    transfer->touched = true;
    transfer->recovered = true;
    transfer->label = "recovering";
    vfd_transfer_expect(transfer, vfd_estimate_bytes_us(VFD_SECTOR_SIZE + FILL_SIZE, &link->speed));
    vfd_heard heard = VFD_HEARD_NOTHING;
    for (size_t fed = 0; heard == VFD_HEARD_NOTHING && fed < VFD_SECTOR_SIZE + VFD_HEAD_LIMIT;
         fed += FILL_SIZE) {
        heard = vfd_transfer_send(transfer, (vfd_bytes){zeros, FILL_SIZE}, VFD_PART_LAST) &&
                        send_greeting(transfer, plan, false)
                    ? hear_through_noise(transfer, plan, FILL_LISTEN_MS)
                    : VFD_HEARD_FAILURE;
    }
    if (heard != VFD_HEARD_NOTHING) {
        return heard;
    }
    const int64_t backlog = link->ops->backlog_ms ? link->ops->backlog_ms(link) : 0;
    return hear_through_noise(transfer, plan, backlog + question_of(plan)->ms);
}

/* The greetings that are still on their way are answered first; then it starts afresh. */
static vfd_heard revive(vfd_transfer *transfer, const vfd_plan *plan)
{
    const vfd_step *question = question_of(plan);
    const vfd_heard heard = feed(transfer, plan);
    if (heard != VFD_HEARD_ANSWER) {
        return heard;
    }
    const int64_t gap = vfd_estimate_bytes_us(FILL_SIZE, &transfer->link.speed) / 1000 + RETRY_MS;
    return vfd_listener_discard(&transfer->listener, question->query->pattern, gap)
               ? call(transfer, plan, question->ms)
               : VFD_HEARD_FAILURE;
}

static bool silent(vfd_transfer *transfer)
{
    vfd_link *link = &transfer->link;
    const size_t noise = transfer->listener.noise + transfer->listener.size;
    return vfd_link_error(
        link, "%s\n%s Then switch the module off and on%s.",
        noise ? vfd_format(link->job, "the module does not answer, but %zu other bytes came", noise)
              : "the module does not answer",
        link->if_silent,
        transfer->touched ? "" : "; after a write that was cut off, `write --recover` also helps");
}

bool vfd_transfer_greet(vfd_transfer *transfer, const vfd_plan *plan, bool recover)
{
    const bool can_answer = vfd_greeting_length(plan) > 0 && transfer->link.carries_answers;
    if (recover && !can_answer && !transfer->link.dry_run) {
        vfd_note(transfer->link.job, VFD_FILE(transfer->link.port),
                 "--recover does nothing where the module cannot answer\n"
                 "After a write that was cut off, switch the module off and on first.");
    }
    if (vfd_greeting_length(plan) == 0) {
        return true;
    }
    const vfd_step *question = question_of(plan);
    transfer->label = question->label;
    if (!transfer->link.carries_answers) {
        transfer->link.patience_ms = question->ms;
        return send_greeting(transfer, plan, false);
    }
    vfd_heard heard = call(transfer, plan, question->ms);
    if (heard == VFD_HEARD_NOTHING && recover) {
        heard = revive(transfer, plan);
    }
    if (heard != VFD_HEARD_ANSWER) {
        return heard == VFD_HEARD_NOTHING && silent(transfer);
    }
    /*
     * That may have been a macro's own answer, or the first of several to repeated greetings. The
     * others are waited out here, or after the same question if that comes next.
     */
    const bool asks_again =
        vfd_greeting_length(plan) < plan->steps.count && question[1].query == question->query;
    return vfd_transfer_accept(transfer, question->query) &&
           (asks_again || vfd_listener_discard(&transfer->listener, question->query->pattern,
                                               vfd_transfer_echo_ms(transfer, transfer->asked_at)));
}

bool vfd_transfer_knock(vfd_transfer *transfer, const vfd_plan *plan, int32_t ms)
{
    return vfd_greeting_length(plan) > 0 && call(transfer, plan, ms) == VFD_HEARD_ANSWER;
}
