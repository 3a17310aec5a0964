#include "base/csv.h"

#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "base/quota.h"
#include "base/text.h"
#include "base/value.h"

enum { TITLE_LIMIT = 50, BYTE_ORDER_MARK = 0xFEFF, ZERO_WIDTH_SPACE = 0x200B };

#define ANY_SEPARATOR ",;\t|"

typedef struct {
    vfd_job *job;
    vfd_location location;
    uint32_t rows_read;
    const char *at;
    const char *separators;
    char *out; /* where the next cell's text goes; the cells are never longer than the file */
    char after[VFD_CSV_COLUMN_LIMIT]; /* the separator after each cell of the row */
    vfd_csv *table;
} reader;

static bool is_space(uint32_t character)
{
    return character == '\t' || character == '\n' || character == BYTE_ORDER_MARK ||
           character == ZERO_WIDTH_SPACE ||
           utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_ZS;
}

static bool is_blank(const char *text)
{
    while (*text) {
        if (!is_space(vfd_text_next(&text))) {
            return false;
        }
    }
    return true;
}

static char *trim(char *text)
{
    char *start = NULL;
    char *end = text;
    for (const char *at = text; *at;) {
        char *here = text + (at - text);
        if (!is_space(vfd_text_next(&at))) {
            if (!start) {
                start = here;
            }
            end = text + (at - text);
        }
    }
    *end = '\0';
    return start ? start : end;
}

/* ="007" is how programs make a spreadsheet keep leading zeros. */
static char *unwrap_formula(char *text)
{
    const size_t length = strlen(text);
    if (length < 3 || strncmp(text, "=\"", 2) != 0 || strchr(text + 2, '"') != text + length - 1) {
        return text;
    }
    text[length - 1] = '\0';
    return text + 2;
}

static bool copy_quoted(reader *in)
{
    const vfd_location start = in->location;
    for (in->at++; in->at[0] != '"' || in->at[1] == '"'; in->at++) {
        if (!*in->at) {
            return vfd_error(in->job, start,
                             "a quotation mark is never closed\n"
                             "Close it; inside a quoted cell, write the mark twice.");
        }
        in->at += *in->at == '"';
        in->location.line += *in->at == '\n';
        *in->out++ = *in->at;
    }
    in->at++;
    return true;
}

static bool ends_cell(const reader *in)
{
    return *in->at == '\n' || strchr(in->separators, *in->at);
}

static const char *read_cell(reader *in, vfd_csv_position position)
{
    char *text = in->out;
    in->at += strspn(in->at, " ");
    const bool is_quoted = *in->at == '"';
    if (is_quoted && !copy_quoted(in)) {
        return NULL;
    }
    const char *unquoted = in->out;
    while (!ends_cell(in)) {
        *in->out++ = *in->at++;
    }
    *in->out++ = '\0';
    if (is_quoted && !is_blank(unquoted) && !VFD_APPEND(in->job, &in->table->misquoted, position)) {
        return NULL;
    }
    if (in->out - text > VFD_CSV_CELL_LIMIT + 1) {
        vfd_error(in->job, in->location,
                  "a cell is longer than %s bytes\nCheck that this is the right file.",
                  vfd_count_text(in->job, VFD_CSV_CELL_LIMIT));
        return NULL;
    }
    return unwrap_formula(trim(text));
}

static bool read_row(reader *in, vfd_csv_row *row)
{
    vfd_strings *cells = &in->table->cells;
    *row = (vfd_csv_row){in->location.line, ++in->rows_read, 0, cells->count};
    for (uint32_t column = 0;; column++) {
        const char *cell = read_cell(in, (vfd_csv_position){row->line, column});
        if (cell && cell[0] && column >= VFD_CSV_COLUMN_LIMIT) {
            return vfd_error(in->job, in->location,
                             "a row has more than %d columns\nLeave out those that are not needed.",
                             VFD_CSV_COLUMN_LIMIT);
        }
        if (!cell || (column < VFD_CSV_COLUMN_LIMIT && !VFD_APPEND(in->job, cells, cell))) {
            return false;
        }
        if (cell[0]) {
            row->count = column + 1;
        }
        if (!*in->at || *in->at == '\n') {
            break;
        }
        in->after[VFD_MIN(column, VFD_CSV_COLUMN_LIMIT - 1)] = *in->at++;
    }
    cells->count = row->first + row->count;
    in->location.line++;
    in->at += *in->at != '\0';
    return true;
}

