#include <string.h>

#include "base/csv.h"
#include "support/unit.h"

/* The rows as "line:cell|cell;", or NULL. */
static const char *parse_bytes(vfd_job *job, vfd_bytes bytes, const char *encoding)
{
    const vfd_strings wanted = {(const char *[]){"serial"}, 1, 1};
    vfd_csv table;
    vfd_buffer text = {.job = job};
    if (!vfd_csv_parse(job, "s.csv", bytes, encoding, &wanted, &table)) {
        return NULL;
    }
    for (size_t i = 0; i < table.rows.count; i++) {
        vfd_buffer_printf(&text, "%u:", table.rows.items[i].line);
        for (size_t column = 0; column < table.header.count; column++) {
            vfd_buffer_printf(&text, "%s%s", vfd_csv_cell(&table, &table.rows.items[i], column),
                              column + 1 < table.header.count ? "|" : ";");
        }
    }
    return vfd_buffer_text(&text);
}

static const char *parse(vfd_job *job, const char *text)
{
    return parse_bytes(job, (vfd_bytes){(const uint8_t *)text, strlen(text)}, NULL);
}

TEST(each_way_of_saving_gives_the_same_cells)
{
    static const char *const files[] = {
        "serial,name\n007,A b\n008,C\n",
        "\xEF\xBB\xBFserial,name\r\n007,A b\r\n008,C\r\n",
        "serial,name\r007,A b\r008,C",
        "SERIAL;Name\n007;A b\n008;C\n;\n;\n",
        "Serial;Name, first, last\n007;A b\n008;C\n",
        "Serial\tname\n007\tA b\n008\tC\n\n\n",
        "serial|name\n007|A b\n008|C\n",
        "\"serial\",\"name\"\n\"007\",\"A b\"\n\"008\",\"C\"\n",
        " serial , name ,,\n 007 , A b ,,\n008\xC2\xA0, \"C\"\n",
        "serial,name\n=\"007\",A b\n\"=\"\"008\"\"\",C\nserial,name\n",
    };
    for (size_t i = 0; i < VFD_COUNT(files); i++) {
        assert_string_equal(parse(job, files[i]), "2:007|A b;3:008|C;");
    }
    assert_silent(job);
}

TEST(titles_and_empty_rows_are_passed_over)
{
    assert_string_equal(parse(job, "sep=;\nBatch 7, March\n\nserial;name\n\n1,5;A\n;\n2;B\n"),
                        "6:1,5|A;8:2|B;");
    assert_string_equal(parse(job, "Size, mm, net;serial\n1,5;A\n"), "2:1,5|A;");
}

TEST(quoted_cells_hold_anything)
{
    assert_string_equal(parse(job, "serial,note\n\"a,\"\"b\",\"two\nlines\"\nc,d\n"),
                        "2:a,\"b|two\nlines;4:c|d;");
}

TEST(encodings)
{
    const char *little = "FF FE 73 00 65 00 72 00 69 00 61 00 6C 00 0D 00 0A 00 30 00 A2 30";
    const char *big = "FE FF 00 73 00 65 00 72 00 69 00 61 00 6C 00 0A 00 30 30 A2";
    const vfd_bytes japanese = unit_bytes(job, "73 65 72 69 61 6C 0A 30 83 41");
    assert_string_equal(parse_bytes(job, unit_bytes(job, little), NULL), "2:0ア;");
    assert_string_equal(parse_bytes(job, unit_bytes(job, big), NULL), "2:0ア;");
    assert_string_equal(parse_bytes(job, japanese, "shift-jis"), "2:0ア;");
    assert_null(parse_bytes(job, japanese, NULL));
    assert_said(job, "--encoding");
}

TEST(what_cannot_be_read_is_named)
{
    static const char *const cases[][2] = {
        {"number\n1\n", "no column is called 'serial'"},
        {"", "no column is called 'serial'"},
        {"serial\n1\n\"2\n3\n", "s.csv:3:0: error: a quotation mark is never closed"},
        {"serial\n1,234\n", "s.csv:2:0: error: this row has 2 cells, but the header names 1"},
        {"PK\3\4...", "this is a workbook"},
    };
    for (size_t i = 0; i < VFD_COUNT(cases); i++) {
        assert_null(parse(job, cases[i][0]));
        assert_said(job, cases[i][1]);
        unit_forget(job);
    }
}

TEST(limits)
{
    assert_null(parse(job, vfd_format(job, "serial\n%05000d\n", 1)));
    assert_said(job, "a cell is longer than 4,096 bytes");
    vfd_buffer text = {.job = job};
    vfd_buffer_add_text(&text, "serial\n");
    for (size_t i = 0; i <= VFD_CSV_ROW_LIMIT; i++) {
        vfd_buffer_add_text(&text, "1\n");
    }
    assert_null(parse(job, vfd_buffer_text(&text)));
    assert_said(job, "more than 250,000 rows");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(each_way_of_saving_gives_the_same_cells),
        UNIT(titles_and_empty_rows_are_passed_over),
        UNIT(quoted_cells_hold_anything),
        UNIT(encodings),
        UNIT(what_cannot_be_read_is_named),
        UNIT(limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
