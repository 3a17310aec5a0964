#include "station/row_validation.h"

#include <string.h>
#include <strings.h>

#include "base/value.h"

enum { INVALID_ROW_LIMIT = 100, SKIPPED_ROWS_SHOWN = 5 };

typedef struct {
    vfd_rows *rows;
    const vfd_value_history *history;
    json_t *used;  /* the file's used rows, without leading zeros */
    json_t *lines; /* the first line of each row's text, and of each unique value */
    size_t skipped;
} validation;

const char *vfd_history_find(vfd_job *job, const vfd_value_history *history,
                             const vfd_fields *fields, size_t unique, const char *text)
{
    const char *name = fields->unique.items[unique];
    const size_t column = vfd_name_index(&fields->names, name);
    const char *evidence = vfd_issued_values_find(job, &history->issued, unique, text);
    if (!evidence && column < fields->names.count &&
        vfd_used_rows_has_value(&history->used, column, text)) {
        evidence = vfd_format(job, "is in '%s'", history->used.path);
    }
    if (!evidence) {
        return NULL;
    }
    return vfd_format(job, "%s '%s' is already used: it %s", name, text, evidence);
}

const char *vfd_row_conflict(vfd_job *job, const vfd_rows *rows, const vfd_value_history *history,
                             size_t row)
{
    const vfd_fields *fields = rows->fields;
    for (size_t i = 0; i < fields->unique.count; i++) {
        const size_t column = vfd_name_index(&fields->names, fields->unique.items[i]);
        if (column == fields->names.count) {
            continue;
        }
        const char *conflict =
            vfd_history_find(job, history, fields, i, vfd_rows_texts(rows, row)[column]);
        if (conflict) {
            return conflict;
        }
    }
    return NULL;
}

void vfd_row_report_skipped(vfd_job *job, const vfd_rows *rows, size_t row, const char *conflict)
{
    vfd_note(job, vfd_rows_location(rows, row),
             "this row is skipped, because %s\nTo write that value again, add --rework.", conflict);
}

static bool is_used(vfd_job *job, const validation *self, size_t row)
{
    return vfd_used_rows_has(job, &self->history->used, VFD_USED_ROWS_EXACT,
                             vfd_rows_texts(self->rows, row));
}

/* As 1.23457E+11, which is what a spreadsheet leaves of a long number. */
static bool is_rounded(const char *text)
{
    const size_t whole = strspn(text, "0123456789");
    const char *power = text + strspn(text, "0123456789.,");
    return whole == 1 && strncmp(power, "E+", 2) == 0 && strlen(power) == 4 &&
           strspn(power + 2, "0123456789") == 2;
}

/* As #REF! or #N/A. The words differ between languages, but few lack the closing mark. */
static bool is_failed_formula(const char *text)
{
    const size_t length = strlen(text);
    if (length >= 3 && text[0] == '#') {
        return strchr("!?", text[length - 1]) || strspn(text, "#") == length ||
               strncmp(text, "#N/", 3) == 0 || strcmp(text, "#NV") == 0;
    }
    return length == 7 && strncmp(text, "Err:5", 5) == 0;
}

/* The usual words below a table. The list cannot be complete; --pattern is the reliable way. */
static bool is_footer(const char *text)
{
    static const char *const footers[] = {"total", "totals", "total:", "grand total",
                                          "sum",   "summe",  "gesamt", "合計",
                                          "合计",  "합계",   "```"};
    bool found = false;
    for (size_t i = 0; i < VFD_COUNT(footers); i++) {
        found |= strcasecmp(text, footers[i]) == 0;
    }
    return found;
}

