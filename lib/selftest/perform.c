#include "selftest/perform.h"

#include <string.h>

#include "base/clock.h"
#include "link/enumerate.h"
#include "station/boot_check.h"

/* Observes one step's transfers through their progress and their messages. */
typedef struct {
    vfd_selftest *test;
    vfd_selftest_result *result;
    vfd_transfer transfer;
    vfd_interceptor interceptor;
    const char *label; /* of the plan's present step */
    int64_t label_since;
    size_t answered;    /* replies so far */
    int64_t replied_at; /* when the last of them came */
    bool restarted;     /* the plan has reset the module during its write */
} observer;

static void add_facts(vfd_selftest *test, const vfd_transfer *transfer)
{
    vfd_job *job = test->job;
    const vfd_link *link = &transfer->link;
    vfd_device_info device;
    if (vfd_link_has_baud_rate(link)) {
        vfd_selftest_add_fact(test, "baud", vfd_format(job, "%d", link->speed.rate));
    }
    if (!test->reached_module && link->speed.kind == VFD_LINK_USB &&
        vfd_usb_device_find(job, link->port, link->settings, &device)) {
        vfd_selftest_add_fact(test, "USB ID",
                              vfd_format(job, "%04x:%04x", device.id.vendor, device.id.product));
    }
    for (size_t i = 0; i < transfer->answers.count; i++) {
        const vfd_answer *answer = &transfer->answers.items[i];
        vfd_selftest_add_fact(test, answer->subject, answer->text);
    }
    test->reached_module = true;
}

static void note_reply(observer *self)
{
    if (self->answered != self->transfer.answered) {
        self->answered = self->transfer.answered;
        self->replied_at = vfd_link_now(&self->transfer.link);
    }
}

/* An erase lasts from its label until the reply that the plan waits for before the next label. */
static void note_label(observer *self, const char *label)
{
    static const char erasing[] = "erasing ";
    if (strcmp(label, self->label) == 0) {
        return;
    }
    if (self->answered > 0 && strncmp(self->label, erasing, strlen(erasing)) == 0) {
        const char *part = self->label + strlen(erasing);
        const int64_t ms = VFD_MAX(self->replied_at - self->label_since, 0);
        vfd_selftest_add_erase_time(self->test, part, ms);
        if (!self->result->slowest_part || ms > self->result->slowest_erase_ms) {
            self->result->slowest_part = part;
            self->result->slowest_erase_ms = ms;
        }
    }
    self->label = label;
    self->label_since = vfd_link_now(&self->transfer.link);
    self->restarted |= label == vfd_selftest_restart_label;
}

static void on_progress(void *context, const vfd_progress *progress)
{
    observer *self = context;
    const vfd_progress_callback next = self->test->on_progress;
    note_reply(self);
    note_label(self, progress->label);
    if (next.show) {
        next.show(next.context, progress);
    }
}

static void on_message(void *context, const vfd_message *message)
{
    observer *self = context;
    vfd_selftest *test = self->test;
    if (message->severity == VFD_ERROR) {
        test->job->errors--;
        if (self->restarted) {
            vfd_selftest_add_detail(test, self->result, "as expected: %s", message->text);
            return;
        }
        vfd_selftest_add_detail(test, self->result, "error: %s", message->text);
    }
    /* A simulator's warnings are dropped, because steps break the datasheet's rules on purpose. */
    if (message->severity == VFD_WARNING && !vfd_port_kind(test->port)) {
        test->job->warnings--;
        return;
    }
    vfd_intercept_pass_on(&self->interceptor, message);
}

static void add_reply_time(observer *self, int64_t ms)
{
    vfd_selftest_add_detail(self->test, self->result, "replied after %s",
                            vfd_selftest_seconds(self->test->job, ms));
}

static bool await_reply(observer *self, bool recover)
{
    vfd_transfer *transfer = &self->transfer;
    vfd_plan probe;
    const int64_t start = vfd_link_now(&transfer->link);
    if (!vfd_plan_probe(self->test->job, self->test->link.module, &probe) ||
        !vfd_transfer_handshake(transfer, &probe, recover)) {
        return false;
    }
    note_reply(self);
    add_reply_time(self, self->replied_at - start);
    if (!vfd_transfer_run(transfer, &probe)) {
        return false;
    }
    add_facts(self->test, transfer);
    return true;
}

