#include "table.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/input.h"

/* Within quotes, the copies of a word have no spaces between them. */
static const char *expand(vfd_job *job, const char *text, const char *end)
{
    vfd_buffer out = {.job = job};
    bool quoted = false;
    for (const char *c = text, *word = text; c < end;) {
        if (*c == '*' && isdigit((unsigned char)c[1])) {
            char *after = NULL;
            for (long count = strtol(c + 1, &after, 10); count > 1; count--) {
                vfd_buffer_add_text(&out, quoted ? "" : " ");
                vfd_buffer_add(&out, word, (size_t)(c - word));
            }
            c = after;
        } else if (strncmp(c, "; ", 2) == 0) {
            vfd_buffer_add_byte(&out, '\n');
            c += 2;
        } else {
            quoted ^= *c == '"' && c[-1] != '\\';
            word = *c == ' ' || *c == '"' ? c + 1 : word;
            vfd_buffer_add(&out, c++, 1);
        }
    }
    return vfd_buffer_text(&out);
}

static table_case read_case(vfd_job *job, const char *location, const char *line)
{
    static const char *const marks[] = {
        [TABLE_BOTH_WAYS] = " <=> ", [TABLE_ASSEMBLES] = " => ", [TABLE_REFUSED] = " !! "};
    for (size_t kind = 0; kind < VFD_COUNT(marks); kind++) {
        const char *end = strstr(line, marks[kind]);
        if (!end) {
            continue;
        }
        const char *result = end + strlen(marks[kind]);
        while (end[-1] == ' ') {
            end--;
        }
        return (table_case){location, (table_kind)kind, expand(job, line, end),
                            expand(job, result, result + strlen(result))};
    }
    fail_msg("%s has none of the three marks", location);
    return (table_case){0};
}

table_cases table_read(vfd_job *job, const vfd_module *module)
{
    const char *path = vfd_format(job, "%s/tests/module/%s.txt", VFD_SOURCE, module->name);
    table_cases cases = {0};
    vfd_bytes file;
    assert_true(vfd_input_read(job, VFD_NOWHERE, path, VFD_MIB, &file));
    int32_t number = 1;
    for (const char *line = (const char *)file.data; *line; number++) {
        const int length = (int)strcspn(line, "\n");
        if (length > 0 && *line != '#') {
            const table_case one =
                read_case(job, vfd_format(job, "%s:%d", vfd_path_name(path), number),
                          vfd_format(job, "%.*s", length, line));
            assert_true(VFD_APPEND(job, &cases, one));
        }
        line += length + (line[length] != '\0');
    }
    assert_true(cases.count > 0);
    return cases;
}
