#include "vfdflash/progress.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"

enum { REDRAW_MS = 100, BAR_WIDTH = 20, PORT_WIDTH_LIMIT = 24, USUAL_ROWS = 24 };

static bool is_smart_terminal(FILE *stream)
{
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static void add_mark(vfd_buffer *out, FILE *stream, vfd_verdict mark)
{
    static const char *const words[] = {"", "PASS", "UNCONFIRMED", "FAIL"};
    static const char *const colours[] = {"", "30;42", "30;43", "97;41"};
    const char *refusal = getenv("NO_COLOR");
    if (mark && is_smart_terminal(stream) && !(refusal && refusal[0])) {
        vfd_buffer_printf(out, "\033[%sm %s \033[m ", colours[mark], words[mark]);
    } else if (mark) {
        vfd_buffer_printf(out, "%s ", words[mark]);
    }
}

static void add_figures(vfd_buffer *out, const progress_display_line *line)
{
    vfd_buffer_printf(out, "%d%%, %s left", (int)(line->done_ms * 100 / line->total_ms),
                      vfd_estimate_text(out->job, line->total_ms - line->done_ms));
}

/* The end of a long name is what tells it from its neighbours. */
static void add_live_line(vfd_buffer *out, const progress_display_line *line, size_t port_width)
{
    const size_t length = strlen(line->port);
    const bool cut = length > port_width;
    vfd_buffer_add_text(out, cut ? "..." : "");
    vfd_text_add_printable(out, line->port + (cut ? length - port_width + 3 : 0));
    vfd_buffer_printf(out, "%*s  ", cut ? 0 : (int)(port_width - length), "");
    add_mark(out, stderr, line->mark);
    if (line->total_ms > 0) {
        for (int64_t i = 0; i < BAR_WIDTH; i++) {
            vfd_buffer_add_text(out, i < line->done_ms * BAR_WIDTH / line->total_ms ? "█" : "░");
        }
        vfd_buffer_add_text(out, " ");
        add_figures(out, line);
        vfd_buffer_add_text(out, ": ");
    }
    vfd_buffer_printf(out, "%s\033[K\n", line->label);
}

static void erase(progress_display *self)
{
    if (self->drawn > 0) {
        fprintf(stderr, "\r\033[%zuA\033[J", self->drawn);
    }
    self->drawn = 0;
}

/* Wrapping is off meanwhile, so that each line takes one row of any terminal. */
static void draw(progress_display *self)
{
    struct winsize window;
    const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_row > 1;
    const size_t rows = known ? window.ws_row : USUAL_ROWS;
    size_t port_width = 0;
    for (size_t i = 0; i < VFD_PORT_LIMIT; i++) {
        port_width = VFD_MAX(port_width, VFD_MIN(strlen(self->lines[i].port), PORT_WIDTH_LIMIT));
    }
    vfd_job scratch = {0};
    vfd_buffer out = {.job = &scratch};
    if (self->drawn > 0) {
        vfd_buffer_printf(&out, "\r\033[%zuA", self->drawn);
    }
    vfd_buffer_add_text(&out, "\033[?7l");
    self->drawn = 0;
    for (size_t i = 0; i < VFD_PORT_LIMIT && self->drawn + 1 < rows; i++) {
        if (self->lines[i].label[0]) {
            add_live_line(&out, &self->lines[i], port_width);
            self->drawn++;
        }
    }
    fprintf(stderr, "%s\033[?7h\033[J", vfd_buffer_text(&out));
    self->drawn_at = vfd_clock_ms();
    vfd_job_end(&scratch);
}

static void print_step(const progress_display_line *line)
{
    vfd_job scratch = {0};
    vfd_buffer out = {.job = &scratch};
    vfd_text_add_printable(&out, line->port);
    vfd_buffer_printf(&out, ": %s", line->label);
    if (line->total_ms > 0) {
        vfd_buffer_add_text(&out, ", ");
        add_figures(&out, line);
    }
    fprintf(stderr, "%s\n", vfd_buffer_text(&out));
    vfd_job_end(&scratch);
}

static void pass_message(void *context, const vfd_message *message)
{
    progress_display *self = context;
    erase(self);
    vfd_intercept_pass_on(&self->interceptor, message);
    if (self->live) {
        draw(self);
    }
}

void progress_display_start(progress_display *self, cli *tool)
{
    *self = (progress_display){tool, .live = !tool->quiet && is_smart_terminal(stderr)};
    vfd_intercept_begin(&self->interceptor, &tool->job, pass_message, self);
}

void progress_display_end(progress_display *self)
{
    erase(self);
    vfd_intercept_end(&self->interceptor);
}

void progress_display_show(progress_display *self, size_t port_index, const char *port,
                           const vfd_progress *progress)
{
    progress_display_line *line = &self->lines[port_index];
    const bool news = strcmp(line->label, progress->label) != 0;
    if (news) {
        const size_t excess = VFD_MAX(strlen(port) + 1, sizeof line->port) - sizeof line->port;
        snprintf(line->port, sizeof line->port, "%s", port + excess);
        snprintf(line->label, sizeof line->label, "%s", progress->label);
    }
    line->done_ms = progress->done_ms;
    line->total_ms = progress->total_ms;
    if (line->mark == VFD_VERDICT_FAIL ? progress->total_ms > 0 : !progress->finished) {
        line->mark = VFD_VERDICT_NONE;
    }
    if (self->live && (news || vfd_clock_ms() - self->drawn_at >= REDRAW_MS)) {
        draw(self);
    } else if (news && !self->tool->quiet) {
        print_step(line);
    }
}

void progress_display_set_verdict(progress_display *self, size_t port_index, vfd_verdict mark)
{
    self->lines[port_index].label[0] = '\0';
    self->lines[port_index].mark = mark;
}

bool progress_display_print(progress_display *self, FILE *stream, vfd_verdict mark,
                            const char *text)
{
    vfd_job scratch = {0};
    vfd_buffer out = {.job = &scratch};
    add_mark(&out, stream, mark);
    vfd_text_add_printable(&out, text);
    erase(self);
    const bool ok = fprintf(stream, "%s\n", vfd_buffer_text(&out)) >= 0 && fflush(stream) == 0;
    if (self->live) {
        draw(self);
    }
    vfd_job_end(&scratch);
    return ok;
}
