#include "station/unit.h"

#include <poll.h>

#include "base/clock.h"
#include "station/boot_check.h"
#include "station/json.h"

enum { RETRY_PAUSE_MS = 1000 }; /* for a module on USB to come back after a loss of power */

typedef struct {
    vfd_job *job;
    const vfd_write_config *config;
    const vfd_unit_request *request;
    vfd_unit *unit;
    int64_t started_at;
    vfd_link_settings link;
    vfd_transfer transfer; /* of the present attempt */
    vfd_interceptor interceptor;
    bool has_values;
    bool modified;     /* by an earlier attempt */
    bool can_recover;  /* the module answers on this link */
    bool transferring; /* an error now is an interruption, which a retry may cure */
    bool retries;      /* the present attempt has failed, and another follows */
} unit_write;

static bool plan_for(vfd_job *job, const vfd_write_config *config, vfd_write write,
                     const vfd_image *since, vfd_plan *plan)
{
    write.read_back = config->read_back;
    if (since) {
        write.since = &since->contents;
        write.old_macro_unknown = since->placeholders.count > 0;
    }
    return vfd_plan_write(job, &write, plan);
}

bool vfd_write_config_prepare(vfd_job *job, vfd_write_config *config)
{
    const vfd_contents *contents = &config->record.image->contents;
    const vfd_write write = {contents, .restart_check = !config->no_restart_check};
    return plan_for(job, config, write, config->since, &config->plan) &&
           vfd_plan_boot_check(job, contents, &config->boot_plan) &&
           vfd_record_prepare(job, &config->record);
}

/* The error of an attempt that will be repeated is only a note. */
static void filter_message(void *context, const vfd_message *message)
{
    unit_write *self = context;
    vfd_message filtered = *message;
    if (message->severity == VFD_ERROR && self->transferring) {
        const bool interrupted = self->modified || self->transfer.unit_modified;
        self->retries |= interrupted && self->can_recover &&
                         !vfd_link_is_cancelled(&self->config->link) &&
                         self->unit->attempts <= self->config->retries;
    }
    if (message->severity == VFD_ERROR && self->retries) {
        filtered.severity = VFD_NOTE;
        filtered.hint = "The unit is written again, with the same values.";
    }
    vfd_intercept_pass_on(&self->interceptor, &filtered);
}

/* The values are taken only now, so that none are used up by a unit that does not answer. */
static bool plan_unit(unit_write *self, vfd_plan *plan)
{
    const vfd_write_config *config = self->config;
    const vfd_link *link = &self->transfer.link;
    vfd_unit *unit = self->unit;
    if (unit->since && (self->transfer.recovered || self->modified)) {
        unit->since = NULL;
        vfd_note(self->job, VFD_FILE(link->port),
                 "a write was interrupted, so the unit cannot hold the old image and gets all of "
                 "the new one");
    }
    if (!self->has_values) {
        const char *port = link->dry_run ? NULL : link->port;
        self->has_values = vfd_value_source_take(self->job, config->value_source, port,
                                                 self->request->scan, &unit->assigned);
    }
    const vfd_unit_values *values = &unit->assigned.values;
    vfd_contents contents;
    /* A dry run shows what a link with replies would carry. */
    const vfd_write write = {&contents, .restart_check = !config->no_restart_check &&
                                                         (link->carries_answers || link->dry_run)};
    return self->has_values &&
           vfd_image_personalize(self->job, config->record.image, values->items, values->count,
                                 &contents) &&
           plan_for(self->job, config, write, unit->since, plan);
}

static void note_transfer(unit_write *self)
{
    vfd_unit *unit = self->unit;
    vfd_unit_add_transfer(unit, &self->transfer);
    unit->ms = vfd_clock_ms() - self->started_at;
    /* Once the module has answered, its rate is known, also for a retry. */
    if (unit->baud) {
        self->link.baud = unit->baud;
        self->link.auto_baud = false;
    }
}

static void show_step(const unit_write *self, const char *label)
{
    const vfd_progress_callback *callback = &self->request->on_progress;
    if (callback->show) {
        callback->show(callback->context, &(vfd_progress){.label = label});
    }
}

