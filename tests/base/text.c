#include "base/text.h"
#include "support/unit.h"

static const char *decode(vfd_job *job, const char *hex, const char *encoding)
{
    return vfd_text_decode(job, "a.txt", unit_bytes(job, hex), encoding);
}

TEST(every_way_of_saving_reads_the_same)
{
    static const char *const files[] = {
        "61 0A C3 A9",
        "61 0D 0A C3 A9",
        "61 0D C3 A9",
        "EF BB BF 61 0A C3 A9",
        "FF FE 61 00 0A 00 E9 00",
        "FE FF 00 61 00 0A 00 E9",
        "61 00 0A 00 E9 00",
        "00 61 00 0A 00 E9",
        "61 0A C3 A9 1A",
        "FF FE 00 00 61 00 00 00 0A 00 00 00 E9 00 00 00",
    };
    for (size_t i = 0; i < VFD_COUNT(files); i++) {
        assert_string_equal(decode(job, files[i], NULL), "a\né");
    }
    assert_silent(job);
}

TEST(legacy_encodings_are_read_when_named)
{
    assert_string_equal(decode(job, "83 5C 95 5C 87 40", "Shift-JIS"), "ソ表①");
    assert_string_equal(decode(job, "E9 80", "windows-1252"), "é€");
    assert_string_equal(decode(job, "EF BB BF C3 A9", "windows-1252"), "é");
}

TEST(the_last_letter_is_kept_without_a_final_newline)
{
    assert_string_equal(decode(job, "30 30 30 35 42", "windows-1258"), "0005B");
    assert_string_equal(decode(job, "E0 E1", "windows-1255"), "\u05D0\u05D1");
}

TEST(legacy_encodings_are_never_guessed)
{
    assert_null(decode(job, "61 0D 0A 62 E9 0A", NULL));
    assert_said(job, "a.txt:2:2: error: the text here is not valid UTF-8");
    assert_said(job, "--encoding");
    assert_null(decode(job, "61", "klingon"));
    assert_said(job, "unknown encoding 'klingon'");
    assert_null(decode(job, "61 62 63 00 64", NULL));
    assert_said(job, "not a text file");
}

TEST(decomposed_kana_are_composed)
{
    assert_string_equal(vfd_text_compose(job, VFD_NOWHERE, "\u304B\u3099"), "\u304C");
}

TEST(terminals_are_given_only_text)
{
    vfd_buffer out = {.job = job};
    vfd_text_add_printable(&out, "a\x1B[2J\xFF\xC2\x9Bロ");
    assert_string_equal(vfd_buffer_text(&out), "a\\x1B[2J\\xFF\\u{9B}ロ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(every_way_of_saving_reads_the_same),
        UNIT(legacy_encodings_are_read_when_named),
        UNIT(legacy_encodings_are_never_guessed),
        UNIT(decomposed_kana_are_composed),
        UNIT(terminals_are_given_only_text),
        UNIT(the_last_letter_is_kept_without_a_final_newline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
