#include "flash/transfer.h"

#include "flash/exchange.h"

enum { SILENCE_LIMIT_MS = 500 };

bool vfd_transfer_open(vfd_job *job, const char *port, const vfd_link_settings *settings,
                       vfd_progress_callback on_progress, vfd_transfer *transfer)
{
    *transfer = (vfd_transfer){.reader = {.link = &transfer->link},
                               .on_progress = on_progress,
                               .label = "opening",
                               .best = VFD_RESULT_UNCONFIRMED};
    const bool ok = vfd_link_open(job, port, settings, &transfer->link);
    if (on_progress.show) {
        transfer->link.tick = vfd_transfer_report_progress;
    }
    transfer->link.context = transfer;
    return ok;
}

static size_t stale_allowed(const vfd_step *step)
{
    return step->exclusive ? 0 : VFD_STALE_LIMIT;
}

/* Reads what follows the reply to a query that was sent at `sent_at`, and repeated by the link. */
static bool await_silence(vfd_transfer *transfer, const vfd_step *step, int64_t sent_at,
                          size_t repeats)
{
    int64_t ms = step->quiet_ms;
    if (transfer->answered == 2) {
        /*
         * If the handshake took a stale reply for its own, then this was the handshake's. One more
         * is due, as long after it as the two queries were apart.
         */
        ms = VFD_MAX(ms, sent_at - transfer->asked_at + VFD_REPLY_GAP_MS);
    } else if (repeats > 0) {
        ms = SILENCE_LIMIT_MS;
    } else if (transfer->saw_stale_reply) {
        ms = VFD_MAX(ms, VFD_MIN(vfd_transfer_silence_ms(transfer, sent_at), SILENCE_LIMIT_MS));
    }
    if (ms == 0) {
        return true;
    }
    const size_t stale = transfer->reader.stale;
    if (!vfd_transfer_discard(transfer, step->query, ms, stale_allowed(step) + repeats)) {
        return false;
    }
    /* What was discarded may have come from a macro, which would send more. */
    if (transfer->reader.stale > stale && ms < VFD_MACRO_GAP_MS) {
        return vfd_transfer_discard(transfer, step->query, VFD_MACRO_GAP_MS, stale_allowed(step));
    }
    return true;
}

/*
 * The query is never repeated: after a lost byte, the module takes the first as data and would
 * answer the second.
 */
static bool ask(vfd_transfer *transfer, const vfd_step *step, vfd_bytes query)
{
    vfd_link *link = &transfer->link;
    const size_t repeated = link->repeated_queries;
    if (!vfd_link_drain(link) ||
        !vfd_transfer_discard(transfer, step->query, 0, stale_allowed(step)) ||
        !vfd_transfer_send(transfer, query, VFD_PART_QUERY) || !vfd_link_drain(link)) {
        return false;
    }
    const int64_t sent_at = vfd_link_now(link);
    const int64_t ms = step->ms + vfd_transfer_backlog_ms(transfer);
    const vfd_reply_status status =
        vfd_reply_reader_wait(&transfer->reader, step->query->pattern, sent_at + ms);
    if (status == VFD_REPLY_TIMEOUT) {
        return vfd_link_error(link,
                              "while %s, the module did not answer within %s\n"
                              "%sSwitch the module off and on.",
                              step->label, vfd_estimate_text(link->job, ms),
                              vfd_link_silence_hint(link, link->data_loss_hint));
    }
    if (status == VFD_REPLY_NOISE) {
        return vfd_transfer_report_noise(transfer);
    }
    if (status != VFD_REPLY_RECEIVED || !vfd_transfer_accept(transfer, step->query)) {
        return false;
    }
    return await_silence(transfer, step, sent_at, link->repeated_queries - repeated);
}

static bool read_back(vfd_transfer *transfer, const vfd_step *step, vfd_bytes command)
{
    vfd_link *link = &transfer->link;
    const int64_t deadline = vfd_link_now(link) + VFD_SEND_TIMEOUT_MS;
    uint8_t bytes[VFD_RECEIVE_LIMIT];
    size_t size = 0;
    if (!vfd_transfer_send(transfer, command, VFD_PART_READ)) {
        return false;
    }
    while (size == 0 && vfd_link_now(link) < deadline) {
        if (!vfd_link_check_cancel(link) || !link->ops->receive(link, VFD_TICK_MS, bytes, &size)) {
            return false;
        }
    }
    if (size == 1 && ((bytes[0] ^ step->expected) & step->mask) == 0) {
        return true;
    }
    const char *received = "nothing";
    if (size > 0) {
        received = vfd_format(link->job, "%02Xh", bytes[0] & step->mask);
    }
    return vfd_link_error(link, "while %s, %s came instead of %02Xh\n%sThen write it again.",
                          step->label, received, step->expected & step->mask, link->data_loss_hint);
}

static bool pause_for(vfd_transfer *transfer, int32_t ms)
{
    vfd_link *link = &transfer->link;
    bool ok = vfd_link_drain(link);
    const int64_t start = vfd_link_now(link);
    const int64_t before = transfer->done_us;
    for (int64_t passed = 0; ok && passed < ms; passed = vfd_link_now(link) - start) {
        transfer->done_us = before + passed * 1000;
        vfd_link_sleep(link, (int32_t)VFD_MIN(ms - passed, VFD_TICK_MS));
        ok = vfd_link_check_cancel(link);
    }
    return ok;
}

