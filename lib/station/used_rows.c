#include "station/used_rows.h"

#include <string.h>
#include <strings.h>

#include "base/message.h"

enum { CHOSEN = 'x', LEFT_OUT = '-' };

static void add_value(vfd_buffer *key, const char *text)
{
    vfd_buffer_printf(key, "%zu:%s", strlen(text), text);
}

static const char *value_named(json_t *values, const char *name)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(values, key, value)
    {
        if (strcasecmp(key, name) == 0) {
            return json_string_value(value);
        }
    }
    return NULL;
}

/* The member of `object` that is an object, made if it is missing. */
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
    const bool is_number = length > 0 && strspn(text, "0123456789") == length;
    return is_number ? text + VFD_MIN(strspn(text, "0"), length - 1) : text;
}

static bool remember(vfd_job *job, vfd_used_rows *spent, vfd_used_rows_spelling spelling,
                     vfd_location location, json_t *values)
{
    vfd_buffer columns = {.job = job};
    vfd_buffer key = {.job = job};
    for (size_t i = 0; i < spent->names->count; i++) {
        const char *text = value_named(values, spent->names->items[i]);
        vfd_buffer_add_byte(&columns, text ? CHOSEN : LEFT_OUT);
        if (text) {
            add_value(&key, spelling == VFD_USED_ROWS_EXACT ? text : vfd_used_rows_unpadded(text));
        }
    }
    if (key.size == 0) {
        return vfd_error(job, location,
                         "this row was used for other blanks than '%s', so it cannot be told which "
                         "rows are left\nCopy the unused rows to a new CSV file.",
                         spent->names->items[0]);
    }
    json_t **keys = &spent->keys[spelling];
    *keys = *keys ? *keys : json_object();
    json_t *set = member(*keys, vfd_buffer_text(&columns));
    return json_object_set_nocheck(set, vfd_buffer_text(&key), json_true()) == 0 ||
           vfd_error(job, location, "out of memory\nUse one CSV file for each batch.");
}

static void remember_values(vfd_used_rows *spent, json_t *values)
{
    spent->values = spent->values ? spent->values : json_object();
    for (size_t i = 0; spent->names->count > 1 && i < spent->names->count; i++) {
        const char *name = spent->names->items[i];
        json_object_set_nocheck(member(spent->values, name), value_named(values, name),
                                json_true());
    }
}

static bool take_record(vfd_job *job, vfd_used_rows *spent, vfd_location location, json_t *record)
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
                         "this record is damaged, so it cannot be told which rows are left\n"
                         "Mend the line, or copy the unused rows to a new CSV file.");
    }
    remember_values(spent, values);
    vfd_job scratch = vfd_job_child(job);
    const bool ok = remember(&scratch, spent, VFD_USED_ROWS_EXACT, location, values) &&
                    remember(&scratch, spent, VFD_USED_ROWS_UNPADDED, location, values) &&
                    scratch.errors == 0;
    vfd_job_end(&scratch);
    return ok;
}

static bool read_line(vfd_used_rows *spent, vfd_journal *journal, const char *text, size_t size)
{
    const bool whole = text[size - 1] == '\n';
    const vfd_location location = {journal->path, spent->line + 1, 0};
    json_t *record = json_loadb(text, size, 0, NULL);
    const bool empty = strspn(text, " \t\r\n") >= size;
    /* No unit was started on a record that did not reach the disk whole. */
    if (!record && !whole) {
        return vfd_journal_cut(journal, spent->offset);
    }
    const bool ok = empty || take_record(journal->job, spent, location, record);
    json_decref(record);
    spent->offset += ok ? size : 0;
    spent->line += ok && whole;
    return ok;
}

bool vfd_used_rows_read(vfd_used_rows *spent, vfd_journal *journal)
{
    vfd_buffer news = {.job = journal->job};
    bool ok = vfd_journal_read(journal, spent->offset, &news);
    const char *text = vfd_buffer_text(&news);
    for (size_t done = 0, size = 0; ok && done < news.size; done += size) {
        const char *end = memchr(text + done, '\n', news.size - done);
        size = end ? (size_t)(end - text) + 1 - done : news.size - done;
        ok = read_line(spent, journal, text + done, size);
    }
    vfd_buffer_release(&news);
    return ok;
}

bool vfd_used_rows_has(vfd_job *job, const vfd_used_rows *spent, vfd_used_rows_spelling spelling,
                       const char *const *row)
{
    const char *columns = NULL;
    json_t *set = NULL;
    bool found = false;
    json_object_foreach(spent->keys[spelling], columns, set)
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

bool vfd_used_rows_has_value(const vfd_used_rows *spent, size_t name, const char *text)
{
    return json_object_get(json_object_get(spent->values, spent->names->items[name]), text) != NULL;
}

void vfd_used_rows_release(vfd_used_rows *spent)
{
    json_decref(spent->values);
    for (size_t i = 0; i < VFD_COUNT(spent->keys); i++) {
        json_decref(spent->keys[i]);
    }
}
