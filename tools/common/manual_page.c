#include "common/manual_page.h"

#include <stdlib.h>
#include <string.h>

bool manual_page_is_wanted(void)
{
    const char *format = getenv("VFD_HELP_FORMAT");
    return format && strcmp(format, "man") == 0;
}

/* Adds `text` so that roff shows it literally. `line_break` replaces each newline within it. */
static void add_escaped(vfd_buffer *out, const char *text, const char *line_break)
{
    for (const char *c = text; *c; c++) {
        switch (*c) {
        case '\n':
            vfd_buffer_add_text(out, c[1] ? line_break : "");
            break;
        case '\\':
            vfd_buffer_add_text(out, "\\e");
            break;
        case '-':
            vfd_buffer_add_text(out, "\\-");
            break;
        case '\'':
            vfd_buffer_add_text(out, "\\(aq");
            break;
        case '`':
            vfd_buffer_add_text(out, "\\(ga");
            break;
        case '.': /* would start a request at the start of a line */
            vfd_buffer_add_text(out, c == text || c[-1] == '\n' ? "\\&." : ".");
            break;
        default:
            vfd_buffer_add_byte(out, (uint8_t)*c);
        }
    }
}

static void add_option(vfd_buffer *out, const vfd_option *option)
{
    vfd_buffer_add_text(out, ".TP\n");
    if (option->letter) {
        vfd_buffer_printf(out, "\\fB\\-%c\\fR, ", option->letter);
    }
    vfd_buffer_add_text(out, "\\fB\\-\\-");
    add_escaped(out, option->name, "");
    vfd_buffer_add_text(out, "\\fR");
    if (option->value) {
        vfd_buffer_add_text(out, " \\fI");
        add_escaped(out, option->value, "");
        vfd_buffer_add_text(out, "\\fR");
    }
    vfd_buffer_add_text(out, "\n");
    add_escaped(out, option->help, "\n.br\n");
    vfd_buffer_add_text(out, "\n");
}

static void add_group(vfd_buffer *out, const cli_group *group)
{
    if (group->heading && strcmp(group->heading, "Options") != 0) {
        vfd_buffer_add_text(out, ".SS ");
        add_escaped(out, group->heading, "");
        vfd_buffer_add_text(out, "\n");
    }
    for (const vfd_option *option = group->options; option->name; option++) {
        add_option(out, option);
    }
}

void manual_page_add(vfd_buffer *out, const cli_command *command, const cli_group *common)
{
    vfd_buffer_add_text(out, ".SH SYNOPSIS\n");
    add_escaped(out, command->usage, "\n.br\n");
    vfd_buffer_add_text(out, "\n.SH DESCRIPTION\n");
    add_escaped(out, command->summary, "\n");
    vfd_buffer_add_text(out, "\n.SH OPTIONS\n");
    for (const cli_group *group = command->groups; group->options; group++) {
        add_group(out, group);
    }
    add_group(out, common);
    vfd_buffer_add_text(out, ".SH EXAMPLES\n.nf\n");
    add_escaped(out, command->examples, "\n");
    vfd_buffer_add_text(out, "\n.fi\n");
}