static bool take_step(vfd_transfer *transfer, const vfd_step *step, vfd_bytes bytes)
{
    const bool can_answer = transfer->link.carries_answers;
    if (step->kind == VFD_STEP_WAIT) {
        return pause_for(transfer, step->ms);
    }
    if (step->kind == VFD_STEP_ASK && can_answer) {
        return ask(transfer, step, bytes);
    }
    if (step->kind == VFD_STEP_READ && can_answer) {
        return read_back(transfer, step, bytes);
    }
    /* The unit counts as modified before the bytes are sent: a failed write may have arrived. */
    if (!vfd_link_check_cancel(&transfer->link)) {
        return false;
    }
    transfer->unit_modified |= step->kind == VFD_STEP_SEND;
    return vfd_transfer_send(transfer, bytes,
                             step->kind == VFD_STEP_ASK ? VFD_PART_QUERY : VFD_PART_LAST);
}

/* The step itself if it is a query, or the query that confirms it; NULL if there is none. */
static const vfd_step *query_step_of(const vfd_plan *plan, size_t index)
{
    const vfd_step *step = &plan->steps.items[index];
    if (step->kind == VFD_STEP_SEND && index + 1 < plan->steps.count) {
        step++;
    }
    return step->kind == VFD_STEP_ASK ? step : NULL;
}

/* A busy module accepts no data, so it may delay a command for as long as its reply may take. */
static void set_up_step(vfd_transfer *transfer, const vfd_plan *plan, size_t index)
{
    const vfd_step *query_step = query_step_of(plan, index);
    transfer->link.send_timeout_ms = VFD_SEND_TIMEOUT_MS;
    transfer->exclusive = NULL;
    if (!query_step) {
        return;
    }
    transfer->link.send_timeout_ms = query_step->ms;
    if (query_step->exclusive && transfer->link.carries_answers) {
        transfer->exclusive = query_step->query;
    }
}

const vfd_command *vfd_step_from_change(const vfd_plan *plan, const vfd_step *step)
{
    if (step->kind != VFD_STEP_SEND) {
        return NULL;
    }
    const vfd_call call = vfd_command_decode(plan->out.module, vfd_step_bytes(plan, step));
    if (!call.command || !(call.command->traits & VFD_CHANGES_FROM)) {
        return NULL;
    }
    return call.command;
}

/* What the plan proves if it runs to its end on a link that carries answers. */
static vfd_result best_result_of(const vfd_plan *plan)
{
    for (size_t i = plan->steps.count; i-- > 0;) {
        const vfd_step *step = &plan->steps.items[i];
        if (step->kind == VFD_STEP_READ) {
            return VFD_RESULT_VERIFIED;
        }
        if (step->kind == VFD_STEP_ASK) {
            return VFD_RESULT_CONFIRMED;
        }
        if (vfd_step_from_change(plan, step)) {
            break;
        }
    }
    return VFD_RESULT_UNCONFIRMED;
}

bool vfd_transfer_run(vfd_transfer *transfer, const vfd_plan *plan)
{
    vfd_link *link = &transfer->link;
    vfd_transfer_expect(transfer, vfd_estimate_ms(plan, &link->speed) * 1000);
    for (size_t i = vfd_plan_handshake_length(plan); i < plan->steps.count; i++) {
        const vfd_step *step = &plan->steps.items[i];
        const int64_t done_after = transfer->done_us + vfd_estimate_step_us(step, &link->speed);
        transfer->label = step->label;
        set_up_step(transfer, plan, i);
        if (!take_step(transfer, step, vfd_step_bytes(plan, step))) {
            return false;
        }
        transfer->done_us = done_after;
    }
    if (link->dry_run) {
        transfer->best = VFD_RESULT_DRY_RUN;
    } else if (link->carries_answers) {
        transfer->best = best_result_of(plan);
    }
    return true;
}

bool vfd_result_is_complete(vfd_result result)
{
    return result != VFD_RESULT_NO_MODULE && result != VFD_RESULT_BROKE_OFF;
}

vfd_result vfd_transfer_close(vfd_transfer *transfer, bool ok)
{
    if (vfd_link_close(&transfer->link, ok)) {
        return transfer->best;
    }
    if (transfer->unit_modified && !transfer->link.dry_run) {
        return VFD_RESULT_BROKE_OFF;
    }
    return VFD_RESULT_NO_MODULE;
}

vfd_result vfd_transfer_plan(vfd_job *job, const char *port, const vfd_link_settings *settings,
                             const vfd_plan *plan, vfd_progress_callback on_progress,
                             vfd_transfer *transfer)
{
    if (!vfd_transfer_open(job, port, settings, on_progress, transfer)) {
        return VFD_RESULT_NO_MODULE;
    }
    return vfd_transfer_close(transfer, vfd_transfer_handshake(transfer, plan, false) &&
                                            vfd_transfer_run(transfer, plan));
}
