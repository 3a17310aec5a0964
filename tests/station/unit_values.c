#include <unistd.h>

#include "base/input.h"
#include "flash/product.h"

#define ONE_FIELD "blank serial at 0,0 length 6\nwait 1s\n"
#define TWO_FIELDS "blank lot at 0,16 length 4\n" ONE_FIELD

static vfd_value_source *open_source(vfd_job *job, const char *script, const char *csv,
                                     const char *set)
{
    vfd_image *image = vfd_alloc(job, 1, sizeof *image);
    vfd_value_settings *settings = vfd_alloc(job, 1, sizeof *settings);
    *image = product_new(job, 1, 8, script);
    settings->csv = csv;
    assert_true(!set || !vfd_unit_value_parse(job, &settings->shared, set));
    return vfd_value_source_open(job, settings, image, 1);
}

/* The last value from the file, which is the serial. */
static const char *take(vfd_job *job, vfd_value_source *value_source, const char *port)
{
    vfd_assigned_values text;
    return vfd_value_source_take(job, value_source, port, NULL, &text)
               ? text.values.items[text.values.count - 1].text
               : "none";
}

/* As a run of its own would. */
static const char *take_one(vfd_job *job, const char *script, const char *csv)
{
    vfd_value_source *value_source = open_source(job, script, csv, NULL);
    const char *text = value_source ? take(job, value_source, "usb:1-1") : "refused";
    vfd_value_source_close(value_source);
    return text;
}

static const char *contents_of(vfd_job *job, const char *path)
{
    vfd_bytes bytes;
    assert_true(vfd_input_read(job, VFD_NOWHERE, path, VFD_MIB, &bytes));
    return (const char *)bytes.data;
}

TEST(two_runs_on_one_file_share_no_row)
{
    unit_write_text("s.csv", "Serial\n001\n002\n003\n");
    assert_int_equal(symlink("s.csv", "link.csv"), 0);
    vfd_value_source *a = open_source(job, ONE_FIELD, "s.csv", NULL);
    vfd_value_source *b = open_source(job, ONE_FIELD, "link.csv", NULL);
    assert_string_equal(take(job, a, "a"), "001");
    assert_string_equal(take(job, b, "b"), "002");
    assert_string_equal(take(job, a, "a"), "003");
    assert_silent(job);
    assert_string_equal(take(job, b, "b"), "none");
    assert_said(job, "every row is used");
    vfd_value_source_close(a);
    vfd_value_source_close(b);
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "refused");
    assert_said(job, "0 of its 3 rows are left, for 1 unit");
}

TEST(a_dry_run_uses_no_row)
{
    unit_write_text("s.csv", "serial\n001\n002\n");
    vfd_value_source *value_source = open_source(job, ONE_FIELD, "s.csv", NULL);
    assert_string_equal(take(job, value_source, NULL), "001");
    assert_string_equal(take(job, value_source, NULL), "001");
    assert_int_equal(access("s.csv.used", F_OK), -1);
    vfd_value_source_close(value_source);
}

TEST(a_row_stays_used_when_the_file_or_the_product_changes)
{
    unit_write_text("s.csv", "serial\n001\n002\n");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "001");
    unit_write_text("s.csv", "lot;SERIAL;note\nL1;001;x\nL1;003;\nL1;002;\n");
    assert_string_equal(take_one(job, TWO_FIELDS, "s.csv"), "003");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "002");
    assert_string_equal(take_one(job, "blank note at 0,0 length 1\nwait 1s\n", "s.csv"), "refused");
    assert_said(job, "s.csv.used:1:0: error: this row was used for other fields than 'note'");
}

TEST(a_file_that_lost_its_leading_zeros_frees_no_row)
{
    unit_write_text("s.csv", "serial\n007\n7\n008\n");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "007");
    unit_write_text("s.csv", "serial\n7\n8\n009\n");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "refused");
    assert_said(job, "s.csv:2:0: error: this row is used, but its leading zeros have changed");
    unit_write_text("s.csv", "serial\n007\n7\n008\n");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "7");
}

TEST(a_used_number_in_an_edited_row_is_pointed_out)
{
    unit_write_text("s.csv", "lot,serial\n1/2,1\n1/2,2\n1/2,3\n");
    assert_string_equal(take_one(job, TWO_FIELDS, "s.csv"), "1");
    assert_string_equal(take_one(job, TWO_FIELDS, "s.csv"), "2");
    assert_silent(job);
    unit_write_text("s.csv", "lot,serial\n1.2.,1\n1.2.,2\n1.2.,3\n");
    assert_string_equal(take_one(job, TWO_FIELDS, "s.csv"), "3");
    assert_said(job, "s.csv:2:0: note: this row is skipped, because serial '1' is already used");
    assert_said(job, "s.csv:2:0: warning: a unit already has '1' as its serial");
}

