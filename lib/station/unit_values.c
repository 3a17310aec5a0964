#include "station/unit_values.h"

#include <ctype.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "base/value.h"
#include "station/csv_aliases.h"
#include "station/pending.h"
#include "station/row_validation.h"

struct vfd_value_source {
    const vfd_value_settings *settings;
    vfd_fields fields;
    pthread_mutex_t mutex; /* around all that follows */
    vfd_value_history history;
    vfd_journal log; /* while it is locked */
    bool keeps_pending;
    vfd_rows rows;
    bool rows_are_valid;
    size_t next; /* no row before it is available */
    atomic_size_t rows_left;
};

json_t *vfd_unit_values_json(vfd_job *job, const vfd_unit_values *values)
{
    json_t *object = json_object();
    for (size_t i = 0; i < values->count; i++) {
        json_object_set_new(object, values->items[i].name,
                            vfd_json_text(job, values->items[i].text));
    }
    return object;
}

static bool uses_log(const vfd_value_source *source)
{
    return source->settings->log && (source->fields.unique.count > 0 || source->fields.sets_serial);
}

/* Locks the files that other runs share, always in this order, and reads what they have gained. */
static bool lock_history(vfd_job *job, vfd_value_source *source, bool writes)
{
    const char *log = source->settings->log;
    if (source->settings->csv && !vfd_used_rows_lock(job, &source->history.used, writes)) {
        return false;
    }
    if (!uses_log(source)) {
        return true;
    }
    if (!writes && access(log, F_OK) != 0 && access(vfd_pending_path(job, log), F_OK) != 0) {
        return true;
    }
    if (!vfd_journal_open(job, log, &source->log)) {
        return false;
    }
    return source->fields.unique.count == 0 ||
           vfd_issued_values_read(&source->history.issued, &source->log);
}

static void unlock_history(vfd_value_source *source)
{
    vfd_journal_close(&source->log);
    vfd_used_rows_unlock(&source->history.used);
}

static bool read_history(vfd_job *job, vfd_value_source *source)
{
    const bool ok = lock_history(job, source, false);
    unlock_history(source);
    return ok;
}

static bool validate_rows(vfd_job *job, vfd_value_source *source)
{
    size_t available = 0;
    source->next = 0;
    source->rows_are_valid = read_history(job, source) &&
                             vfd_rows_validate(job, &source->rows, &source->history, &available);
    source->rows_left = available;
    return source->rows_are_valid;
}

static bool reload_rows(vfd_job *job, vfd_value_source *source)
{
    if (source->rows_are_valid && !vfd_rows_have_changed(&source->rows)) {
        return true;
    }
    source->rows_are_valid = false;
    source->rows_left = 0;
    if (!vfd_rows_load(job, &source->fields, &source->rows) || !validate_rows(job, source)) {
        return false;
    }
    vfd_note(job, VFD_FILE(source->settings->csv),
             "the file has changed, and was read again; rows left: %s",
             vfd_count_text(job, source->rows_left));
    return true;
}

static bool open_rows(vfd_job *job, vfd_value_source *source, size_t units)
{
    const vfd_value_settings *settings = source->settings;
    vfd_used_rows *used = &source->history.used;
    if (!vfd_rows_load(job, &source->fields, &source->rows)) {
        return false;
    }
    used->path = vfd_csv_used_path(job, settings->csv);
    if (!used->path || !validate_rows(job, source) ||
        !VFD_APPEND(job, &job->inputs, settings->csv) ||
        !VFD_APPEND(job, &job->inputs, used->path)) {
        return false;
    }
    const size_t left = source->rows_left;
    if (left >= units || (settings->scan && settings->rework)) {
        return true;
    }
    return vfd_error(job, VFD_FILE(settings->csv),
                     "%zu of its %zu rows %s left, for %zu unit%s\n"
                     "Add rows; those that are used are listed in '%s'.",
                     left, source->rows.table.rows.count, left == 1 ? "is" : "are", units,
                     vfd_plural(units), used->path);
}

/* Refuses a unique value that a unit already has; or, under --rework, marks it. */
static bool check_unique(vfd_job *job, const vfd_value_source *source,
                         const vfd_unit_values *values, bool *rework)
{
    const vfd_fields *fields = &source->fields;
    for (size_t i = 0; i < fields->unique.count; i++) {
        const vfd_unit_value *value = vfd_unit_values_find(values, fields->unique.items[i]);
        const char *conflict =
            value ? vfd_history_find(job, &source->history, fields, i, value->text) : NULL;
        if (conflict && !source->settings->rework) {
            return vfd_error(job, value->location, "%s\nTo write that value again, add --rework.",
                             conflict);
        }
        *rework |= conflict != NULL;
    }
    return true;
}