const char *vfd_csv_cell(const vfd_csv *table, const vfd_csv_row *row, size_t column)
{
    return column < row->count ? table->cells.items[row->first + column] : "";
}

static bool find_any(const vfd_csv *table, const vfd_strings *wanted, size_t *column)
{
    for (size_t i = 0; i < table->header.count * wanted->count; i++) {
        *column = i / wanted->count;
        const char *cell = vfd_csv_cell(table, &table->header, *column);
        if (strcasecmp(cell, wanted->items[i % wanted->count]) == 0) {
            return true;
        }
    }
    return false;
}

/* With one column the separator is unknown, so any separator in a value is an error further on. */
static const char *separator_beside(const reader *in, size_t column)
{
    if (in->after[column]) {
        return vfd_format(in->job, "%c", in->after[column]);
    }
    if (column > 0) {
        return vfd_format(in->job, "%c", in->after[column - 1]);
    }
    return ",;\t";
}

static bool read_header(reader *in, const vfd_strings *wanted)
{
    vfd_csv *table = in->table;
    for (int32_t titles = 0; *in->at && titles < TITLE_LIMIT; titles += table->header.count != 0) {
        memset(in->after, 0, sizeof in->after);
        const reader start = *in;
        if (!read_row(in, &table->header)) {
            return false;
        }
        table->cells.count = 0;
        size_t column = 0;
        if (find_any(table, wanted, &column)) {
            const char *separators = separator_beside(in, column);
            *in = start;
            in->separators = separators;
            return read_row(in, &table->header);
        }
    }
    const char *name = wanted->count ? wanted->items[0] : "";
    return vfd_error(in->job, VFD_FILE(in->location.file),
                     "no column is called '%s'\n"
                     "Start the file with a header row that names the columns.",
                     name);
}

static bool repeats_header(const vfd_csv *table, const vfd_csv_row *row)
{
    bool same = row->count == table->header.count;
    for (size_t i = 0; same && i < row->count; i++) {
        same = strcasecmp(vfd_csv_cell(table, row, i), vfd_csv_cell(table, &table->header, i)) == 0;
    }
    return same;
}

static bool add_row(reader *in, vfd_csv_row row)
{
    vfd_csv *table = in->table;
    const vfd_location location = {in->location.file, row.line, 0};
    if (row.count > table->header.count) {
        return vfd_error(
            in->job, location,
            "this row has %u cells, but the header names %u on line %u\n"
            "Name every column, and put quotation marks around a value that contains a separator.",
            row.count, table->header.count, table->header.line);
    }
    if (table->rows.count == VFD_CSV_ROW_LIMIT) {
        in->at = "";
        return vfd_error(in->job, location, "there are more than %s rows\nSplit the file.",
                         vfd_count_text(in->job, VFD_CSV_ROW_LIMIT));
    }
    return VFD_APPEND(in->job, &table->rows, row);
}

bool vfd_csv_parse(vfd_job *job, const char *name, vfd_bytes bytes, const char *encoding,
                   const vfd_strings *wanted, vfd_csv *table)
{
    *table = (vfd_csv){0};
    if (bytes.size >= 4 && memcmp(bytes.data, "PK\3\4", 4) == 0) {
        return vfd_error(job, VFD_FILE(name),
                         "this is a workbook, not a CSV file\nSave the sheet as CSV UTF-8.");
    }
    const char *text = vfd_text_decode(job, name, bytes, encoding);
    if (text) {
        text = vfd_text_compose(job, VFD_FILE(name), text);
    }
    if (!text) {
        return false;
    }
    char *cells = vfd_alloc(job, strlen(text) + 1, 1);
    reader in = {job, {name, 1, 0}, 0, text, ANY_SEPARATOR, cells, .table = table};
    if (!cells || !read_header(&in, wanted)) {
        return false;
    }
    table->misquoted.count = 0;
    bool ok = true;
    for (vfd_csv_row row; *in.at;) {
        if (vfd_job_gives_up(job) || !read_row(&in, &row)) {
            return false;
        }
        if (row.count > 0 && !repeats_header(table, &row)) {
            ok = add_row(&in, row) && ok;
        }
    }
    return ok;
}
