#include "station/used_rows.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/input.h"
#include "station/csv_aliases.h"

enum { CHOSEN = 'x', LEFT_OUT = '-', LIMIT_MIB = 128 };

/* No value contains a NUL, and none that fits a field contains this separator. */
static void add_value(vfd_buffer *key, const char *text)
{
    vfd_buffer_add_text(key, text);
    vfd_buffer_add_byte(key, '\n');
}

/* The member of `object` that is an object, which is created if it is missing. */
static json_t *member(json_t *object, const char *name)
{
    if (!json_object_get(object, name)) {
        json_object_set_new_nocheck(object, name, json_object());
    }
    return json_object_get(object, name);
}

const char *vfd_used_rows_unpadded(const char *text)
{
    const size_t length = strlen(text);
    if (length == 0 || strspn(text, "0123456789") != length) {
        return text;
    }
    return text + VFD_MIN(strspn(text, "0"), length - 1);
}

static bool remember(vfd_job *job, vfd_used_rows *used, vfd_used_rows_spelling spelling,
                     vfd_location location, json_t *values)
{
    vfd_buffer columns = {.job = job};
    vfd_buffer key = {.job = job};
    for (size_t i = 0; i < used->names->count; i++) {
        const char *text = vfd_json_member_text(values, used->names->items[i]);
        if (!text) {
            vfd_buffer_add_byte(&columns, LEFT_OUT);
            continue;
        }
        vfd_buffer_add_byte(&columns, CHOSEN);
        add_value(&key, spelling == VFD_USED_ROWS_EXACT ? text : vfd_used_rows_unpadded(text));
    }
    if (key.size == 0) {
        return vfd_error(job, location,
                         "this row was used for other fields than '%s', so it is unknown which "
                         "rows are left\nCopy the unused rows to a new CSV file.",
                         used->names->items[0]);
    }
    if (!used->keys[spelling]) {
        used->keys[spelling] = json_object();
    }
    json_t *set = member(used->keys[spelling], vfd_buffer_text(&columns));
    json_object_set_nocheck(set, vfd_buffer_text(&key), json_true());
    return true;
}

static void remember_values(vfd_used_rows *used, json_t *values)
{
    if (!used->values) {
        used->values = json_object();
    }
    for (size_t i = 0; used->names->count > 1 && i < used->names->count; i++) {
        const char *name = used->names->items[i];
        json_object_set_nocheck(member(used->values, name), vfd_json_member_text(values, name),
                                json_true());
    }
}

static bool take_record(vfd_job *job, vfd_used_rows *used, vfd_location location, json_t *record)
{
    const json_int_t format = json_integer_value(json_object_get(record, "format"));
    json_t *values = json_object_get(record, "values");
    if (format > VFD_USED_ROWS_FORMAT) {
        return vfd_error(job, location,
                         "this record has format %lld, but this release reads %d\n"
                         "Use a newer vfdflash.",
                         (long long)format, VFD_USED_ROWS_FORMAT);
    }
    if (format < 1 || !json_is_object(values)) {
        return vfd_error(job, location,
                         "this record is damaged, so it is unknown which rows are left\n"
                         "Repair the line, or copy the unused rows to a new CSV file.");
    }
    remember_values(used, values);
    vfd_job scratch = vfd_job_child(job);
    const bool ok = remember(&scratch, used, VFD_USED_ROWS_EXACT, location, values) &&
                    remember(&scratch, used, VFD_USED_ROWS_UNPADDED, location, values) &&
                    scratch.errors == 0;
    vfd_job_end(&scratch);
    return ok;
}

/* Notes a record of another name's list, which is to be copied into this one. */
static void add_inherited(vfd_job *job, vfd_used_rows *used, json_t *record)
{
    if (!used->inherited) {
        used->inherited = json_object();
    }
    vfd_job scratch = vfd_job_child(job);
    json_object_set_new(used->inherited, vfd_json_line(&scratch, json_object_get(record, "values")),
                        json_string(vfd_json_line(&scratch, record)));
    vfd_job_end(&scratch);
}

