#include "station/unit.h"

#include "base/clock.h"
#include "base/input.h"
#include "station/journal.h"

/* Stands between a job and its listener. */
typedef struct {
    void (*on_message)(void *context, const vfd_message *message);
    void *context;
    char first_error[512];
} witness;

static void overhear(void *context, const vfd_message *message)
{
    witness *self = context;
    if (message->severity == VFD_ERROR && !self->first_error[0]) {
        snprintf(self->first_error, sizeof self->first_error, "%s", message->text);
    }
    if (self->on_message) {
        self->on_message(self->context, message);
    }
}

static bool plan_for(vfd_job *job, const vfd_write_config *config, const vfd_contents *contents,
                     const vfd_image *since, vfd_plan *plan)
{
    vfd_contents held = since ? since->contents : *contents;
    /* The unit has some text of its own in the old blanks, so its macro counts as different. */
    if (since && since->placeholders.count > 0) {
        held.boots = !contents->boots;
    }
    return vfd_plan_write(job, &(vfd_write){contents, since ? &held : NULL, config->read_back},
                          plan);
}

static bool try_log(vfd_job *job, const char *path)
{
    for (size_t i = 0; i < job->inputs.count; i++) {
        if (vfd_path_same_file(path, job->inputs.items[i])) {
            return vfd_error(job, VFD_NOWHERE,
                             "the log '%s' is also an input\nGive it a name of its own.", path);
        }
    }
    vfd_journal journal;
    if (!vfd_journal_open(job, path, &journal)) {
        return false;
    }
    vfd_journal_close(&journal);
    return VFD_APPEND(job, &job->inputs, path);
}

bool vfd_write_config_prepare(vfd_job *job, vfd_write_config *config)
{
    return plan_for(job, config, &config->image->contents, config->since, &config->plan) &&
           (!config->log || try_log(job, config->log));
}

/* A row is taken only now, so that none is spent on a unit that does not answer. */
static bool plan_unit(const vfd_write_config *config, const vfd_transfer *transfer, vfd_unit *unit,
                      vfd_plan *plan)
{
    const vfd_link *link = &transfer->link;
    const vfd_unit_values *values = &unit->text.values;
    vfd_contents contents;
    unit->since = transfer->recovered ? NULL : config->since;
    if (config->since && transfer->recovered) {
        vfd_note(link->job, VFD_FILE(link->port),
                 "a write was cut off, so the unit cannot hold the old image and gets all of the "
                 "new one");
    }
    return vfd_value_source_take(link->job, config->value_source, link->dry_run ? NULL : link->port,
                                 &unit->text) &&
           vfd_image_personalize(link->job, config->image, values->items, values->count,
                                 &contents) &&
           plan_for(link->job, config, &contents, unit->since, plan);
}

static vfd_result transfer_unit(const vfd_write_config *config, vfd_transfer *transfer,
                                vfd_unit *unit)
{
    vfd_plan plan;
    if (!vfd_transfer_handshake(transfer, &config->plan, config->recover)) {
        return vfd_transfer_close(transfer, false);
    }
    if (!plan_unit(config, transfer, unit, &plan)) {
        const vfd_result result = vfd_transfer_close(transfer, false);
        return result == VFD_RESULT_BROKE_OFF ? result : VFD_RESULT_NO_VALUES;
    }
    return vfd_transfer_close(transfer, vfd_transfer_run(transfer, &plan));
}

static json_t *checksum_json(vfd_job *job, const vfd_image *image)
{
    return vfd_json_text(job, image ? vfd_format(job, "%08x", image->checksum) : NULL);
}

static json_t *record_of(vfd_job *job, const vfd_write_config *config, const vfd_unit *unit)
{
    static const char *const results[] = {
        [VFD_RESULT_VERIFIED] = "verified",   [VFD_RESULT_CONFIRMED] = "confirmed",
        [VFD_RESULT_DRY_RUN] = "dry-run",     [VFD_RESULT_UNCONFIRMED] = "unconfirmed",
        [VFD_RESULT_NO_VALUES] = "no-values", [VFD_RESULT_NO_MODULE] = "no-module",
        [VFD_RESULT_BROKE_OFF] = "broke-off"};
    const struct {
        const char *name;
        json_t *value;
    } members[] = {
        {"format", json_integer(VFD_RECORD_FORMAT)},
        {"time", json_string(unit->time)},
        {"port", vfd_json_text(job, unit->port)},
        {"module", json_string(config->link.module->name)},
        {"firmware", vfd_json_text(job, unit->firmware)},
        {"image", vfd_json_text(job, config->path)},
        {"checksum", checksum_json(job, config->image)},
        {"since", checksum_json(job, unit->since)},
        {"values", vfd_assigned_values_json(job, &unit->text)},
        {"row", unit->text.line ? json_integer(unit->text.line) : json_null()},
        {"bytes", json_integer((json_int_t)unit->bytes)},
        {"duration_ms", json_integer(unit->ms)},
        {"result", json_string(results[unit->result])},
        {"error", vfd_json_text(job, unit->error)},
    };
    json_t *record = json_object();
    for (size_t i = 0; i < VFD_COUNT(members); i++) {
        json_object_set_new(record, members[i].name, members[i].value);
    }
    return record;
}

static bool add_to_log(vfd_job *job, const char *path, const json_t *record)
{
    vfd_journal journal;
    if (!vfd_journal_open(job, path, &journal)) {
        return false;
    }
    const bool ok = vfd_journal_add(&journal, record);
    vfd_journal_close(&journal);
    return ok;
}

void vfd_unit_write(vfd_job *job, const vfd_write_config *config, const char *port,
                    vfd_progress_callback on_progress, vfd_unit *unit)
{
    const int64_t start = vfd_clock_ms();
    witness seen = {job->on_message, job->context, ""};
    vfd_transfer transfer;
    job->on_message = overhear;
    job->context = &seen;
    *unit = (vfd_unit){.time = vfd_time_text(job), .result = VFD_RESULT_NO_MODULE};
    if (vfd_transfer_open(job, port, &config->link, on_progress, &transfer)) {
        unit->result = transfer_unit(config, &transfer, unit);
    }
    job->on_message = seen.on_message;
    job->context = seen.context;
    unit->port = transfer.link.port;
    unit->firmware = vfd_transfer_answer(&transfer, "firmware");
    unit->bytes = transfer.sent;
    unit->ms = vfd_clock_ms() - start;
    unit->error = seen.first_error[0] ? vfd_format(job, "%s", seen.first_error) : NULL;
    json_t *record = record_of(job, config, unit);
    unit->record = vfd_json_line(job, record);
    unit->unlogged = config->log && !add_to_log(job, config->log, record);
    json_decref(record);
}
