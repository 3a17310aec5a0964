#include "flash/transfer.h"

#include "flash/exchange.h"

enum { LATER_ECHO_LIMIT_MS = 500 };

bool vfd_transfer_open(vfd_job *job, const char *port, const vfd_link_settings *settings,
                       vfd_progress_callback on_progress, vfd_transfer *transfer)
{
    *transfer = (vfd_transfer){.reader = {.link = &transfer->link},
                               .on_progress = on_progress,
                               .label = "opening",
                               .best = VFD_RESULT_UNCONFIRMED};
    const bool ok = vfd_link_open(job, port, settings, &transfer->link);
    transfer->link.tick = on_progress.show ? vfd_transfer_report_progress : NULL;
    transfer->link.context = transfer;
    return ok;
}

static bool report_noise(vfd_transfer *transfer)
{
    return vfd_link_error(&transfer->link,
                          "while %s, the module sent bytes that are not a valid reply\n"
                          "Check the cable and the module's power.",
                          transfer->label);
}

static bool discard_stale(vfd_transfer *transfer, const vfd_query *query, int64_t quiet_ms)
{
    vfd_reply_reader *reader = &transfer->reader;
    const vfd_reply_reader before = *reader;
    if (!vfd_reply_reader_discard(reader, query->pattern, quiet_ms)) {
        return false;
    }
    transfer->saw_stale_reply |= reader->stale > before.stale;
    return reader->noise == before.noise || report_noise(transfer);
}

/*
 * The question is never repeated: after a lost byte, the module takes the first as data and would
 * answer the second.
 */
static bool ask(vfd_transfer *transfer, const vfd_step *step, vfd_bytes question)
{
    vfd_link *link = &transfer->link;
    if (!vfd_link_drain(link) || !discard_stale(transfer, step->query, 0) ||
        !vfd_transfer_send(transfer, question, VFD_PART_LAST) || !vfd_link_drain(link)) {
        return false;
    }
    const int64_t left_at = vfd_link_now(link);
    const int64_t ms = step->ms + (link->ops->backlog_ms ? link->ops->backlog_ms(link) : 0);
    const vfd_reply_status status =
        vfd_reply_reader_wait(&transfer->reader, step->query->pattern, left_at + ms);
    if (status == VFD_REPLY_TIMEOUT) {
        return vfd_link_error(link,
                              "while %s, the module did not answer within %s\n"
                              "%sSwitch the module off and on.",
                              step->label, vfd_estimate_text(link->job, ms), link->data_loss_hint);
    }
    if (status != VFD_REPLY_RECEIVED || !vfd_transfer_accept(transfer, step->query)) {
        return status == VFD_REPLY_NOISE && report_noise(transfer);
    }
    /*
     * Had the handshake been met by a stale answer, this would be the handshake's own. One more is
     * then due, as long after it as the questions were apart.
     */
    if (transfer->answered == 2) {
        return discard_stale(transfer, step->query, left_at - transfer->asked_at + VFD_ECHO_MS);
    }
    const int64_t echo = VFD_MIN(vfd_transfer_echo_ms(transfer, left_at), LATER_ECHO_LIMIT_MS);
    return !transfer->saw_stale_reply || discard_stale(transfer, step->query, echo);
}

static bool read_back(vfd_transfer *transfer, const vfd_step *step, vfd_bytes command)
{
    vfd_link *link = &transfer->link;
    const int64_t deadline = vfd_link_now(link) + VFD_SEND_TIMEOUT_MS;
    uint8_t bytes[VFD_RECEIVE_LIMIT];
    size_t size = 0;
    bool ok = vfd_transfer_send(transfer, command, VFD_PART_READ);
    while (ok && size == 0 && vfd_link_now(link) < deadline) {
        ok = vfd_link_check_cancel(link) && link->ops->receive(link, VFD_TICK_MS, bytes, &size);
    }
    if (!ok || (size == 1 && ((bytes[0] ^ step->expected) & step->mask) == 0)) {
        return ok;
    }
    return vfd_link_error(link, "while %s, %s came instead of %02Xh\n%sThen write it again.",
                          step->label,
                          size ? vfd_format(link->job, "%02Xh", bytes[0] & step->mask) : "nothing",
                          step->expected & step->mask, link->data_loss_hint);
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
    /* Before the bytes go, because a write that fails may have arrived. */
    if (!vfd_link_check_cancel(&transfer->link)) {
        return false;
    }
    transfer->unit_modified |= step->kind == VFD_STEP_SEND;
    return vfd_transfer_send(transfer, bytes, VFD_PART_LAST);
}

/* A busy module takes no bytes, so it may hold up a command for as long as its answer may take. */
static int32_t send_timeout_of(const vfd_plan *plan, size_t index)
{
    const bool last = index + 1 == plan->steps.count;
    const vfd_step *step = &plan->steps.items[index];
    step += step->kind == VFD_STEP_SEND && !last;
    return step->kind == VFD_STEP_ASK ? step->ms : VFD_SEND_TIMEOUT_MS;
}

const vfd_command *vfd_step_from_change(const vfd_plan *plan, const vfd_step *step)
{
    if (step->kind != VFD_STEP_SEND) {
        return NULL;
    }
    const vfd_call call = vfd_command_decode(plan->out.module, vfd_step_bytes(plan, step));
    return call.command && call.command->traits & VFD_CHANGES_FROM ? call.command : NULL;
}

/* What the plan proves if it runs to its end on a link that carries answers. */
static vfd_result best_result_of(const vfd_plan *plan)
{
    for (size_t i = plan->steps.count; i-- > 0;) {
        const vfd_step *step = &plan->steps.items[i];
        if (step->kind == VFD_STEP_READ || step->kind == VFD_STEP_ASK) {
            return step->kind == VFD_STEP_READ ? VFD_RESULT_VERIFIED : VFD_RESULT_CONFIRMED;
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
        link->send_timeout_ms = send_timeout_of(plan, i);
        if (!take_step(transfer, step, vfd_step_bytes(plan, step))) {
            return false;
        }
        transfer->done_us = done_after;
    }
    transfer->best = link->dry_run           ? VFD_RESULT_DRY_RUN
                     : link->carries_answers ? best_result_of(plan)
                                             : VFD_RESULT_UNCONFIRMED;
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
    return transfer->unit_modified && !transfer->link.dry_run ? VFD_RESULT_BROKE_OFF
                                                              : VFD_RESULT_NO_MODULE;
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
