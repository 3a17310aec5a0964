#include "station/rows.h"

#include <string.h>
#include <strings.h>

#include "base/input.h"
#include "base/text.h"

enum { TITLE_ROWS = 5 }; /* how far below a title the real header is looked for */

const char *const *vfd_rows_texts(const vfd_rows *rows, size_t row)
{
    return rows->texts.items + row * rows->fields->names.count;
}

vfd_location vfd_rows_location(const vfd_rows *rows, size_t row)
{
    return (vfd_location){rows->fields->settings->csv, rows->table.rows.items[row].line, 0};
}

/* A title may use another separator than the table, so a cell is split at each of them. */
static bool cell_has_name(const char *cell, const char *name)
{
    for (const char *at = cell; *at; at += strcspn(at, ",;\t|")) {
        at += strspn(at, ",;\t| ");
        if (strncasecmp(at, name, strlen(name)) == 0 && strchr(",;\t|", at[strlen(name)])) {
            return true;
        }
    }
    return false;
}

static bool could_be_header(const vfd_rows *rows, const vfd_csv_row *row)
{
    const vfd_strings *names = &rows->fields->names;
    for (size_t i = 0; i < names->count; i++) {
        bool found = false;
        for (size_t column = 0; column < row->count; column++) {
            found |= cell_has_name(vfd_csv_cell(&rows->table, row, column), names->items[i]);
        }
        if (!found) {
            return false;
        }
    }
    return true;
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

/* Whether the row repeats the first field's name in that field's own column. */
static bool repeats_name(const vfd_rows *rows, const vfd_csv_row *row)
{
    const char *name = rows->fields->names.items[0];
    size_t column = 0;
    return find_column(&rows->table, name, &column) > 0 &&
           cell_has_name(vfd_csv_cell(&rows->table, row, column), name);
}

/*
 * A title such as "Serial,Batch 7" looks like a header, and the real one then follows as a row. If
 * several rows have the names, they are data, as in a column that says "serial" or "parallel".
 */
static bool check_header(vfd_job *job, const vfd_rows *rows)
{
    const vfd_csv *table = &rows->table;
    size_t candidates = 0;
    size_t first = 0;
    for (size_t row = table->rows.count; row-- > 0;) {
        if (could_be_header(rows, &table->rows.items[row])) {
            candidates++;
            first = row;
        }
    }
    if (candidates == 0) {
        return true;
    }
    const bool follows_title = candidates == 1 && first < TITLE_ROWS;
    if (!follows_title && !repeats_name(rows, &table->rows.items[first])) {
        return true;
    }
    return vfd_error(job, vfd_rows_location(rows, first),
                     "both line %u and line %u could be the header: each has a cell '%s'\n"
                     "Delete the title, or reword the line that is not the header.",
                     table->header.line, table->rows.items[first].line,
                     rows->fields->names.items[0]);
}

static bool find_columns(vfd_job *job, const vfd_rows *rows, size_t *columns)
{
    const vfd_value_settings *settings = rows->fields->settings;
    const vfd_location location = {settings->csv, rows->table.header.line, 0};
    const size_t errors = job->errors;
    for (size_t i = 0, unused = 0; i < settings->shared.count; i++) {
        const char *name = settings->shared.items[i].name;
        if (find_column(&rows->table, name, &unused) > 0) {
            vfd_error(job, location,
                      "'%s' comes both from this file and from --set\nLeave one of them out.",
                      name);
        }
    }
    for (size_t i = 0; i < rows->fields->names.count; i++) {
        const char *name = rows->fields->names.items[i];
        const size_t count = find_column(&rows->table, name, &columns[i]);
        if (count == 0) {
            vfd_error(job, location, "no column is called '%s'\nAdd it, or give --set %s=TEXT.",
                      name, name);
        } else if (count > 1) {
            vfd_error(job, location, "%zu columns are called '%s'\nRename all but one.", count,
                      name);
        }
    }
    return job->errors == errors;
}

/* Other columns are ignored, so they may hold anything. */
static bool check_quotes(vfd_job *job, const vfd_rows *rows, const size_t *columns)
{
    const vfd_fields *fields = rows->fields;
    for (size_t i = 0; i < rows->table.misquoted.count; i++) {
        const vfd_csv_position cell = rows->table.misquoted.items[i];
        for (size_t name = 0; name < fields->names.count; name++) {
            if (columns[name] == cell.column) {
                return vfd_error(job, ((vfd_location){fields->settings->csv, cell.line, 0}),
                                 "'%s' has text after its closing quotation mark\n"
                                 "Quote the whole cell, and write each mark inside it twice.",
                                 fields->names.items[name]);
            }
        }
    }
    return true;
}

static bool pick_columns(vfd_job *job, vfd_rows *rows)
{
    const vfd_csv *table = &rows->table;
    const size_t width = rows->fields->names.count;
    size_t *columns = vfd_alloc(job, width, sizeof *columns);
    if (!columns || !find_columns(job, rows, columns) || !check_quotes(job, rows, columns)) {
        return false;
    }
    for (size_t i = 0; i < table->rows.count * width; i++) {
        const vfd_csv_row *row = &table->rows.items[i / width];
        if (!VFD_APPEND(job, &rows->texts, vfd_csv_cell(table, row, columns[i % width]))) {
            return false;
        }
    }
    rows->available = vfd_alloc(job, table->rows.count, sizeof *rows->available);
    return rows->available != NULL;
}

bool vfd_rows_load(vfd_job *job, const vfd_fields *fields, vfd_rows *rows)
{
    const vfd_value_settings *settings = fields->settings;
    vfd_job *memory = &rows->memory;
    vfd_rows_release(rows);
    *rows = (vfd_rows){.memory = vfd_job_child(job), .fields = fields};
    stat(settings->csv, &rows->status);
    return vfd_input_read(memory, VFD_NOWHERE, settings->csv, VFD_TEXT_LIMIT, &rows->bytes) &&
           vfd_csv_parse(memory, settings->csv, rows->bytes, settings->encoding, &fields->names,
                         &rows->table) &&
           check_header(memory, rows) && pick_columns(memory, rows);
}

void vfd_rows_release(vfd_rows *rows)
{
    vfd_job_end(&rows->memory);
}

static bool is_same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

static bool is_same_status(const struct stat *a, const struct stat *b)
{
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           is_same_time(a->st_mtim, b->st_mtim) && is_same_time(a->st_ctim, b->st_ctim);
}

/* A new link, mode or extended attribute also changes the status, so then the bytes decide. */
bool vfd_rows_have_changed(vfd_rows *rows)
{
    const char *path = rows->fields->settings->csv;
    struct stat now;
    if (stat(path, &now) != 0 || !S_ISREG(now.st_mode)) {
        return true;
    }
    if (is_same_status(&now, &rows->status)) {
        return false;
    }
    vfd_job silent = {0};
    vfd_bytes bytes;
    const bool is_same = vfd_input_read(&silent, VFD_NOWHERE, path, VFD_TEXT_LIMIT, &bytes) &&
                         vfd_bytes_equal(bytes, rows->bytes);
    vfd_job_end(&silent);
    if (is_same) {
        rows->status = now;
    }
    return !is_same;
}
