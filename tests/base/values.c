#include "base/value.h"
#include "support/unit.h"

/* What `scan` makes of the whole of `text`, or -1. */
static int32_t whole(bool (*scan)(const char **, int32_t *), const char *text)
{
    int32_t value = 0;
    return scan(&text, &value) && !*text ? value : -1;
}

TEST(numbers)
{
    assert_int_equal(whole(vfd_scan_number, "010"), 10);
    assert_int_equal(whole(vfd_scan_number, "0x2a"), 42);
    assert_int_equal(whole(vfd_scan_number, "-7"), -7);
    assert_int_equal(whole(vfd_scan_number, "4294967297"), -1);
    assert_int_equal(whole(vfd_scan_number, "1.5"), -1);
}

TEST(durations)
{
    assert_int_equal(whole(vfd_scan_duration, "1.5s"), 1500);
    assert_int_equal(whole(vfd_scan_duration, "0.07 S"), 70);
    assert_int_equal(whole(vfd_scan_duration, "300ms"), 300);
    assert_int_equal(whole(vfd_scan_duration, "2min"), 120000);
    assert_int_equal(whole(vfd_scan_duration, "15"), -1);
    assert_int_equal(whole(vfd_scan_duration, "1,5s"), -1);
    assert_int_equal(whole(vfd_scan_duration, "9999999s"), -1);
}

TEST(spelling)
{
    assert_string_equal(vfd_duration_text(job, 25500), "25.5s");
    assert_string_equal(vfd_duration_text(job, 1250), "1250ms");
    assert_string_equal(vfd_count_text(job, 262144), "262,144");
    assert_string_equal(vfd_choices_text(job, (const char *[]){"a", "b", "c", NULL}), "a, b or c");
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT(numbers), UNIT(durations), UNIT(spelling)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
