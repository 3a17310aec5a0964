#include "station/unit.h"

#include "base/clock.h"
#include "base/input.h"
#include "station/journal.h"

/* Keeps the first error of a unit, for its record. */
typedef struct {
    vfd_interceptor interceptor;
    char first_error[512];
} error_capture;

static void capture_error(void *context, const vfd_message *message)
{
    error_capture *self = context;
    if (message->severity == VFD_ERROR && !self->first_error[0]) {
        snprintf(self->first_error, sizeof self->first_error, "%s", message->text);
    }
    vfd_intercept_pass_on(&self->interceptor, message);
}

static bool plan_for(vfd_job *job, const vfd_write_config *config, const vfd_contents *contents,
                     const vfd_image *since, vfd_plan *plan)
{
    vfd_write write = {contents, .read_back = config->read_back};
    if (since) {
        write.since = &since->contents;
        write.old_macro_unknown = since->placeholders.count > 0;
    }
    return vfd_plan_write(job, &write, plan);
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

static vfd_outcome transfer_unit(const vfd_write_config *config, vfd_transfer *transfer,
                                 vfd_unit *unit)
{
    vfd_plan plan;
    if (!vfd_transfer_handshake(transfer, &config->plan, config->recover)) {
        return vfd_outcome_of(vfd_transfer_close(transfer, false));
    }
    if (!plan_unit(config, transfer, unit, &plan)) {
        const vfd_result result = vfd_transfer_close(transfer, false);
        return result == VFD_RESULT_BROKE_OFF ? VFD_OUTCOME_BROKE_OFF : VFD_OUTCOME_NO_VALUES;
    }
    return vfd_outcome_of(vfd_transfer_close(transfer, vfd_transfer_run(transfer, &plan)));
}

static json_t *checksum_json(vfd_job *job, const vfd_image *image)
{
    return vfd_json_text(job, image ? vfd_format(job, "%08x", image->checksum) : NULL);
}

static json_t *record_of(vfd_job *job, const vfd_write_config *config, const vfd_unit *unit)
{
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
        {"result", json_string(vfd_outcome_name(unit->outcome))},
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
    error_capture seen = {.first_error = ""};
    vfd_transfer transfer;
    vfd_intercept_begin(&seen.interceptor, job, capture_error, &seen);
    *unit = (vfd_unit){.time = vfd_time_text(job), .outcome = VFD_OUTCOME_NO_MODULE};
    if (vfd_transfer_open(job, port, &config->link, on_progress, &transfer)) {
        unit->outcome = transfer_unit(config, &transfer, unit);
    }
    vfd_intercept_end(&seen.interceptor);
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
