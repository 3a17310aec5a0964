#include "common/message_printer.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/quota.h"
#include "base/text.h"

enum { SIMILAR_LIMIT = 20 };

static const char *const severity_names[] = {"note", "warning", "error"};

static void add_location(const message_printer *self, vfd_location location, vfd_buffer *out)
{
    if (!location.file) {
        vfd_buffer_add_text(out, self->tool);
    } else if (strcmp(location.file, "-") == 0) {
        vfd_buffer_add_text(out, "<stdin>");
    } else {
        vfd_text_add_printable(out, location.file);
    }
    if (location.line) {
        vfd_buffer_printf(out, ":%u", location.line);
    }
    if (location.line && location.column) {
        vfd_buffer_printf(out, ":%u", location.column);
    }
}

static void print(const message_printer *self, const vfd_message *message)
{
    vfd_severity severity = message->severity;
    if (self->werror && severity == VFD_WARNING) {
        severity = VFD_ERROR;
    }
    /* A job of its own, because this may be the report that memory ran out. */
    vfd_job scratch = {0};
    vfd_buffer out = {.job = &scratch};
    add_location(self, message->location, &out);
    vfd_buffer_printf(&out, ": %s: ", severity_names[severity]);
    vfd_text_add_printable(&out, message->text);
    if (message->hint[0]) {
        vfd_buffer_add_text(&out, "\n  ");
        vfd_text_add_printable(&out, message->hint);
    }
    vfd_buffer_add_text(&out, "\n");
    fputs(scratch.errors ? "error: out of memory\n" : vfd_buffer_text(&out), stderr);
    vfd_job_end(&scratch);
}

static bool same_file(const char *a, const char *b)
{
    if (!a || !b) {
        return a == b;
    }
    return strcmp(a, b) == 0;
}

/* Skips a number with its unit, such as 1.5s or 1Ah. */
static const char *skip_number(const char *text)
{
    while (isalnum((unsigned char)*text) || *text == '.') {
        text++;
    }
    return text;
}

/* Digits in quotes belong to a name, and must be equal. */
static bool differ_only_in_numbers(const char *a, const char *b)
{
    bool in_quotes = false;
    char previous = ' ';
    while (*a && *b) {
        if (!in_quotes && isdigit((unsigned char)*a) && isdigit((unsigned char)*b)) {
            a = skip_number(a);
            b = skip_number(b);
            continue;
        }
        if (*a != *b) {
            return false;
        }
        if (*a == '\'') {
            in_quotes = !in_quotes && previous == ' ';
        }
        previous = *a;
        a++;
        b++;
    }
    return *a == *b;
}

/* Counts the warning, and returns whether that is enough, so that it need not be printed. */
static bool count_warning(message_printer *self, const vfd_message *message)
{
    size_t similar = 0;
    for (size_t i = 0; i < self->warnings.count; i++) {
        printed_warning *earlier = &self->warnings.items[i];
        if (!same_file(earlier->first.file, message->location.file)) {
            continue;
        }
        if (strcmp(earlier->text, message->text) == 0) {
            earlier->count++;
            earlier->last_line = message->location.line;
            return true;
        }
        if (differ_only_in_numbers(earlier->text, message->text) && ++similar == SIMILAR_LIMIT) {
            earlier->similar++;
            return true;
        }
    }
    if (self->warnings.count < VFD_ERROR_LIMIT) {
        printed_warning warning = {message->location, message->location.line,
                                   vfd_format(&self->store, "%s", message->text), .count = 1};
        if (warning.first.file) {
            warning.first.file = vfd_format(&self->store, "%s", warning.first.file);
        }
        (void)VFD_APPEND(&self->store, &self->warnings, warning);
    }
    return false;
}

void message_printer_print(void *printer, const vfd_message *message)
{
    message_printer *self = printer;
    if (message->severity == VFD_NOTE) {
        if (!self->quiet) {
            print(self, message);
        }
        return;
    }
    if (message->severity == VFD_WARNING && count_warning(self, message)) {
        return;
    }
    const size_t count = ++self->shown[message->severity];
    if (count <= VFD_ERROR_LIMIT) {
        print(self, message);
    } else if (count == VFD_ERROR_LIMIT + 1) {
        fprintf(stderr, "%s: note: further %ss are not shown\n", self->tool,
                severity_names[message->severity]);
    }
}

void message_printer_flush(message_printer *self)
{
    for (size_t i = 0; i < self->warnings.count; i++) {
        const printed_warning *warning = &self->warnings.items[i];
        if (warning->similar > 0) {
            const char *more = vfd_format(
                &self->store, "warnings like this one that are not shown: %zu", warning->similar);
            print(self, &(vfd_message){VFD_NOTE, warning->first, more, ""});
        }
        if (warning->count == 1) {
            continue;
        }
        const char *last = "";
        if (warning->last_line > warning->first.line) {
            last = vfd_format(&self->store, ", the last in line %u", warning->last_line);
        }
        const char *text = vfd_format(&self->store, "this warning occurred %zu times%s: %s",
                                      warning->count, last, warning->text);
        print(self, &(vfd_message){VFD_NOTE, warning->first, text, ""});
    }
    vfd_job_end(&self->store);
    *self = (message_printer){.tool = self->tool, .quiet = self->quiet, .werror = self->werror};
}