/* As a station does, this allows a module on USB to leave the bus and return. */
static bool await_boot_and_close(observer *self)
{
    vfd_plan probe;
    if (!vfd_plan_probe(self->test->job, self->test->link.module, &probe)) {
        vfd_transfer_close(&self->transfer, false);
        return false;
    }
    const int64_t start = vfd_clock_ms();
    if (!vfd_result_is_complete(vfd_boot_check_and_close(&self->transfer, &probe))) {
        return false;
    }
    add_reply_time(self, vfd_clock_ms() - start);
    return true;
}

static bool run_plan(observer *self, const vfd_plan *plan, uint32_t flags)
{
    vfd_selftest *test = self->test;
    vfd_transfer *transfer = &self->transfer;
    if (flags & VFD_SELFTEST_WRONG_BAUD && vfd_link_has_baud_rate(&transfer->link)) {
        self->result->has_started = true;
        vfd_transfer_find_baud(transfer, plan); /* it tries the other rates first */
    }
    if (!vfd_transfer_handshake(transfer, plan, false)) {
        return false;
    }
    self->result->has_started = true;
    add_facts(test, transfer);
    const bool ok = vfd_transfer_run(transfer, plan);
    for (size_t i = 0; i < plan->steps.count; i++) {
        test->changed_flash |= vfd_step_from_change(plan, &plan->steps.items[i]) != NULL;
    }
    return ok;
}

/* Each plan opens the port again, because a module on USB disappears when it is switched off. */
static bool transfer_plan(observer *self, const vfd_plan *plan, uint32_t flags)
{
    vfd_selftest *test = self->test;
    vfd_transfer *transfer = &self->transfer;
    self->label = "";
    self->answered = 0;
    if (!vfd_transfer_open(test->job, test->port, &test->link,
                           (vfd_progress_callback){on_progress, self}, transfer)) {
        return false;
    }
    bool ok = plan->steps.count == 0 || run_plan(self, plan, flags);
    if (ok && flags & VFD_SELFTEST_BOOTS) {
        return await_boot_and_close(self);
    }
    if (ok && flags & VFD_SELFTEST_REPLIES) {
        ok = await_reply(self, flags & VFD_SELFTEST_RECOVERS);
    }
    /* Under --baud auto, only the first step searches. */
    if (ok && vfd_link_has_baud_rate(&transfer->link)) {
        test->link.baud = transfer->link.speed.rate;
        test->link.auto_baud = false;
    }
    return vfd_result_is_complete(vfd_transfer_close(transfer, ok));
}

static bool expect_failed_write(observer *self, const vfd_plan *write)
{
    if (transfer_plan(self, write, 0)) {
        self->restarted = false;
        return vfd_error(self->test->job, VFD_FILE(self->test->port),
                         "the write passed, although the module restarted");
    }
    return self->restarted && !*self->test->link.cancel;
}

static bool transfer_action(observer *self, const vfd_selftest_action *action)
{
    const uint32_t flags = action->step->flags;
    if (action->changes_flash) {
        self->test->written = NULL;
    }
    if (flags & VFD_SELFTEST_RESTARTS) {
        return expect_failed_write(self, &action->write);
    }
    if (flags & VFD_SELFTEST_WRITES) {
        if (!transfer_plan(self, &action->write, 0)) {
            return false;
        }
        self->test->written = action->contents;
    }
    return transfer_plan(self, &action->show, flags);
}

bool vfd_selftest_perform(vfd_selftest *test, const vfd_selftest_action *action,
                          vfd_selftest_result *result)
{
    observer self = {test, .result = result};
    result->details.count = 0;
    result->slowest_part = NULL;
    result->has_started = false;
    vfd_intercept_begin(&self.interceptor, test->job, on_message, &self);
    const bool ok = transfer_action(&self, action);
    vfd_intercept_end(&self.interceptor);
    return ok;
}
