#include "station/issued_values.h"

#include <string.h>

#include "base/value.h"
#include "station/outcome.h"
#include "station/pending.h"

enum { LOG_LIMIT_MIB = 2048 };

/* Spaces around a value do not show on the display, so they do not make it a different one. */
static const char *key_of(vfd_job *job, size_t name, const char *text)
{
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return vfd_format(job, "%zu:%.*s", name, (int)length, text);
}

static void remember(vfd_job *job, json_t **set, size_t name, const char *text, uint32_t line)
{
    if (!*set) {
        *set = json_object();
    }
    vfd_job scratch = vfd_job_child(job);
    json_object_set_new_nocheck(*set, key_of(&scratch, name, text), json_integer(line));
    vfd_job_end(&scratch);
}

static bool is_space(char character)
{
    return character == ' ' || character == '\t' || character == '\r' || character == '\n';
}

/* The end of the string that starts at `at`, after its quotation mark; or `end`. */
static const char *skip_string(const char *at, const char *end)
{
    for (at++; at < end && *at != '"'; at++) {
        at += *at == '\\' && at + 1 < end;
    }
    return at < end ? at + 1 : end;
}

/*
 * Parses the value of the member `key`, which includes its quotation marks, of the object in a
 * line. Skipping the other members makes a long log several times faster to read. NULL if there is
 * no such member.
 */
static json_t *parse_member(const char *text, size_t size, const char *key)
{
    const char *end = text + size;
    int32_t depth = 0;
    for (const char *at = text; at < end;) {
        if (*at != '"') {
            depth += (*at == '{') - (*at == '}');
            at++;
            continue;
        }
        const char *start = at;
        at = skip_string(at, end);
        if (depth != 1 || (size_t)(at - start) != strlen(key) ||
            memcmp(start, key, strlen(key)) != 0) {
            continue;
        }
        while (at < end && is_space(*at)) {
            at++;
        }
        if (at < end && *at == ':') {
            return json_loadb(at + 1, (size_t)(end - at - 1),
                              JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, NULL);
        }
    }
    return NULL;
}

static void remember_all(vfd_job *job, const vfd_issued_values *issued, json_t **set,
                         json_t *values, uint32_t line)
{
    for (size_t i = 0; i < issued->names->count; i++) {
        const char *text = vfd_json_member_text(values, issued->names->items[i]);
        if (text) {
            remember(job, set, i, text, line);
        }
    }
}

/* A record whose result is missing or unknown may be that of a written unit, so it counts. */
static bool take_record(vfd_job *job, void *context, vfd_location location, const char *text,
                        size_t size)
{
    vfd_issued_values *issued = context;
    const size_t errors = job->errors;
    json_t *values = parse_member(text, size, "\"values\"");
    json_t *result = parse_member(text, size, "\"result\"");
    if (!json_is_object(values)) {
        if (issued->damaged++ == 0) {
            issued->first_damaged = location.line;
        }
    } else if (!json_is_string(result) || vfd_outcome_issues_values(json_string_value(result))) {
        remember_all(job, issued, &issued->written, values, location.line);
    }
    json_decref(values);
    json_decref(result);
    return job->errors == errors && vfd_json_check_memory(job);
}

static bool take_pending(vfd_job *job, void *context, vfd_location location, const char *text,
                         size_t size)
{
    vfd_issued_values *issued = context;
    const size_t errors = job->errors;
    json_t *values = parse_member(text, size, "\"values\"");
    const bool valid = json_is_object(values);
    remember_all(job, issued, &issued->pending, values, location.line);
    json_decref(values);
    if (vfd_json_check_memory(job) && !valid) {
        vfd_error(job, location,
                  "this record is damaged, so a unit's values are unknown\n"
                  "Repair or delete the line.");
    }
    return job->errors == errors;
}

bool vfd_issued_values_read(vfd_issued_values *issued, vfd_journal *log)
{
    vfd_job *job = log->job;
    const vfd_journal_reader reader = {take_record, issued, .limit_mib = LOG_LIMIT_MIB};
    if (vfd_journal_was_rewritten(log, &issued->position)) {
        issued->position = (vfd_journal_position){0};
    }
    if (!vfd_journal_read(log, &issued->position, &reader)) {
        return false;
    }
    if (issued->damaged > 0) {
        vfd_note(job, ((vfd_location){issued->log, issued->first_damaged, 0}),
                 "%u line%s of the log, starting with this one, cannot be read as records\n"
                 "Values in them are not known to be used; repair the lines if they have any.",
                 issued->damaged, vfd_plural(issued->damaged));
        issued->damaged = 0;
    }
    json_object_clear(issued->pending);
    return vfd_pending_read(job, issued->log,
                            (vfd_journal_reader){take_pending, .context = issued});
}

void vfd_issued_values_add(vfd_job *job, vfd_issued_values *issued, size_t name, const char *text)
{
    remember(job, &issued->written, name, text, 0);
}

const char *vfd_issued_values_find(vfd_job *job, const vfd_issued_values *issued, size_t name,
                                   const char *text)
{
    const char *key = key_of(job, name, text);
    const json_t *written = json_object_get(issued->written, key);
    const json_t *pending = json_object_get(issued->pending, key);
    if (json_integer_value(written) > 0) {
        return vfd_format(job, "is on line %lld of '%s'", (long long)json_integer_value(written),
                          issued->log);
    }
    if (written) {
        return "was given to a unit in this run";
    }
    if (pending) {
        return vfd_format(job, "belongs to an unfinished write, on line %lld of '%s'",
                          (long long)json_integer_value(pending),
                          vfd_pending_path(job, issued->log));
    }
    return NULL;
}

void vfd_issued_values_release(vfd_issued_values *issued)
{
    json_decref(issued->written);
    json_decref(issued->pending);
}

bool vfd_log_has_value(const char *log, const char *name, const char *text)
{
    vfd_job silent = {0};
    vfd_strings names = {0};
    vfd_issued_values issued = {log, .names = &names};
    vfd_journal journal;
    const bool found = vfd_journal_open(&silent, log, &journal) &&
                       VFD_APPEND(&silent, &names, name) &&
                       vfd_issued_values_read(&issued, &journal) &&
                       vfd_issued_values_find(&silent, &issued, 0, text);
    vfd_journal_close(&journal);
    vfd_issued_values_release(&issued);
    vfd_job_end(&silent);
    return found;
}
