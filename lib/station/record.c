#include "station/record.h"

#include <string.h>

#include "base/input.h"
#include "base/text.h"
#include "station/pending.h"

enum { TAG_LIMIT = 32, TAG_SIZE_LIMIT = 256 };

void vfd_unit_add_transfer(vfd_unit *unit, const vfd_transfer *transfer)
{
    const char *firmware = vfd_transfer_answer(transfer, "firmware");
    unit->port = transfer->link.port;
    unit->bytes += transfer->sent;
    if (firmware) {
        unit->firmware = firmware;
    }
    if (firmware && vfd_link_has_baud_rate(&transfer->link)) {
        unit->baud = transfer->link.speed.rate;
    }
}

const char *vfd_unit_name(const vfd_unit *unit)
{
    const vfd_unit_values *values = &unit->assigned.values;
    if (unit->scan) {
        return unit->scan;
    }
    const vfd_unit_value *serial = vfd_unit_values_find(values, VFD_SERIAL_FIELD);
    if (serial) {
        return serial->text;
    }
    if (values->count > 0) {
        return values->items[0].text;
    }
    return NULL;
}

const char *vfd_tag_parse(vfd_job *job, void *member, const char *text)
{
    vfd_unit_values *tags = member;
    if (tags->count == TAG_LIMIT || strlen(text) > TAG_SIZE_LIMIT) {
        return "at most 32 tags of at most 256 bytes";
    }
    const char *composed = vfd_text_compose(job, VFD_NOWHERE, text);
    const char *mark = composed ? strchr(composed, '=') : NULL;
    if (!mark || mark == composed) {
        return "a key and its value, such as operator=kim";
    }
    const vfd_unit_value tag = {vfd_format(job, "%.*s", (int)(mark - composed), composed), mark + 1,
                                VFD_NOWHERE};
    if (vfd_unit_values_find(tags, tag.name)) {
        return "each key only once";
    }
    (void)VFD_APPEND(job, tags, tag);
    return NULL;
}

bool vfd_record_prepare(vfd_job *job, const vfd_record_settings *settings)
{
    const char *path = settings->log;
    vfd_journal journal;
    if (!path) {
        return true;
    }
    if (!vfd_journal_open(job, path, &journal)) {
        return false;
    }
    vfd_journal_close(&journal);
    for (size_t i = 0; i < job->inputs.count; i++) {
        if (vfd_path_same_file(path, job->inputs.items[i])) {
            return vfd_error(job, VFD_NOWHERE,
                             "the log '%s' is also an input\nGive it a name of its own.", path);
        }
    }
    return VFD_APPEND(job, &job->inputs, path);
}

static json_t *checksum_json(vfd_job *job, const vfd_image *image)
{
    if (!image) {
        return json_null();
    }
    return json_string(vfd_format(job, "%08x", image->checksum));
}

static json_t *number_or_null(json_int_t number)
{
    return number ? json_integer(number) : json_null();
}

static json_t *record_of(vfd_job *job, const vfd_record_settings *settings, const vfd_unit *unit)
{
    static const char *const visuals[] = {
        [VFD_VISUAL_RIGHT] = "right", [VFD_VISUAL_WRONG] = "wrong"};
    const struct {
        const char *name;
        json_t *value;
    } members[] = {
        {"format", json_integer(VFD_RECORD_FORMAT)},
        {"time", json_string(unit->time)},
        {"port", vfd_json_text(job, unit->port)},
        {"module", json_string(settings->image->contents.module->name)},
        {"firmware", vfd_json_text(job, unit->firmware)},
        {"image", vfd_json_text(job, settings->path)},
        {"checksum", checksum_json(job, settings->image)},
        {"since", checksum_json(job, unit->since)},
        {"values", vfd_unit_values_json(job, &unit->assigned.values)},
        {"row", number_or_null(unit->assigned.line)},
        {"bytes", json_integer((json_int_t)unit->bytes)},
        {"duration_ms", json_integer(unit->ms)},
        {"result", json_string(vfd_outcome_name(unit->outcome))},
        {"error", vfd_json_text(job, unit->error)},
        {"command", vfd_json_text(job, settings->command)},
        {"baud", number_or_null(unit->baud)},
        {"attempts", json_integer(unit->attempts)},
        {"restart_check", json_boolean(unit->restart_check)},
        {"scan", vfd_json_text(job, unit->scan)},
        {"rework", json_boolean(unit->assigned.rework)},
        {"visual", vfd_json_text(job, visuals[unit->visual])},
        {"tags", vfd_unit_values_json(job, &settings->tags)},
    };
    json_t *record = json_object();
    for (size_t i = 0; i < VFD_COUNT(members); i++) {
        json_object_set_new(record, members[i].name, members[i].value);
    }
    return record;
}

static bool add_to_log(vfd_job *job, const char *path, const vfd_unit *unit)
{
    vfd_journal journal;
    const bool ok =
        vfd_journal_open(job, path, &journal) && vfd_journal_add(&journal, unit->record);
    if (ok && unit->assigned.pending) {
        vfd_pending_remove(path, unit->assigned.pending);
    }
    vfd_journal_close(&journal);
    return ok;
}

void vfd_record_add(vfd_job *job, const vfd_record_settings *settings, vfd_unit *unit)
{
    const size_t errors = job->errors;
    json_t *record = record_of(job, settings, unit);
    unit->record = job->errors == errors ? vfd_json_line(job, record) : "";
    json_decref(record);
    unit->recorded = unit->record[0] != '\0';
    if (unit->recorded && settings->log) {
        unit->recorded = add_to_log(job, settings->log, unit);
    }
}

static void capture_error(void *context, const vfd_message *message)
{
    vfd_error_capture *capture = context;
    if (message->severity == VFD_ERROR && !capture->text[0]) {
        snprintf(capture->text, sizeof capture->text, "%s", message->text);
    }
    vfd_intercept_pass_on(&capture->interceptor, message);
}

void vfd_error_capture_begin(vfd_error_capture *capture, vfd_job *job)
{
    capture->text[0] = '\0';
    vfd_intercept_begin(&capture->interceptor, job, capture_error, capture);
}

const char *vfd_error_capture_end(const vfd_error_capture *capture)
{
    vfd_intercept_end(&capture->interceptor);
    if (!capture->text[0]) {
        return NULL;
    }
    return vfd_format(capture->interceptor.job, "%s", capture->text);
}
