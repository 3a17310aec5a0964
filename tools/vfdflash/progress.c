#include "vfdflash/progress.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"
#include "vfdflash/verdict_banner.h"

enum {
    REDRAW_MS = 100,
    BAR_WIDTH = 20,
    PORT_WIDTH_LIMIT = 24,
    USUAL_COLUMNS = 80,
    USUAL_ROWS = 24
};

/* Rows that the banners leave free: for the counts, the prompt, and the last message. */
enum { RESERVED_ROWS = 6 };

static const struct {
    const char *word, *large_word, *colours;
} verdicts[] = {
    [VFD_VERDICT_NONE] = {"", "", "97;100"},
    [VFD_VERDICT_PASS] = {"PASS", "PASS", "30;42"},
    [VFD_VERDICT_UNCONFIRMED] = {"UNCONFIRMED", "SENT", "30;43"},
    [VFD_VERDICT_FAIL] = {"FAIL", "FAIL", "97;41"},
};

static const char *const action_words[] = {
    [VFD_ACTION_WAIT] = "WAIT",
    [VFD_ACTION_ATTACH] = "NEXT",
    [VFD_ACTION_LOOK] = "LOOK",
    [VFD_ACTION_REMOVE] = "",
};

static bool is_smart_terminal(FILE *stream)
{
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

/* NULL if the stream is to have no colours. */
static const char *colours_of(FILE *stream, vfd_verdict verdict)
{
    const char *no_colour = getenv("NO_COLOR");
    if (!is_smart_terminal(stream) || (no_colour && no_colour[0])) {
        return NULL;
    }
    return verdicts[verdict].colours;
}

static vfd_size terminal_size(void)
{
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_row < 2) {
        return (vfd_size){USUAL_COLUMNS, USUAL_ROWS};
    }
    return (vfd_size){window.ws_col, window.ws_row};
}

/* Keeps the end of a text that is too long. Returns whether `stored` has changed. */
static bool store(char *stored, size_t size, const char *text)
{
    while (strlen(text) >= size) {
        vfd_text_next(&text);
    }
    const bool changes = strcmp(stored, text) != 0;
    snprintf(stored, size, "%s", text);
    return changes;
}

static void add_verdict(vfd_buffer *out, FILE *stream, vfd_verdict verdict)
{
    const char *colours = colours_of(stream, verdict);
    if (verdict == VFD_VERDICT_NONE) {
        return;
    }
    if (colours) {
        vfd_buffer_printf(out, "\033[%sm %s \033[m ", colours, verdicts[verdict].word);
    } else {
        vfd_buffer_printf(out, "%s ", verdicts[verdict].word);
    }
}

static void add_figures(vfd_buffer *out, const progress_display_line *line)
{
    vfd_buffer_printf(out, "%d%%, %s left", (int)(line->done_ms * 100 / line->total_ms),
                      vfd_estimate_text(out->job, line->total_ms - line->done_ms));
}

/* A long name loses its start, because its end tells it from its neighbours. */
static void add_port(vfd_buffer *out, const char *port, size_t width)
{
    const size_t length = strlen(port);
    if (length > width) {
        vfd_buffer_add_text(out, "...");
        vfd_text_add_printable(out, port + length - width + 3);
    } else {
        vfd_text_add_printable(out, port);
        vfd_buffer_fill(out, ' ', width - length);
    }
}

