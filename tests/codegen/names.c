#include "base/suggest.h"
#include "codegen/c_source.h"
#include "support/unit.h"

TEST(any_name_gives_a_valid_identifier)
{
    assert_string_equal(vfd_c_name(job, "1"), "vfd_1");
    assert_string_equal(vfd_c_name(job, "My--Logo "), "my_logo");
    assert_string_equal(vfd_c_name(job, "int"), "vfd_int");
    assert_string_equal(vfd_c_name(job, "uint8_t"), "vfd_uint8_t");
    assert_string_equal(vfd_c_name(job, "ロゴ"), "u30ed_u30b4");
    assert_string_equal(vfd_c_name(job, "_*_"), "unnamed");
}

TEST(a_name_cannot_leave_its_comment)
{
    assert_string_equal(vfd_c_comment(job, "*/ /*\n?\?/"), "* / / *\\x0A? ?/");
}

TEST(the_nearest_name_is_found)
{
    vfd_suggestion suggestion = {.typed = "LGOO"};
    vfd_suggestion_offer(&suggestion, "long");
    vfd_suggestion_offer(&suggestion, "logo");
    vfd_suggestion_offer(&suggestion, "go");
    assert_string_equal(suggestion.nearest, "logo");
}

TEST(a_newline_in_a_name_does_not_start_the_hint)
{
    vfd_error(job, VFD_NOWHERE, "no '%s'\nAdd it.", "a\nb");
    assert_string_equal(unit_messages(job), " error: no 'a\nb'\n  Add it.\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(any_name_gives_a_valid_identifier),
        UNIT(a_name_cannot_leave_its_comment),
        UNIT(the_nearest_name_is_found),
        UNIT(a_newline_in_a_name_does_not_start_the_hint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
