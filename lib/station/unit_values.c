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

struct vfd_stock {
    const vfd_stock_settings *settings;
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

static void check_shared(vfd_job *job, const vfd_stock *stock, size_t index)
{
    const vfd_unit_value *shared = stock->settings->shared.items;
    const char *name = shared[index].name;
    vfd_guess guess = {.typed = name};
    for (size_t i = 0; i < stock->image->blanks.count; i++) {
        vfd_guess_offer(&guess, stock->image->blanks.items[i].name);
    }
    if (!guess.nearest) {
        vfd_error(job, VFD_NOWHERE,
                  "the image has no blank for '%s'\n"
                  "Add `blank %s at X,Y length N` to its macro, and build it again.",
                  name, name);
    } else if (strcasecmp(guess.nearest, name) != 0) {
        vfd_error(job, VFD_NOWHERE, "the image has no blank for '%s'\nThe nearest is '%s'.", name,
                  guess.nearest);
    } else if (is_among(shared, index, name)) {
        vfd_error(job, VFD_NOWHERE, "'%s' is set twice\nLeave one --set out.", name);
    } else if (!shared[index].text[0]) {
        vfd_error(job, VFD_NOWHERE,
                  "--set gives '%s' no text\nAdd it; to leave the blank dark, give a space.", name);
    }
}

static bool find_names(vfd_job *job, vfd_stock *stock)
{
    const vfd_unit_values *shared = &stock->settings->shared;
    for (size_t i = 0; i < stock->image->blanks.count; i++) {
        const char *name = stock->image->blanks.items[i].name;
        bool known = is_among(shared->items, shared->count, name);
        for (size_t j = 0; j < stock->rows.names.count; j++) {
            known |= strcasecmp(stock->rows.names.items[j], name) == 0;
        }
        (void)(known || VFD_APPEND(job, &stock->rows.names, name));
    }
    return stock->rows.names.count > 0 ||
           vfd_error(job, VFD_FILE(stock->settings->csv),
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

static bool pick_columns(vfd_job *job, vfd_stock *stock)
{
    const vfd_csv *table = &stock->rows.table;
    const vfd_place place = {stock->settings->csv, table->header.line, 0};
    const size_t width = stock->rows.names.count;
    size_t *columns = vfd_alloc(job, width, sizeof *columns);
    bool ok = columns != NULL;
    for (size_t i = 0, unused = 0; i < stock->settings->shared.count; i++) {
        const char *name = stock->settings->shared.items[i].name;
        if (find_column(table, name, &unused) > 0) {
            ok = vfd_error(job, place,
                           "'%s' comes both from this file and from --set\n"
                           "Leave one of them out.",
                           name);
        }
    }
    for (size_t i = 0; columns && i < width; i++) {
        const char *name = stock->rows.names.items[i];
        const size_t count = find_column(table, name, &columns[i]);
        if (count == 0) {
            ok = vfd_error(job, place, "no column is called '%s'\nAdd it, or give --set %s=TEXT.",
                           name, name);
        } else if (count > 1) {
            ok = vfd_error(job, place, "%zu columns are called '%s'\nRename all but one.", count,
                           name);
        }
    }
    for (size_t i = 0; ok && i < table->rows.count * width; i++) {
        const vfd_csv_row *row = &table->rows.items[i / width];
        ok = VFD_APPEND(job, &stock->rows.texts, vfd_csv_cell(table, row, columns[i % width]));
    }
    return ok;
}

/* Without a file there are no names, and `row` does not matter. */
static bool allot(vfd_job *job, const vfd_stock *stock, size_t row, vfd_allotment *allotment)
{
    const vfd_stock_settings *settings = stock->settings;
    *allotment =
        (vfd_allotment){.line = settings->csv ? stock->rows.table.rows.items[row].line : 0};
    bool ok = true;
    for (size_t i = 0; ok && i < stock->rows.names.count; i++) {
        const vfd_place place = {settings->csv, allotment->line, 0};
        ok = VFD_APPEND(job, &allotment->values,
                        (vfd_unit_value){stock->rows.names.items[i],
                                         vfd_rows_texts(&stock->rows, row)[i], place});
    }
    for (size_t i = 0; ok && i < settings->shared.count; i++) {
        ok = VFD_APPEND(job, &allotment->values, settings->shared.items[i]);
    }
    return ok;
}

static bool fits(vfd_job *job, const void *context, size_t row)
{
    const vfd_stock *stock = context;
    vfd_allotment allotment;
    vfd_contents contents;
    return allot(job, stock, row, &allotment) &&
           vfd_image_fill(job, stock->image, allotment.values.items, allotment.values.count,
                          &contents);
}

/* The journal is beside the file itself, by whatever link that is reached. */
static bool find_journal(vfd_job *job, vfd_stock *stock)
{
    const char *path = stock->settings->csv;
    char real[PATH_MAX];
    struct stat status;
    if (strcmp(path, "-") == 0 || !realpath(path, real) || stat(real, &status) != 0 ||
        !S_ISREG(status.st_mode)) {
        return vfd_error(job, VFD_FILE(path),
                         "this is no plain file, so its used rows cannot be recorded beside it\n"
                         "Save the rows in a file.");
    }
    const bool linked = lstat(path, &status) != 0 || S_ISLNK(status.st_mode);
    stock->rows.journal = vfd_format(job, "%s.used", linked ? real : path);
    if (access(stock->rows.journal, F_OK) != 0) {
        return true;
    }
    vfd_journal journal;
    if (!vfd_journal_open(job, stock->rows.journal, &journal)) {
        return false;
    }
    const bool ok = vfd_spent_read(&stock->rows.spent, &journal);
    vfd_journal_close(&journal);
    return ok && VFD_APPEND(job, &job->inputs, stock->rows.journal);
}

static bool load_rows(vfd_job *job, vfd_stock *stock, size_t units)
{
    const vfd_stock_settings *settings = stock->settings;
    vfd_bytes bytes;
    return find_names(job, stock) &&
           vfd_input_read(job, VFD_NOWHERE, settings->csv, VFD_TEXT_LIMIT, &bytes) &&
           vfd_csv_parse(job, settings->csv, bytes, settings->encoding, &stock->rows.names,
                         &stock->rows.table) &&
           pick_columns(job, stock) && find_journal(job, stock) &&
           vfd_rows_check(job, &stock->rows, units, fits, stock);
}

vfd_stock *vfd_stock_open(vfd_job *job, const vfd_stock_settings *settings, const vfd_image *image,
                          size_t units)
{
    const size_t errors = job->errors;
    vfd_stock *stock = vfd_alloc(job, 1, sizeof *stock);
    if (!stock) {
        return NULL;
    }
    *stock = (vfd_stock){settings, image, .lock = PTHREAD_MUTEX_INITIALIZER,
                         .rows = {settings->csv, .spent = {.names = &stock->rows.names}}};
    for (size_t i = 0; i < settings->shared.count; i++) {
        check_shared(job, stock, i);
    }
    if ((settings->csv ? load_rows(job, stock, units) : fits(job, stock, 0)) &&
        job->errors == errors) {
        return stock;
    }
    vfd_stock_close(stock);
    return NULL;
}

void vfd_stock_close(vfd_stock *stock)
{
    if (stock) {
        vfd_spent_release(&stock->rows.spent);
    }
}

json_t *vfd_allotment_json(vfd_job *job, const vfd_allotment *allotment)
{
    json_t *object = json_object();
    for (size_t i = 0; i < allotment->values.count; i++) {
        const vfd_unit_value *value = &allotment->values.items[i];
        json_object_set_new(object, value->name, vfd_json_text(job, value->text));
    }
    return object;
}

static bool take_next(vfd_job *job, vfd_stock *stock, vfd_allotment *allotment)
{
    const size_t count = stock->rows.table.rows.count;
    while (stock->next < count && vfd_rows_is_used(job, &stock->rows, stock->next)) {
        stock->next++;
    }
    if (stock->next == count) {
        return vfd_error(job, VFD_FILE(stock->settings->csv),
                         "every row is used\nAdd rows, or use the next file, and start again.");
    }
    return allot(job, stock, stock->next, allotment);
}

static bool use_up(vfd_job *job, vfd_stock *stock, const char *port, vfd_allotment *allotment)
{
    vfd_journal journal;
    if (!vfd_journal_open(job, stock->rows.journal, &journal)) {
        return false;
    }
    bool ok = vfd_spent_read(&stock->rows.spent, &journal) && take_next(job, stock, allotment);
    if (ok) {
        vfd_allotment own = *allotment;
        own.values.count = stock->rows.names.count;
        json_t *record = json_pack("{si ss so sI so}", "format", VFD_SPENT_FORMAT, "time",
                                   vfd_time_text(job), "port", vfd_json_text(job, port), "row",
                                   (json_int_t)own.line, "values", vfd_allotment_json(job, &own));
        ok = vfd_journal_add(&journal, record);
        json_decref(record);
    }
    vfd_journal_close(&journal);
    return ok;
}

bool vfd_stock_take(vfd_job *job, vfd_stock *stock, const char *port, vfd_allotment *allotment)
{
    if (!stock->settings->csv) {
        return allot(job, stock, 0, allotment);
    }
    vfd_allotment taken = {0};
    pthread_mutex_lock(&stock->lock);
    const size_t errors = job->errors;
    const bool ok = (port ? use_up(job, stock, port, &taken) : take_next(job, stock, &taken)) &&
                    job->errors == errors;
    pthread_mutex_unlock(&stock->lock);
    *allotment = ok ? taken : (vfd_allotment){0};
    return ok;
}
