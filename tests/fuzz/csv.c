/* A table of per-unit values, in UTF-8 and in Shift-JIS. What is read is within the limits. */
#include "base/csv.h"

#include <string.h>

#include "fuzz/fuzz.h"

static void check_row(const vfd_csv *table, const vfd_csv_row *row)
{
    REQUIRE(row->count > 0 && row->count <= table->header.count);
    REQUIRE(vfd_csv_cell(table, row, row->count - 1)[0]);
    for (size_t i = 0; i <= row->count; i++) {
        REQUIRE(strlen(vfd_csv_cell(table, row, i)) <= VFD_CSV_CELL_LIMIT);
    }
}

static void read_as(vfd_job *job, vfd_bytes input, const char *encoding)
{
    const char *names[] = {"serial", "name"};
    const vfd_strings wanted = {names, VFD_COUNT(names), VFD_COUNT(names)};
    vfd_csv table;
    const bool ok = vfd_csv_parse(job, "input", input, encoding, &wanted, &table);
    REQUIRE(ok == (job->errors == 0));
    if (!ok) {
        return;
    }
    REQUIRE(table.header.count <= VFD_CSV_COLUMN_LIMIT);
    check_row(&table, &table.header);
    for (size_t i = 0; i < table.rows.count; i++) {
        const vfd_csv_row *row = &table.rows.items[i];
        REQUIRE(row->line > (i ? row[-1].line : table.header.line));
        check_row(&table, row);
    }
}

void fuzz_one(vfd_job *job, vfd_bytes input)
{
    read_as(job, input, NULL);
    vfd_job_end(job);
    read_as(job, input, "shift-jis");
}

void fuzz_invent(uint64_t *seed, vfd_bytes input, vfd_buffer *out)
{
    static const char *const words[] = {"\"",           "\"\"",    "=\"",  ",",      ";",
                                        "\t",           "|",       "\r\n", "serial", "\xEF\xBB\xBF",
                                        "\xE3\x80\x80", "\xCC\x81"};
    (void)input;
    fuzz_add_word(seed, words, VFD_COUNT(words), out);
}
