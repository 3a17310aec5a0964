#include "station/unit_values.h"

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/input.h"
#include "base/suggest.h"
#include "station/csv_validation.h"

struct vfd_value_source {
    const vfd_value_source_settings *settings;
    const vfd_image *image;
    vfd_rows rows;
    pthread_mutex_t lock;
    size_t next; /* no row before it is left */
};

const char *vfd_unit_value_parse(vfd_job *job, void *member, const char *text)
{
    const char *mark = strchr(text, '=');
    if (!mark || mark == text) {
        return "a blank's name and its text, such as serial=A0042";
    }
    const vfd_unit_value value = {vfd_format(job, "%.*s", (int)(mark - text), text),
                                  vfd_text_compose(job, VFD_NOWHERE, mark + 1), VFD_NOWHERE};
    (void)(value.text && VFD_APPEND(job, (vfd_unit_values *)member, value));
    return NULL;
}

static bool is_among(const vfd_unit_value *values, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(values[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static void check_shared(vfd_job *job, const vfd_value_source *value_source, size_t index)
{
    const vfd_unit_value *shared = value_source->settings->shared.items;
    const char *name = shared[index].name;
    vfd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < value_source->image->placeholders.count; i++) {
        vfd_suggestion_offer(&suggestion, value_source->image->placeholders.items[i].name);
    }
    if (!suggestion.nearest) {
        vfd_error(job, VFD_NOWHERE,
                  "the image has no blank for '%s'\n"
                  "Add `blank %s at X,Y length N` to its macro, and build it again.",
                  name, name);
    } else if (strcasecmp(suggestion.nearest, name) != 0) {
        vfd_error(job, VFD_NOWHERE, "the image has no blank for '%s'\nThe nearest is '%s'.", name,
                  suggestion.nearest);
    } else if (is_among(shared, index, name)) {
        vfd_error(job, VFD_NOWHERE, "'%s' is set twice\nLeave one --set out.", name);
    } else if (!shared[index].text[0]) {
        vfd_error(job, VFD_NOWHERE,
                  "--set gives '%s' no text\nAdd it; to leave the blank dark, give a space.", name);
    }
}

static bool find_names(vfd_job *job, vfd_value_source *value_source)
{
    const vfd_unit_values *shared = &value_source->settings->shared;
    for (size_t i = 0; i < value_source->image->placeholders.count; i++) {
        const char *name = value_source->image->placeholders.items[i].name;
        bool known = is_among(shared->items, shared->count, name);
        for (size_t j = 0; j < value_source->rows.names.count; j++) {
            known |= strcasecmp(value_source->rows.names.items[j], name) == 0;
        }
        (void)(known || VFD_APPEND(job, &value_source->rows.names, name));
    }
    return value_source->rows.names.count > 0 ||
           vfd_error(job, VFD_FILE(value_source->settings->csv),
                     "the image has no blank left for this file to fill\n"
                     "Leave --csv out, or add `blank NAME at X,Y length N` to the macro.");
}

/* Gives how many columns have this name, and the last of them. */
static size_t find_column(const vfd_csv *table, const char *name, size_t *column)
{
    size_t count = 0;
    for (size_t i = 0; i < table->header.count; i++) {
        if (strcasecmp(vfd_csv_cell(table, &table->header, i), name) == 0) {
            *column = i;
            count++;
        }
    }
    return count;
}

static bool pick_columns(vfd_job *job, vfd_value_source *value_source)
{
    const vfd_csv *table = &value_source->rows.table;
    const vfd_location location = {value_source->settings->csv, table->header.line, 0};
    const size_t width = value_source->rows.names.count;
    size_t *columns = vfd_alloc(job, width, sizeof *columns);
    bool ok = columns != NULL;
    for (size_t i = 0, unused = 0; i < value_source->settings->shared.count; i++) {
        const char *name = value_source->settings->shared.items[i].name;
        if (find_column(table, name, &unused) > 0) {
            ok = vfd_error(job, location,
                           "'%s' comes both from this file and from --set\n"
                           "Leave one of them out.",
                           name);
        }
    }
    for (size_t i = 0; columns && i < width; i++) {
        const char *name = value_source->rows.names.items[i];
        const size_t count = find_column(table, name, &columns[i]);
        if (count == 0) {
            ok = vfd_error(job, location,
                           "no column is called '%s'\nAdd it, or give --set %s=TEXT.", name, name);
        } else if (count > 1) {
            ok = vfd_error(job, location, "%zu columns are called '%s'\nRename all but one.", count,
                           name);
        }
    }
    for (size_t i = 0; ok && i < table->rows.count * width; i++) {
        const vfd_csv_row *row = &table->rows.items[i / width];
        ok = VFD_APPEND(job, &value_source->rows.texts,
                        vfd_csv_cell(table, row, columns[i % width]));
    }
    return ok;
}

/* Without a file there are no names, and `row` does not matter. */
static bool assign(vfd_job *job, const vfd_value_source *value_source, size_t row,
                   vfd_assigned_values *assigned)
{
    const vfd_value_source_settings *settings = value_source->settings;
    *assigned = (vfd_assigned_values){
        .line = settings->csv ? value_source->rows.table.rows.items[row].line : 0};
    bool ok = true;
    for (size_t i = 0; ok && i < value_source->rows.names.count; i++) {
        const vfd_location location = {settings->csv, assigned->line, 0};
        ok = VFD_APPEND(job, &assigned->values,
                        (vfd_unit_value){value_source->rows.names.items[i],
                                         vfd_rows_texts(&value_source->rows, row)[i], location});
    }
    for (size_t i = 0; ok && i < settings->shared.count; i++) {
        ok = VFD_APPEND(job, &assigned->values, settings->shared.items[i]);
    }
    return ok;
}

static bool fits(vfd_job *job, const void *context, size_t row)
{
    const vfd_value_source *value_source = context;
    vfd_assigned_values assigned;
    vfd_contents contents;
    return assign(job, value_source, row, &assigned) &&
           vfd_image_personalize(job, value_source->image, assigned.values.items,
                                 assigned.values.count, &contents);
}

/* The journal is beside the file itself, by whatever link that is reached. */
static bool find_journal(vfd_job *job, vfd_value_source *value_source)
{
    const char *path = value_source->settings->csv;
    char real[PATH_MAX];
    struct stat status;
    if (strcmp(path, "-") == 0 || !realpath(path, real) || stat(real, &status) != 0 ||
        !S_ISREG(status.st_mode)) {
        return vfd_error(job, VFD_FILE(path),
                         "this is no plain file, so its used rows cannot be recorded beside it\n"
                         "Save the rows in a file.");
    }
    const bool linked = lstat(path, &status) != 0 || S_ISLNK(status.st_mode);
    value_source->rows.journal = vfd_format(job, "%s.used", linked ? real : path);
    if (access(value_source->rows.journal, F_OK) != 0) {
        return true;
    }
    vfd_journal journal;
    if (!vfd_journal_open(job, value_source->rows.journal, &journal)) {
        return false;
    }
    const bool ok = vfd_used_rows_read(&value_source->rows.spent, &journal);
    vfd_journal_close(&journal);
    return ok && VFD_APPEND(job, &job->inputs, value_source->rows.journal);
}

static bool load_rows(vfd_job *job, vfd_value_source *value_source, size_t units)
{
    const vfd_value_source_settings *settings = value_source->settings;
    vfd_bytes bytes;
    return find_names(job, value_source) &&
           vfd_input_read(job, VFD_NOWHERE, settings->csv, VFD_TEXT_LIMIT, &bytes) &&
           vfd_csv_parse(job, settings->csv, bytes, settings->encoding, &value_source->rows.names,
                         &value_source->rows.table) &&
           pick_columns(job, value_source) && find_journal(job, value_source) &&
           vfd_rows_check(job, &value_source->rows, units, fits, value_source);
}

vfd_value_source *vfd_value_source_open(vfd_job *job, const vfd_value_source_settings *settings,
                                        const vfd_image *image, size_t units)
{
    const size_t errors = job->errors;
    vfd_value_source *value_source = vfd_alloc(job, 1, sizeof *value_source);
    if (!value_source) {
        return NULL;
    }
    *value_source =
        (vfd_value_source){settings, image, .lock = PTHREAD_MUTEX_INITIALIZER,
                           .rows = {settings->csv, .spent = {.names = &value_source->rows.names}}};
    for (size_t i = 0; i < settings->shared.count; i++) {
        check_shared(job, value_source, i);
    }
    if ((settings->csv ? load_rows(job, value_source, units) : fits(job, value_source, 0)) &&
        job->errors == errors) {
        return value_source;
    }
    vfd_value_source_close(value_source);
    return NULL;
}

void vfd_value_source_close(vfd_value_source *value_source)
{
    if (value_source) {
        vfd_used_rows_release(&value_source->rows.spent);
    }
}

json_t *vfd_assigned_values_json(vfd_job *job, const vfd_assigned_values *assigned)
{
    json_t *object = json_object();
    for (size_t i = 0; i < assigned->values.count; i++) {
        const vfd_unit_value *value = &assigned->values.items[i];
        json_object_set_new(object, value->name, vfd_json_text(job, value->text));
    }
    return object;
}

static bool take_next(vfd_job *job, vfd_value_source *value_source, vfd_assigned_values *assigned)
{
    const size_t count = value_source->rows.table.rows.count;
    while (value_source->next < count &&
           vfd_rows_is_used(job, &value_source->rows, value_source->next)) {
        value_source->next++;
    }
    if (value_source->next == count) {
        return vfd_error(job, VFD_FILE(value_source->settings->csv),
                         "every row is used\nAdd rows, or use the next file, and start again.");
    }
    return assign(job, value_source, value_source->next, assigned);
}

static bool reserve_row(vfd_job *job, vfd_value_source *value_source, const char *port,
                        vfd_assigned_values *assigned)
{
    vfd_journal journal;
    if (!vfd_journal_open(job, value_source->rows.journal, &journal)) {
        return false;
    }
    bool ok = vfd_used_rows_read(&value_source->rows.spent, &journal) &&
              take_next(job, value_source, assigned);
    if (ok) {
        vfd_assigned_values own = *assigned;
        own.values.count = value_source->rows.names.count;
        json_t *record =
            json_pack("{si ss so sI so}", "format", VFD_USED_ROWS_FORMAT, "time",
                      vfd_time_text(job), "port", vfd_json_text(job, port), "row",
                      (json_int_t)own.line, "values", vfd_assigned_values_json(job, &own));
        ok = vfd_journal_add(&journal, record);
        json_decref(record);
    }
    vfd_journal_close(&journal);
    return ok;
}

bool vfd_value_source_take(vfd_job *job, vfd_value_source *value_source, const char *port,
                           vfd_assigned_values *assigned)
{
    if (!value_source->settings->csv) {
        return assign(job, value_source, 0, assigned);
    }
    vfd_assigned_values taken = {0};
    pthread_mutex_lock(&value_source->lock);
    const size_t errors = job->errors;
    const bool ok = (port ? reserve_row(job, value_source, port, &taken)
                          : take_next(job, value_source, &taken)) &&
                    job->errors == errors;
    pthread_mutex_unlock(&value_source->lock);
    *assigned = ok ? taken : (vfd_assigned_values){0};
    return ok;
}