static void remove_inherited(vfd_job *job, vfd_used_rows *used, json_t *record)
{
    if (json_object_size(used->inherited) == 0) {
        return;
    }
    vfd_job scratch = vfd_job_child(job);
    json_object_del(used->inherited, vfd_json_line(&scratch, json_object_get(record, "values")));
    vfd_job_end(&scratch);
}

static size_t count_rows(const vfd_used_rows *used)
{
    size_t count = 0;
    const char *columns = NULL;
    json_t *set = NULL;
    json_object_foreach(used->keys[VFD_USED_ROWS_EXACT], columns, set)
    {
        count += json_object_size(set);
    }
    return count;
}

static bool take_line(vfd_job *job, void *context, vfd_location location, const char *text,
                      size_t size)
{
    vfd_used_rows *used = context;
    json_t *record = json_loadb(text, size, 0, NULL);
    const bool is_own = location.file == used->path;
    const size_t known = count_rows(used);
    const bool ok = vfd_json_check_memory(job) && take_record(job, used, location, record);
    if (ok && is_own) {
        used->records++;
        remove_inherited(job, used, record);
    } else if (ok && count_rows(used) > known) {
        add_inherited(job, used, record);
    }
    json_decref(record);
    return ok && vfd_json_check_memory(job);
}

/* A list that was rewritten is read again from its start. What it said before is not forgotten. */
static bool read_list(vfd_used_rows *used, vfd_journal *journal, vfd_journal_position *position)
{
    const vfd_journal_reader reader = {take_line, used, LIMIT_MIB, .drops_torn_line = true};
    if (vfd_journal_was_rewritten(journal, position)) {
        *position = (vfd_journal_position){0};
        if (position == &used->position) {
            used->records = 0;
        }
    }
    return vfd_journal_read(journal, position, &reader);
}

static bool add_alias(vfd_job *job, vfd_used_rows *used, const char *path)
{
    for (size_t i = 0; i < used->alias_count; i++) {
        if (strcmp(used->aliases[i].path, path) == 0) {
            return true;
        }
    }
    if (used->alias_count == VFD_ALIAS_LIMIT) {
        return vfd_error(job, VFD_FILE(used->csv),
                         "the file has more than %d names\nRemove some of its hard links.",
                         VFD_ALIAS_LIMIT);
    }
    used->aliases[used->alias_count].path = strdup(path);
    if (!used->aliases[used->alias_count].path) {
        return vfd_error_no_memory(job);
    }
    used->alias_count++;
    return true;
}

static bool read_aliases(vfd_job *job, vfd_used_rows *used)
{
    vfd_strings found = {0};
    bool ok = vfd_csv_find_aliases(job, used->csv, !used->searched, &found);
    used->searched = true;
    for (size_t i = 0; ok && i < found.count; i++) {
        ok = add_alias(job, used, found.items[i]);
    }
    for (size_t i = 0; ok && i < used->alias_count; i++) {
        vfd_used_rows_alias *alias = &used->aliases[i];
        vfd_journal journal;
        if (access(alias->path, F_OK) == 0 && !vfd_path_same_file(alias->path, used->path)) {
            ok = vfd_journal_open(job, alias->path, &journal) &&
                 read_list(used, &journal, &alias->position);
            vfd_journal_close(&journal);
        }
    }
    return ok;
}

/* Runs that use different hard links have only the CSV file itself in common to lock. */
static bool lock_linked_file(vfd_job *job, vfd_used_rows *used)
{
    used->csv_lock = fopen(used->csv, "re");
    if (!used->csv_lock || !vfd_file_lock(fileno(used->csv_lock))) {
        return vfd_error(job, VFD_FILE(used->csv),
                         "the file has several hard links, and cannot be locked\n"
                         "Close the program that has locked it, or remove the other links.");
    }
    return true;
}

static bool register_name(vfd_job *job, vfd_used_rows *used)
{
    struct stat status;
    const bool has_links = stat(used->csv, &status) == 0 && status.st_nlink > 1;
    if (has_links && !lock_linked_file(job, used)) {
        return false;
    }
    if (!vfd_csv_register_alias(job, used->csv) && has_links && !used->noted_links) {
        used->noted_links = true;
        vfd_note(job, VFD_FILE(used->csv),
                 "the file has hard links, but its extended attributes cannot be set, so a run "
                 "under a name in another directory will not see these used rows\n"
                 "Always use this name, or give every run the same --log.");
    }
    return true;
}

