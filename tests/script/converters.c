/* On a system whose iconv lacks its converters, no character silently gets another code. */
#include <errno.h>
#include <iconv.h>

#include "module/glyph_codes.h"
#include "script/script.h"
#include "support/unit.h"

/* Takes the place of the C library's. */
iconv_t iconv_open(const char *tocode, const char *fromcode)
{
    (void)tocode;
    (void)fromcode;
    errno = EINVAL;
    return (iconv_t)-1; /* NOLINT(performance-no-int-to-ptr): as POSIX specifies */
}

static bool assemble(vfd_job *job, const char *text)
{
    vfd_program program;
    const vfd_script *script = vfd_script_parse(job, vfd_module_find("gp1202b02c"), "a.vfm", text);
    return vfd_script_assemble(job, script, NULL, VFD_RUN_HOST, &program);
}

TEST(text_names_the_converter)
{
    assert_true(assemble(job, "text \"ASCII\" at 0,0"));
    assert_false(assemble(job, "text \"表\" at 0,0"));
    assert_said(job, "a.vfm:1:6: error: iconv has no converter between EUC-CN and UTF-32BE");
}

TEST(a_user_glyph_gets_no_spare_code_instead)
{
    const vfd_module *module = vfd_module_find("gp1212a02a");
    vfd_font font = {.name = "f", .cell = vfd_module_find_cell(module, (vfd_size){16, 16})};
    vfd_assets assets = {0};
    assert_true(VFD_APPEND(job, &font.glyphs, (vfd_glyph){0x8868, .code = VFD_NO_CODE}));
    assert_true(VFD_APPEND(job, &assets.fonts, font));
    assert_false(vfd_assign_codes(job, module, &assets, NULL));
    assert_said(job, "iconv has no converter between CP932");
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT(text_names_the_converter),
                                       UNIT(a_user_glyph_gets_no_spare_code_instead)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