/* A field with a pattern is checked by that alone. */
static bool check_cell(vfd_job *job, const vfd_fields *fields, const vfd_unit_value *cell)
{
    if (!cell->text[0]) {
        return vfd_error(job, cell->location, "'%s' is empty\nFill it in, or delete the row.",
                         cell->name);
    }
    if (vfd_fields_has_pattern(fields, cell->name)) {
        return true;
    }
    if (is_footer(cell->text)) {
        return vfd_error(job, cell->location,
                         "'%s' is '%s', so this looks like a totals row\n"
                         "Delete the row; or say with --pattern which values are valid.",
                         cell->name, cell->text);
    }
    if (is_failed_formula(cell->text)) {
        return vfd_error(job, cell->location,
                         "'%s' is %s, which a spreadsheet shows in place of a value\n"
                         "Correct the cell, and save the file again.",
                         cell->name, cell->text);
    }
    if (is_rounded(cell->text)) {
        return vfd_error(job, cell->location,
                         "'%s' is %s, a number that a spreadsheet has rounded\n"
                         "Format the column as text, and enter its values again.",
                         cell->name, cell->text);
    }
    return true;
}

static const char *row_key(vfd_job *job, const vfd_rows *rows, size_t row,
                           vfd_used_rows_spelling spelling)
{
    vfd_buffer key = {.job = job};
    for (size_t i = 0; i < rows->fields->names.count; i++) {
        const char *text = vfd_rows_texts(rows, row)[i];
        vfd_buffer_add_byte(&key, '\n');
        vfd_buffer_add_text(&key,
                            spelling == VFD_USED_ROWS_EXACT ? text : vfd_used_rows_unpadded(text));
    }
    return vfd_buffer_text(&key);
}

/* 7 differs from a used 007 only while the file has both. */
static bool check_leading_zeros(vfd_job *job, const validation *self, size_t row)
{
    const char *const *texts = vfd_rows_texts(self->rows, row);
    if (vfd_used_rows_has(job, &self->history->used, VFD_USED_ROWS_UNPADDED, texts) &&
        !json_object_get(self->used, row_key(job, self->rows, row, VFD_USED_ROWS_UNPADDED))) {
        return vfd_error(job, vfd_rows_location(self->rows, row),
                         "this row is used, but its leading zeros have changed since\n"
                         "Go back to the original, and open its columns as text in a spreadsheet.");
    }
    return true;
}

/* The line that had this key before, or 0 if `line` is the first. */
static uint32_t first_line(const validation *self, const char *key, uint32_t line)
{
    const json_int_t first = json_integer_value(json_object_get(self->lines, key));
    if (first == 0) {
        json_object_set_new_nocheck(self->lines, key, json_integer(line));
    }
    return (uint32_t)first;
}

static bool check_unique_values(vfd_job *job, const validation *self, size_t row, bool reports)
{
    const vfd_fields *fields = self->rows->fields;
    const vfd_location location = vfd_rows_location(self->rows, row);
    /* With one column, equal values are equal rows, which are found separately. */
    for (size_t i = 0; fields->names.count > 1 && i < fields->names.count; i++) {
        const char *text = vfd_rows_texts(self->rows, row)[i];
        if (vfd_name_index(&fields->unique, fields->names.items[i]) == fields->unique.count) {
            continue;
        }
        const uint32_t first = first_line(self, vfd_format(job, "%zu:%s", i, text), location.line);
        if (first && reports) {
            return vfd_error(job, location,
                             "%s '%s' is also on line %u, but must be unique\n"
                             "Correct or delete one of the two rows.",
                             fields->names.items[i], text, first);
        }
    }
    return true;
}

static bool check_row(vfd_job *job, const validation *self, size_t row)
{
    const vfd_rows *rows = self->rows;
    const vfd_location location = vfd_rows_location(rows, row);
    vfd_unit_values values;
    if (!check_leading_zeros(job, self, row) ||
        !vfd_fields_assign(job, rows->fields, vfd_rows_texts(rows, row), location, &values)) {
        return false;
    }
    for (size_t i = 0; i < rows->fields->names.count; i++) {
        if (!check_cell(job, rows->fields, &values.items[i])) {
            return false;
        }
    }
    const uint32_t first =
        first_line(self, row_key(job, rows, row, VFD_USED_ROWS_EXACT), location.line);
    if (first) {
        return vfd_error(job, location,
                         "this row has the same text as line %u: %s '%s'\n"
                         "Delete one; text that all units share is given with --set.",
                         first, values.items[0].name, values.items[0].text);
    }
    return check_unique_values(job, self, row, true) &&
           vfd_fields_check(job, rows->fields, &values);
}