/*
 * A scanner types like a keyboard, so Caps Lock reverses the case of its letters. A CSV file or a
 * pattern says which case is valid; without those, such a scan would pass for a new value.
 */
static bool check_caps_lock(vfd_job *job, const vfd_value_source *source, const char *scan)
{
    const vfd_value_settings *settings = source->settings;
    const vfd_fields *fields = &source->fields;
    const size_t unique = vfd_name_index(&fields->unique, settings->scan);
    if (settings->csv || vfd_fields_has_pattern(fields, settings->scan) ||
        unique == fields->unique.count) {
        return true;
    }
    vfd_buffer reversed = {.job = job};
    for (const char *at = scan; *at; at++) {
        const int letter = (unsigned char)*at;
        vfd_buffer_add_byte(&reversed,
                            (uint8_t)(isupper(letter) ? tolower(letter) : toupper(letter)));
    }
    const char *conflict =
        vfd_history_find(job, &source->history, fields, unique, vfd_buffer_text(&reversed));
    if (!conflict || strcmp(scan, vfd_buffer_text(&reversed)) == 0) {
        return true;
    }
    return vfd_error(job, VFD_NOWHERE,
                     "%s; the scan '%s' differs only in letter case\n"
                     "Switch Caps Lock off. If both are valid, say so with --pattern.",
                     conflict, scan);
}

static bool check_shared_unique(vfd_job *job, const vfd_value_source *source, size_t units)
{
    const vfd_value_settings *settings = source->settings;
    bool rework = false;
    for (size_t i = 0; units > 1 && i < settings->unique.count; i++) {
        if (vfd_unit_values_find(&settings->shared, settings->unique.items[i])) {
            return vfd_error(job, VFD_NOWHERE,
                             "'%s' must be unique, but --set gives it to %zu units\n"
                             "Write one unit at a time, or use --csv.",
                             settings->unique.items[i], units);
        }
    }
    return check_unique(job, source, &settings->shared, &rework);
}

/* Without a CSV file, LOG.pending is all that protects a scanned value against a crash. */
static bool check_log(vfd_job *job, vfd_value_source *source)
{
    const vfd_value_settings *settings = source->settings;
    const bool relies_on_log =
        !settings->csv && source->fields.unique.count > 0 && !settings->rework;
    source->keeps_pending = uses_log(source) && vfd_pending_is_possible(job, settings->log);
    if (relies_on_log && !settings->log) {
        vfd_note(job, VFD_NOWHERE,
                 "without --log, '%s' is unique only within this run\nAdd --log FILE.",
                 source->fields.unique.items[0]);
    } else if (relies_on_log && !source->keeps_pending) {
        return vfd_error(job, VFD_NOWHERE,
                         "cannot create '%s', in which values are reserved\n"
                         "Put the log into a directory that you may write to.",
                         vfd_pending_path(job, settings->log));
    }
    return true;
}

vfd_value_source *vfd_value_source_open(vfd_job *job, const vfd_value_settings *settings,
                                        const vfd_image *image, size_t units)
{
    vfd_value_source *source = vfd_alloc(job, 1, sizeof *source);
    if (!source) {
        return NULL;
    }
    source->settings = settings;
    source->history.used = (vfd_used_rows){settings->csv, .names = &source->fields.names};
    source->history.issued = (vfd_issued_values){settings->log, .names = &source->fields.unique};
    pthread_mutex_init(&source->mutex, NULL);
    bool ok = vfd_fields_init(job, settings, image, &source->fields) && check_log(job, source);
    if (ok && settings->csv) {
        ok = open_rows(job, source, units);
    } else if (ok) {
        ok = read_history(job, source);
    }
    if (ok && check_shared_unique(job, source, units)) {
        return source;
    }
    vfd_value_source_close(source);
    return NULL;
}

void vfd_value_source_close(vfd_value_source *source)
{
    if (source) {
        vfd_used_rows_release(&source->history.used);
        vfd_issued_values_release(&source->history.issued);
        vfd_rows_release(&source->rows);
        vfd_fields_release(&source->fields);
    }
}

static bool is_used(vfd_job *job, const vfd_value_source *source, size_t row)
{
    return vfd_used_rows_has(job, &source->history.used, VFD_USED_ROWS_EXACT,
                             vfd_rows_texts(&source->rows, row));
}

static void withdraw(vfd_value_source *source, size_t row)
{
    if (source->rows.available[row]) {
        source->rows.available[row] = false;
        source->rows_left--;
    }
}

/* Another run may have used a row, or one of its values, since the rows were validated. */
static bool is_still_available(vfd_job *job, vfd_value_source *source, size_t row)
{
    if (!source->rows.available[row]) {
        return false;
    }
    if (is_used(job, source, row)) {
        withdraw(source, row);
    } else if (!source->settings->rework) {
        const char *conflict = vfd_row_conflict(job, &source->rows, &source->history, row);
        if (conflict) {
            vfd_row_report_skipped(job, &source->rows, row, conflict);
            withdraw(source, row);
        }
    }
    return source->rows.available[row];
}