/*
 * Nothing leads to the lists of other names once an editor has replaced the CSV file, or a list
 * was deleted along with its old name. So each list has to be complete by itself.
 */
static bool copy_inherited(vfd_job *job, vfd_used_rows *used)
{
    if (json_object_size(used->inherited) == 0) {
        return true;
    }
    const size_t errors = job->errors;
    vfd_buffer lines = {.job = job};
    const char *key = NULL;
    json_t *line = NULL;
    json_object_foreach(used->inherited, key, line)
    {
        if (lines.size > 0) {
            vfd_buffer_add_byte(&lines, '\n');
        }
        vfd_buffer_add_text(&lines, json_string_value(line));
    }
    return job->errors == errors && vfd_journal_add(&used->journal, vfd_buffer_text(&lines)) &&
           read_list(used, &used->journal, &used->position);
}

bool vfd_used_rows_lock(vfd_job *job, vfd_used_rows *used, bool writes)
{
    const size_t known = used->records;
    if ((writes && !register_name(job, used)) || !read_aliases(job, used)) {
        return false;
    }
    const bool exists = access(used->path, F_OK) == 0;
    if (exists || (writes && known == 0)) {
        if (!vfd_journal_open(job, used->path, &used->journal) ||
            !read_list(used, &used->journal, &used->position)) {
            return false;
        }
    }
    if (known > 0 && (!exists || used->records < known)) {
        /* It is read again next time, and must then have them all. */
        used->records = known;
        used->position.status.st_ino = 0;
        used->position.offset = VFD_MAX(used->position.offset, 1);
        return vfd_error(job, VFD_FILE(used->path),
                         "used rows were removed from this file during the run\n"
                         "Restore it; or, if those rows are meant to be used again, start again.");
    }
    return !writes || copy_inherited(job, used);
}

void vfd_used_rows_unlock(vfd_used_rows *used)
{
    vfd_journal_close(&used->journal);
    if (used->csv_lock) {
        fclose(used->csv_lock);
        used->csv_lock = NULL;
    }
}

bool vfd_used_rows_add(vfd_job *job, vfd_used_rows *used, const char *port, uint32_t line,
                       const char *const *row)
{
    json_t *record = json_object();
    json_t *values = json_object();
    for (size_t i = 0; i < used->names->count; i++) {
        json_object_set_new(values, used->names->items[i], vfd_json_text(job, row[i]));
    }
    json_object_set_new(record, "format", json_integer(VFD_USED_ROWS_FORMAT));
    json_object_set_new(record, "time", json_string(vfd_time_text(job)));
    json_object_set_new(record, "port", vfd_json_text(job, port));
    json_object_set_new(record, "row", json_integer(line));
    json_object_set_new(record, "values", values);
    const char *text = vfd_json_line(job, record);
    json_decref(record);
    return vfd_journal_add(&used->journal, text) &&
           read_list(used, &used->journal, &used->position);
}

bool vfd_used_rows_has(vfd_job *job, const vfd_used_rows *used, vfd_used_rows_spelling spelling,
                       const char *const *row)
{
    const char *columns = NULL;
    json_t *set = NULL;
    bool found = false;
    json_object_foreach(used->keys[spelling], columns, set)
    {
        vfd_buffer key = {.job = job};
        for (size_t i = 0; columns[i]; i++) {
            if (columns[i] == CHOSEN) {
                add_value(&key, row[i]);
            }
        }
        found |= json_object_get(set, vfd_buffer_text(&key)) != NULL;
        vfd_buffer_release(&key);
    }
    return found;
}

bool vfd_used_rows_has_value(const vfd_used_rows *used, size_t name, const char *text)
{
    return json_object_get(json_object_get(used->values, used->names->items[name]), text) != NULL;
}

void vfd_used_rows_release(vfd_used_rows *used)
{
    json_decref(used->values);
    json_decref(used->inherited);
    for (size_t i = 0; i < VFD_COUNT(used->keys); i++) {
        json_decref(used->keys[i]);
    }
    for (size_t i = 0; i < used->alias_count; i++) {
        free(used->aliases[i].path);
    }
}