static void mark_row(vfd_job *job, validation *self, size_t row)
{
    vfd_rows *rows = self->rows;
    const vfd_value_settings *settings = rows->fields->settings;
    if (is_used(job, self, row)) {
        json_object_set_nocheck(self->used, row_key(job, rows, row, VFD_USED_ROWS_UNPADDED),
                                json_true());
        check_unique_values(job, self, row, false);
        return;
    }
    const char *conflict =
        settings->rework ? NULL : vfd_row_conflict(job, rows, self->history, row);
    rows->available[row] = !conflict;
    if (conflict && self->skipped++ < SKIPPED_ROWS_SHOWN) {
        vfd_row_report_skipped(job, rows, row, conflict);
    }
}

static bool has_distinct_values(const vfd_rows *rows, size_t name)
{
    json_t *seen = json_object();
    for (size_t row = 0; row < rows->table.rows.count; row++) {
        json_object_set_nocheck(seen, vfd_rows_texts(rows, row)[name], json_true());
    }
    const size_t count = json_object_size(seen);
    json_decref(seen);
    return count > 1 && count == rows->table.rows.count;
}

/* A spreadsheet that reformats a date makes a used row look new, though it keeps its number. */
static void warn_of_edited_row(vfd_job *job, const validation *self, size_t name)
{
    const vfd_rows *rows = self->rows;
    for (size_t row = 0; row < rows->table.rows.count; row++) {
        const char *text = vfd_rows_texts(rows, row)[name];
        if (!vfd_used_rows_has_value(&self->history->used, name, text) || is_used(job, self, row)) {
            continue;
        }
        if (has_distinct_values(rows, name)) {
            vfd_warning(job, vfd_rows_location(rows, row),
                        "a unit already has '%s' as its %s, with other text beside it\n"
                        "If used rows were edited, go back to the original file.",
                        text, rows->fields->names.items[name]);
        }
        return;
    }
}

/* Other columns are ignored, so this can only be a note. */
static void note_totals_row(vfd_job *job, const vfd_rows *rows)
{
    const size_t last = rows->table.rows.count - 1;
    if (rows->table.rows.count == 0 || !rows->available[last] || rows->fields->patterns.count > 0) {
        return;
    }
    const char *first_cell = vfd_csv_cell(&rows->table, &rows->table.rows.items[last], 0);
    if (is_footer(first_cell)) {
        vfd_note(job, vfd_rows_location(rows, last),
                 "the last row starts with '%s', and will be given to a unit\n"
                 "If it is a totals row, delete it. --pattern refuses such rows.",
                 first_cell);
    }
}

bool vfd_rows_validate(vfd_job *job, vfd_rows *rows, const vfd_value_history *history,
                       size_t *available)
{
    const size_t errors = job->errors;
    validation self = {rows, history, json_object(), json_object(), 0};
    for (size_t row = 0; row < rows->table.rows.count; row++) {
        vfd_job scratch = vfd_job_child(job);
        mark_row(&scratch, &self, row);
        vfd_job_end(&scratch);
    }
    if (self.skipped > SKIPPED_ROWS_SHOWN) {
        vfd_note(job, VFD_FILE(rows->fields->settings->csv),
                 "%s rows in all are skipped for that reason", vfd_count_text(job, self.skipped));
    }
    *available = 0;
    for (size_t row = 0, invalid = 0; row < rows->table.rows.count && invalid < INVALID_ROW_LIMIT;
         row++) {
        if (rows->available[row]) {
            vfd_job scratch = vfd_job_child(job);
            invalid += !check_row(&scratch, &self, row);
            vfd_job_end(&scratch);
            ++*available;
        }
    }
    for (size_t name = 0; job->errors == errors && name < rows->fields->names.count; name++) {
        warn_of_edited_row(job, &self, name);
    }
    if (job->errors == errors) {
        note_totals_row(job, rows);
    }
    json_decref(self.used);
    json_decref(self.lines);
    return vfd_json_check_memory(job) && job->errors == errors;
}