static void add_live_line(vfd_buffer *out, const progress_display_line *line, size_t port_width)
{
    add_port(out, line->port, port_width);
    vfd_buffer_add_text(out, "  ");
    add_verdict(out, stderr, line->verdict);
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

/* Gives the number of rows, which is at most `limit`. */
static size_t add_live_lines(vfd_buffer *out, const progress_display *self, size_t limit)
{
    size_t port_width = 0;
    size_t rows = 0;
    for (size_t i = 0; i < VFD_PORT_LIMIT; i++) {
        port_width = VFD_MAX(port_width, VFD_MIN(strlen(self->lines[i].port), PORT_WIDTH_LIMIT));
    }
    for (size_t i = 0; i < VFD_PORT_LIMIT && rows < limit; i++) {
        if (self->lines[i].label[0]) {
            add_live_line(out, &self->lines[i], port_width);
            rows++;
        }
    }
    return rows;
}

static banner banner_of(vfd_job *job, const progress_display *self, size_t index)
{
    const progress_display_line *line = &self->lines[index];
    const char *title = vfd_text_printable(job, line->port);
    const char *word = action_words[line->action];
    const char *caption = line->label;
    if (self->numbers_ports) {
        title = vfd_format(job, "%s (@%zu)", title, index + 1);
    }
    if (line->verdict != VFD_VERDICT_NONE) {
        word = verdicts[line->verdict].large_word;
        caption = vfd_text_printable(job, line->caption);
    }
    return (banner){word, colours_of(stderr, line->verdict), {title, caption}};
}

static bool is_in_progress(const progress_display_line *line)
{
    return line->label[0] && (line->action == VFD_ACTION_WAIT || line->action == VFD_ACTION_LOOK);
}

/* Gives the number of rows. */
static size_t add_banners(vfd_buffer *out, const progress_display *self, vfd_size room)
{
    banner banners[VFD_PORT_LIMIT + 1];
    size_t count = 0;
    room.height -= RESERVED_ROWS;
    for (size_t i = 0; i < VFD_PORT_LIMIT; i++) {
        const progress_display_line *line = &self->lines[i];
        if (!line->port[0]) {
            continue;
        }
        room.height--; /* for its progress line */
        /* Beside STOP, a PASS could be taken for that of the refused unit. */
        if (!self->has_refusal || is_in_progress(line)) {
            banners[count++] = banner_of(out->job, self, i);
        }
    }
    if (self->has_refusal) {
        banners[count++] =
            (banner){"STOP",
                     colours_of(stderr, VFD_VERDICT_FAIL),
                     {"this scan is refused:", vfd_text_printable(out->job, self->refused)}};
    }
    return banners_add(out, banners, count, room);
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
    if (!self->live) {
        return;
    }
    const vfd_size size = terminal_size();
    vfd_job scratch = {0};
    vfd_buffer out = {.job = &scratch};
    if (self->drawn > 0) {
        vfd_buffer_printf(&out, "\r\033[%zuA", self->drawn);
    }
    vfd_buffer_add_text(&out, "\033[?7l");
    self->drawn = 0;
    if (self->has_banners) {
        self->drawn += add_banners(&out, self, size);
    }
    if (self->counts[0]) {
        vfd_buffer_printf(&out, "%s\033[K\n", self->counts);
        self->drawn++;
    }
    /* The prompt and what is typed take a row each. */
    self->drawn +=
        add_live_lines(&out, self, (size_t)VFD_MAX(size.height - (int32_t)self->drawn - 2, 0));
    if (self->question[0]) {
        vfd_text_add_printable(&out, self->question);
        vfd_buffer_add_text(&out, "\033[K\n> ");
        self->drawn++;
    }
    vfd_text_add_printable(&out, self->typed);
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
    draw(self);
}

void progress_display_start(progress_display *self, cli *tool)
{
    *self = (progress_display){tool, .live = !tool->quiet && is_smart_terminal(stderr)};
    vfd_intercept_begin(&self->interceptor, &tool->job, pass_message, self);
}

void progress_display_end(progress_display *self)
{
    bool has_verdict = false;
    for (size_t i = 0; i < VFD_PORT_LIMIT; i++) {
        self->lines[i].label[0] = '\0';
        self->lines[i].action = VFD_ACTION_REMOVE;
        has_verdict |= self->lines[i].verdict != VFD_VERDICT_NONE;
    }
    self->question[0] = '\0';
    self->typed[0] = '\0';
    self->has_banners = has_verdict || self->has_refusal;
    erase(self);
    if (self->has_banners) {
        draw(self);
    }
    vfd_intercept_end(&self->interceptor);
}

void progress_display_add_banners(progress_display *self, const vfd_strings *ports, bool numbered)
{
    self->has_banners = true;
    self->numbers_ports = numbered;
    for (size_t i = 0; i < ports->count; i++) {
        store(self->lines[i].port, PROGRESS_TEXT_LIMIT, ports->items[i]);
        self->lines[i].action = VFD_ACTION_ATTACH;
    }
}

static bool keeps_verdict(const progress_display_line *line, const vfd_progress *progress)
{
    if (line->verdict == VFD_VERDICT_FAIL) {
        return progress->total_ms == 0;
    }
    return progress->action == VFD_ACTION_REMOVE;
}

void progress_display_show(progress_display *self, size_t port_index, const char *port,
                           const vfd_progress *progress)
{
    progress_display_line *line = &self->lines[port_index];
    const bool is_new_step = store(line->label, sizeof line->label, progress->label);
    store(line->port, sizeof line->port, port);
    line->action = progress->action;
    line->done_ms = progress->done_ms;
    line->total_ms = progress->total_ms;
    if (!keeps_verdict(line, progress)) {
        line->verdict = VFD_VERDICT_NONE;
    }
    if (is_new_step || vfd_clock_ms() - self->drawn_at >= REDRAW_MS) {
        draw(self);
    }
    if (is_new_step && !self->live && !self->tool->quiet) {
        print_step(line);
    }
}

void progress_display_set_verdict(progress_display *self, size_t port_index, const char *port,
                                  vfd_verdict verdict, const char *caption)
{
    progress_display_line *line = &self->lines[port_index];
    line->label[0] = '\0';
    line->verdict = verdict;
    store(line->port, sizeof line->port, port);
    store(line->caption, sizeof line->caption, caption);
    self->has_refusal = false;
}

void progress_display_set_counts(progress_display *self, const char *counts)
{
    store(self->counts, sizeof self->counts, counts);
    if (!self->live && !self->tool->quiet) {
        fprintf(stderr, "%s\n", counts);
    }
    draw(self);
}

void progress_display_prompt(progress_display *self, const char *question, const char *typed)
{
    const bool is_new_question = store(self->question, sizeof self->question, question);
    const bool was_typed = store(self->typed, sizeof self->typed, typed);
    if (is_new_question || was_typed) {
        draw(self);
    }
    if (is_new_question && question[0] && !self->live) {
        progress_display_print(self, stderr, VFD_VERDICT_NONE, question);
    }
}

void progress_display_set_refusal(progress_display *self, const char *line)
{
    self->has_refusal = line != NULL;
    if (line) {
        store(self->refused, sizeof self->refused, line);
    }
    draw(self);
}

bool progress_display_print(progress_display *self, FILE *stream, vfd_verdict verdict,
                            const char *text)
{
    vfd_job scratch = {0};
    vfd_buffer out = {.job = &scratch};
    add_verdict(&out, stream, verdict);
    vfd_text_add_printable(&out, text);
    erase(self);
    const bool ok = scratch.errors == 0 && fprintf(stream, "%s\n", vfd_buffer_text(&out)) >= 0 &&
                    fflush(stream) == 0;
    draw(self);
    vfd_job_end(&scratch);
    return ok;
}

void progress_display_flush_messages(progress_display *self)
{
    erase(self);
    message_printer_flush(&self->tool->printer);
    draw(self);
}