/* The operator is asked before the module is, because the handshake stops the boot macro. */
static vfd_outcome check_boot(unit_write *self)
{
    const vfd_unit_request *request = self->request;
    vfd_unit *unit = self->unit;
    const vfd_write_config *config = self->config;
    if (request->confirm || config->senses_units ||
        vfd_boot_can_check(&self->transfer, &config->boot_plan)) {
        show_step(self, "showing the boot screen");
        vfd_boot_settle(&self->transfer, config->settle_ms);
    }
    if (request->confirm) {
        unit->visual = request->confirm(request->on_progress.context, unit);
    }
    /* The check is short, and a unit that is written should get its true result. */
    self->link.cancel = NULL;
    const vfd_result result = vfd_boot_check_and_close(&self->transfer, &config->boot_plan);
    if (!vfd_result_is_complete(result) || !request->confirm || unit->visual == VFD_VISUAL_RIGHT) {
        return vfd_outcome_of(result);
    }
    if (unit->visual == VFD_VISUAL_NONE) {
        return VFD_OUTCOME_UNCHECKED;
    }
    vfd_error(self->job, VFD_FILE(unit->port),
              "the operator says that the boot screen is wrong\nWrite the unit again.");
    return VFD_OUTCOME_LOOKS_WRONG;
}

static vfd_outcome end_attempt(unit_write *self, bool ok, vfd_outcome if_unchanged)
{
    note_transfer(self);
    const vfd_result result = vfd_transfer_close(&self->transfer, ok);
    self->modified |= result == VFD_RESULT_BROKE_OFF;
    return result == VFD_RESULT_NO_MODULE ? if_unchanged : vfd_outcome_of(result);
}

static vfd_outcome attempt(unit_write *self)
{
    const vfd_write_config *config = self->config;
    vfd_transfer *transfer = &self->transfer;
    vfd_plan plan;
    self->unit->attempts++;
    self->transferring = true;
    if (!vfd_transfer_open(self->job, self->unit->port, &self->link, self->request->on_progress,
                           transfer)) {
        note_transfer(self);
        return VFD_OUTCOME_NO_MODULE;
    }
    self->can_recover =
        transfer->link.carries_answers && vfd_plan_handshake_length(&config->plan) > 0;
    if (!vfd_transfer_handshake(transfer, &config->plan, config->recover || self->modified)) {
        return end_attempt(self, false, VFD_OUTCOME_NO_MODULE);
    }
    self->transferring = false;
    if (!plan_unit(self, &plan)) {
        return end_attempt(self, false, VFD_OUTCOME_NO_VALUES);
    }
    self->transferring = true;
    self->unit->restart_check = vfd_plan_detects_restart(&plan);
    const bool ok = vfd_transfer_run(transfer, &plan) && vfd_link_drain(&transfer->link);
    if (!ok || !config->checks_boot || transfer->link.dry_run) {
        return end_attempt(self, ok, VFD_OUTCOME_NO_MODULE);
    }
    self->transferring = false;
    note_transfer(self);
    return check_boot(self);
}

static vfd_outcome attempt_with_retries(unit_write *self)
{
    vfd_outcome outcome = attempt(self);
    while (self->retries) {
        self->retries = false;
        /* A sim: port starts its count of bytes again, and would repeat its faults for ever. */
        self->link.faults.list.count = 0;
        if (vfd_port_kind(self->unit->port) == VFD_LINK_USB) {
            poll(NULL, 0, RETRY_PAUSE_MS);
        }
        outcome = attempt(self);
    }
    if (self->modified && (outcome == VFD_OUTCOME_NO_MODULE || outcome == VFD_OUTCOME_NO_VALUES)) {
        return VFD_OUTCOME_BROKE_OFF;
    }
    return outcome;
}

void vfd_unit_write(vfd_job *job, const vfd_write_config *config, const vfd_unit_request *request,
                    vfd_unit *unit)
{
    unit_write self = {job, config, request, unit, vfd_clock_ms(), .link = config->link};
    vfd_error_capture capture;
    if (request->baud && self.link.auto_baud) {
        self.link.baud = request->baud;
    }
    *unit = (vfd_unit){vfd_time_text(job), request->port, .scan = request->scan,
                       .since = config->since};
    vfd_error_capture_begin(&capture, job);
    vfd_intercept_begin(&self.interceptor, job, filter_message, &self);
    unit->outcome = attempt_with_retries(&self);
    vfd_intercept_end(&self.interceptor);
    unit->error = vfd_error_capture_end(&capture);
    if (unit->outcome == VFD_OUTCOME_NO_MODULE && !self.has_values) {
        unit->since = NULL;
    }
    vfd_record_add(job, &config->record, unit);
}