static bool find_next_row(vfd_job *job, vfd_value_source *source, size_t *row)
{
    for (; source->next < source->rows.table.rows.count; source->next++) {
        if (is_still_available(job, source, source->next)) {
            *row = source->next;
            return true;
        }
    }
    return vfd_error(job, VFD_FILE(source->settings->csv),
                     "every row is used\nAdd rows, or use the next file, and start again.");
}

/* The first unused row with the scanned text; or under --rework, failing that, a used one. */
static bool find_scanned_row(vfd_job *job, const vfd_value_source *source, const char *scan,
                             size_t *row)
{
    const vfd_value_settings *settings = source->settings;
    bool known = false;
    for (size_t i = 0; i < source->rows.table.rows.count; i++) {
        if (strcmp(vfd_rows_texts(&source->rows, i)[source->fields.scanned], scan) == 0) {
            known = true;
            *row = i;
            if (!is_used(job, source, i)) {
                return true;
            }
        }
    }
    if (!known) {
        return vfd_error(job, VFD_NOWHERE,
                         "%s '%s' is not in '%s'\nCheck the label, or add the row to the file.",
                         settings->scan, scan, settings->csv);
    }
    if (!settings->rework) {
        return vfd_error(
            job, VFD_NOWHERE,
            "%s '%s' is already used: its row is in '%s'\nTo write that value again, add --rework.",
            settings->scan, scan, source->history.used.path);
    }
    return true;
}

static bool choose(vfd_job *job, vfd_value_source *source, const char *scan, size_t *row,
                   vfd_assigned_values *assigned)
{
    const char *const *texts = &scan;
    vfd_location location = VFD_NOWHERE;
    if (source->settings->csv) {
        const bool found =
            scan ? find_scanned_row(job, source, scan, row) : find_next_row(job, source, row);
        if (!found) {
            return false;
        }
        texts = vfd_rows_texts(&source->rows, *row);
        location = vfd_rows_location(&source->rows, *row);
        assigned->line = location.line;
        assigned->rework = is_used(job, source, *row);
    }
    return vfd_fields_assign(job, &source->fields, texts, location, &assigned->values) &&
           vfd_fields_check(job, &source->fields, &assigned->values) &&
           check_unique(job, source, &assigned->values, &assigned->rework) &&
           (!scan || assigned->rework || check_caps_lock(job, source, scan));
}

static bool reserve(vfd_job *job, vfd_value_source *source, const char *port, size_t row,
                    vfd_assigned_values *assigned)
{
    const vfd_strings *unique = &source->fields.unique;
    if (source->settings->csv) {
        if (!vfd_used_rows_add(job, &source->history.used, port, assigned->line,
                               vfd_rows_texts(&source->rows, row))) {
            return false;
        }
        withdraw(source, row);
    }
    if (source->keeps_pending) {
        assigned->pending = vfd_pending_add(job, source->settings->log, port,
                                            vfd_unit_values_json(job, &assigned->values));
        if (!assigned->pending) {
            return false;
        }
    }
    for (size_t i = 0; i < unique->count; i++) {
        const vfd_unit_value *value = vfd_unit_values_find(&assigned->values, unique->items[i]);
        vfd_issued_values_add(job, &source->history.issued, i, value->text);
    }
    return vfd_json_check_memory(job);
}

static bool take_locked(vfd_job *job, vfd_value_source *source, const char *port, const char *scan,
                        vfd_assigned_values *assigned)
{
    const size_t errors = job->errors;
    size_t row = 0;
    if (source->settings->csv && !reload_rows(job, source)) {
        return false;
    }
    bool ok = lock_history(job, source, port != NULL) &&
              choose(job, source, scan, &row, assigned) && job->errors == errors;
    if (ok && port) {
        ok = reserve(job, source, port, row, assigned);
    }
    unlock_history(source);
    return ok && job->errors == errors;
}

bool vfd_value_source_take(vfd_job *job, vfd_value_source *source, const char *port,
                           const char *scan, vfd_assigned_values *assigned)
{
    *assigned = (vfd_assigned_values){0};
    pthread_mutex_lock(&source->mutex);
    const bool ok = take_locked(job, source, port, scan, assigned);
    pthread_mutex_unlock(&source->mutex);
    if (!ok) {
        *assigned = (vfd_assigned_values){0};
    }
    return ok;
}

bool vfd_value_source_allows_equal_scans(const vfd_value_source *source)
{
    const vfd_strings *unique = &source->fields.unique;
    return vfd_name_index(unique, source->settings->scan) == unique->count;
}

size_t vfd_value_source_rows_left(const vfd_value_source *source)
{
    return source->rows_left;
}
