#include "station/csv_validation.h"

#include <string.h>
#include <strings.h>

#include "base/value.h"

enum { FAULTY_ROW_LIMIT = 100 };

static vfd_location location_of(const vfd_rows *rows, size_t row)
{
    return (vfd_location){rows->path, rows->table.rows.items[row].line, 0};
}

const char *const *vfd_rows_texts(const vfd_rows *rows, size_t row)
{
    return rows->texts.items + row * rows->names.count;
}

bool vfd_rows_is_used(vfd_job *job, const vfd_rows *rows, size_t row)
{
    return vfd_used_rows_has(job, &rows->spent, VFD_USED_ROWS_EXACT, vfd_rows_texts(rows, row));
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

/* What sheets and pasted text have below their last row. */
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

static const char *unpadded_key(vfd_job *job, const vfd_rows *rows, size_t row)
{
    vfd_buffer key = {.job = job};
    for (size_t i = 0; i < rows->names.count; i++) {
        vfd_buffer_printf(&key, "%s\n", vfd_used_rows_unpadded(vfd_rows_texts(rows, row)[i]));
    }
    return vfd_buffer_text(&key);
}

/* 7 differs from a used 007 only while the file has both. `used` holds the file's used rows. */
static bool is_for_a_new_unit(vfd_job *job, const vfd_rows *rows, size_t row, const json_t *used)
{
    const vfd_location location = location_of(rows, row);
    const char *first = vfd_csv_cell(&rows->table, &rows->table.rows.items[row], 0);
    if (is_footer(first)) {
        return vfd_error(job, location,
                         "this row starts with '%s', so it is no unit's\nDelete the row.", first);
    }
    return !vfd_used_rows_has(job, &rows->spent, VFD_USED_ROWS_UNPADDED,
                              vfd_rows_texts(rows, row)) ||
           json_object_get(used, unpadded_key(job, rows, row)) ||
           vfd_error(job, location,
                     "this row is used, but its leading zeros have changed since\n"
                     "Go back to the original, and open its columns as text in a spreadsheet.");
}

/* `seen` has the line of each row so far. */
static bool check_row(vfd_job *job, const vfd_rows *rows, size_t row, json_t *seen)
{
    const vfd_location location = location_of(rows, row);
    vfd_buffer key = {.job = job};
    for (size_t i = 0; i < rows->names.count; i++) {
        const char *text = vfd_rows_texts(rows, row)[i];
        const char *name = rows->names.items[i];
        vfd_buffer_printf(&key, "%s\n", text);
        if (!text[0]) {
            return vfd_error(job, location, "'%s' is empty\nFill it in, or delete the row.", name);
        }
        if (is_failed_formula(text)) {
            return vfd_error(job, location,
                             "'%s' is %s, which a spreadsheet shows in place of a value\n"
                             "Mend the cell, and save the file again.",
                             name, text);
        }
        if (is_rounded(text)) {
            return vfd_error(job, location,
                             "'%s' is %s, a number that a spreadsheet has rounded\n"
                             "Format the column as text, and enter its values again.",
                             name, text);
        }
    }
    const json_int_t first = json_integer_value(json_object_get(seen, vfd_buffer_text(&key)));
    if (first) {
        return vfd_error(job, location,
                         "this row has the same text as line %lld\n"
                         "Delete one; text that all units share is given with --set.",
                         (long long)first);
    }
    json_object_set_new_nocheck(seen, vfd_buffer_text(&key), json_integer(location.line));
    return true;
}

static bool is_unique(const vfd_rows *rows, size_t name)
{
    json_t *seen = json_object();
    for (size_t row = 0; row < rows->table.rows.count; row++) {
        json_object_set_nocheck(seen, vfd_rows_texts(rows, row)[name], json_true());
    }
    const size_t count = json_object_size(seen);
    json_decref(seen);
    return count > 1 && count == rows->table.rows.count;
}

/* A spreadsheet that respells a date makes a used row new, with its serial number. */
static void check_reuse(vfd_job *job, const vfd_rows *rows, size_t name)
{
    bool found = false;
    for (size_t row = 0; !found && row < rows->table.rows.count; row++) {
        const char *text = vfd_rows_texts(rows, row)[name];
        vfd_job scratch = vfd_job_child(job);
        found = vfd_used_rows_has_value(&rows->spent, name, text) &&
                !vfd_rows_is_used(&scratch, rows, row);
        vfd_job_end(&scratch);
        if (found && is_unique(rows, name)) {
            vfd_warning(
                job, location_of(rows, row),
                "a unit already has '%s' as its %s, with other text beside it\n"
                "If used rows were edited, go back to the original, or they are used again.",
                text, rows->names.items[name]);
        }
    }
}

static json_t *used_rows(vfd_job *job, const vfd_rows *rows)
{
    json_t *used = json_object();
    for (size_t row = 0; row < rows->table.rows.count; row++) {
        vfd_job scratch = vfd_job_child(job);
        if (vfd_rows_is_used(&scratch, rows, row)) {
            json_object_set_nocheck(used, unpadded_key(&scratch, rows, row), json_true());
        }
        vfd_job_end(&scratch);
    }
    return used;
}

bool vfd_rows_check(vfd_job *job, const vfd_rows *rows, size_t units, vfd_row_test fits,
                    const void *context)
{
    json_t *used = used_rows(job, rows);
    json_t *seen = json_object();
    size_t left = 0;
    size_t faulty = 0;
    for (size_t row = 0; row < rows->table.rows.count && faulty < FAULTY_ROW_LIMIT; row++) {
        vfd_job scratch = vfd_job_child(job);
        if (!vfd_rows_is_used(&scratch, rows, row)) {
            left++;
            faulty += !is_for_a_new_unit(&scratch, rows, row, used) ||
                      !check_row(&scratch, rows, row, seen) || !fits(&scratch, context, row);
        }
        vfd_job_end(&scratch);
    }
    json_decref(seen);
    json_decref(used);
    for (size_t name = 0; faulty == 0 && name < rows->names.count; name++) {
        check_reuse(job, rows, name);
    }
    return faulty == 0 &&
           (left >= units || vfd_error(job, VFD_FILE(rows->path),
                                       "%zu of its %zu rows %s left, for %zu unit%s\n"
                                       "Add rows; those that are used are listed in '%s'.",
                                       left, rows->table.rows.count, left == 1 ? "is" : "are",
                                       units, vfd_plural(units), rows->journal));
}
