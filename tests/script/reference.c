/* The language reference is complete. */
#include <string.h>

#include "base/text.h"
#include "module/command.h"
#include "support/unit.h"

/* From the module's heading to the next of that level, and the common statements before all. */
static const char *part_for(vfd_job *job, const char *page, const vfd_module *module)
{
    const char *first = strstr(page, "\n### GP");
    const char *start = strstr(page, vfd_format(job, "\n### %s\n", module->title));
    assert_non_null(first);
    assert_non_null(start);
    const char *end = strstr(start + 1, "\n### ");
    return vfd_format(job, "%.*s%.*s", (int)(first - page), page,
                      end ? (int)(end - start) : (int)strlen(start), start);
}

TEST(each_command_is_in_it)
{
    const char *page = vfd_text_load(job, VFD_NOWHERE, VFD_SOURCE "/docs/language.md", NULL);
    assert_non_null(page);
    for (size_t m = 0; vfd_modules[m]; m++) {
        const char *part = part_for(job, page, vfd_modules[m]);
        for (size_t i = 0; i < vfd_modules[m]->command_count; i++) {
            const char *form = vfd_modules[m]->commands[i].syntax;
            const char *words =
                form ? vfd_format(job, "`%.*s", (int)strcspn(form, "{|123456789"), form) : "";
            if (!strstr(part, words)) {
                fail_msg("the %s's %s` is missing", vfd_modules[m]->title, words);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT(each_command_is_in_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
