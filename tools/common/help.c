#include "common/help.h"

#include <string.h>

#include "base/text.h"

enum { HELP_COLUMN = 28 };

static void add_lines(vfd_buffer *out, const char *text, const char *first, const char *others)
{
    for (const char *prefix = first; *text; prefix = others) {
        const int length = (int)strcspn(text, "\n");
        vfd_buffer_printf(out, "%s%.*s\n", length ? prefix : "", length, text);
        text += length + (text[length] == '\n');
    }
}

static void add_group(vfd_buffer *out, const cli_group *group)
{
    if (group->heading) {
        vfd_buffer_printf(out, "\n%s:\n", group->heading);
    }
    for (const vfd_option *option = group->options; option->name; option++) {
        const char *letter = option->letter ? vfd_format(out->job, "-%c,", option->letter) : "";
        const char *names =
            vfd_format(out->job, "  %3s --%s%s%s", letter, option->name, option->value ? " " : "",
                       option->value ? option->value : "");
        if (strlen(names) + 2 > HELP_COLUMN) {
            vfd_buffer_printf(out, "%s\n", names);
            names = "";
        }
        vfd_buffer_printf(out, "%-*s", HELP_COLUMN, names);
        vfd_text_add_wrapped(out, option->help, HELP_COLUMN);
    }
}

void help_add(vfd_buffer *out, const cli_command *command, const cli_group *common)
{
    add_lines(out, command->usage, "Usage: ", "       ");
    vfd_buffer_add_text(out, "\n");
    vfd_text_add_wrapped(out, command->summary, 0);
    for (const cli_group *group = command->groups; group->options; group++) {
        add_group(out, group);
    }
    add_group(out, common);
    vfd_buffer_add_text(out, "\nExamples:\n");
    add_lines(out, command->examples, "  ", "  ");
}