TEST(a_record_that_a_crash_cut_short_is_dropped)
{
    unit_write_text("s.csv", "serial\n001\n002\n003\n");
    unit_write_text("s.csv.used",
                    "{\"format\":1,\"values\":{\"serial\":\"001\"}}\n{\"format\":1,\"ti");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "002");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "003");
    unit_write_text("s.csv.used", "{\"format\":1,\"values\":{\"serial\":\"001\"}}");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "002");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "003");
    assert_silent(job);
}

TEST(a_journal_that_cannot_be_trusted_stops_the_run)
{
    unit_write_text("s.csv", "serial\n001\n002\n");
    unit_write_text("s.csv.used", "{\"form\n");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "refused");
    assert_said(job, "s.csv.used:1:0: error: this record is damaged");
    unit_write_text("s.csv.used", "\n{\"format\":2}\n");
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "refused");
    assert_said(job, "s.csv.used:2:0: error: this record has format 2, but this release reads 1");
}

TEST(a_journal_of_format_1_opens)
{
    unit_write_text("s.csv", "serial\n000041\n000042\n000043\n");
    unit_write_text("s.csv.used", contents_of(job, VFD_SOURCE "/tests/formats/rows-1.csv.used"));
    assert_string_equal(take_one(job, ONE_FIELD, "s.csv"), "000043");
}

TEST(every_faulty_row_is_reported_before_any_is_used)
{
    unit_write_text("s.csv",
                    "serial,note\n001,\n1234567,\n001,\n,x\n1E+11,\n\033jA1,\nÿ,\nTotal,7\n"
                    "#REF!,\n#N/A,\n");
    assert_null(open_source(job, ONE_FIELD, "s.csv", NULL));
    assert_said(job, "s.csv:3:0: error: the text for 'serial' takes 7 columns");
    assert_said(job, "s.csv:4:0: error: this row has the same text as line 2");
    assert_said(job, "s.csv:5:0: error: 'serial' is empty");
    assert_said(job,
                "s.csv:6:0: error: 'serial' is 1E+11, a number that a spreadsheet has rounded");
    assert_said(job, "s.csv:7:0: error:");
    assert_said(job, "s.csv:8:0: error:");
    assert_said(job, "s.csv:9:0: error: 'serial' is 'Total', so this looks like a totals row");
    assert_said(job, "s.csv:10:0: error: 'serial' is #REF!, which a spreadsheet shows");
    assert_said(job, "s.csv:11:0: error: 'serial' is #N/A");
    assert_int_equal(access("s.csv.used", F_OK), -1);
}

TEST(each_field_needs_one_source)
{
    static const char *const cases[][4] = {
        {ONE_FIELD, NULL, NULL, "a field 'serial', but no value"},
        {ONE_FIELD, NULL, "serail=1", "The nearest is 'serial'"},
        {ONE_FIELD, NULL, "serial=", "--set gives 'serial' no text"},
        {"wait 1s\n", NULL, "serial=1", "the image has no field 'serial'"},
        {"wait 1s\n", "serial\n1\n", NULL, "no field left for this file"},
        {TWO_FIELDS, "serial\n1\n", NULL, "no column is called 'lot'"},
        {TWO_FIELDS, "serial,lot\n1,2\n", "lot=3", "both from this file and from --set"},
        {ONE_FIELD, "serial,Serial\n1,2\n", NULL, "2 columns are called 'serial'"},
    };
    for (size_t i = 0; i < VFD_COUNT(cases); i++) {
        unit_write_text("s.csv", cases[i][1] ? cases[i][1] : "");
        assert_null(open_source(job, cases[i][0], cases[i][1] ? "s.csv" : NULL, cases[i][2]));
        assert_said(job, cases[i][3]);
        unit_forget(job);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(two_runs_on_one_file_share_no_row),
        UNIT(a_dry_run_uses_no_row),
        UNIT(a_row_stays_used_when_the_file_or_the_product_changes),
        UNIT(a_file_that_lost_its_leading_zeros_frees_no_row),
        UNIT(a_used_number_in_an_edited_row_is_pointed_out),
        UNIT(a_record_that_a_crash_cut_short_is_dropped),
        UNIT(a_journal_that_cannot_be_trusted_stops_the_run),
        UNIT(a_journal_of_format_1_opens),
        UNIT(every_faulty_row_is_reported_before_any_is_used),
        UNIT(each_field_needs_one_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
