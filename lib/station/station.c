#include "station/station.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/clock.h"
#include "link/enumerate.h"
#include "station/scan.h"

enum {
    ENUMERATE_MS = 200,
    QUEUE_LIMIT = 10000, /* lines that wait for their turn while an answer is looked for */
};

typedef struct {
    vfd_gang gang;
    vfd_scanner scanner;
    const vfd_station_settings *settings;
    int64_t started; /* units */
    int64_t enumerated_at;
    char **queue; /* from malloc(): lines that are not answers, and have not had their turn */
    size_t queued;
    vfd_visual answer; /* that was read before its question was asked */
    size_t question;   /* the last one that was shown, by its place in their order */
    bool quits;        /* no further line is read */
} station;

static bool is_any_busy(const station *self)
{
    for (size_t i = 0; i < self->gang.count; i++) {
        if (self->gang.workers[i].busy) {
            return true;
        }
    }
    return false;
}

static void start_write(station *self, vfd_worker *worker)
{
    if (vfd_gang_is_closed(&self->gang)) {
        return;
    }
    vfd_worker_start(worker, VFD_TASK_WRITE);
    if (++self->started == self->settings->count) {
        self->gang.closed = true;
    }
}

/* Each port goes round by itself: it waits for a unit, writes it, and waits for its removal. */
static void advance_sensed_ports(vfd_job *job, station *self)
{
    vfd_gang *gang = &self->gang;
    if (self->settings->all_usb && vfd_clock_ms() - self->enumerated_at >= ENUMERATE_MS) {
        vfd_devices found = {0};
        vfd_enumerate_usb(job, &gang->config->link, &found);
        for (size_t i = 0; i < found.count; i++) {
            vfd_gang_worker(gang, found.items[i].port);
        }
        self->enumerated_at = vfd_clock_ms();
    }
    for (vfd_worker *worker = gang->workers; worker < gang->workers + gang->count; worker++) {
        if (worker->busy || vfd_gang_is_closed(gang)) {
            continue;
        }
        if (worker->task == VFD_TASK_AWAIT_UNIT) {
            start_write(self, worker);
        } else if (worker->task == VFD_TASK_WRITE) {
            vfd_worker_start(worker, VFD_TASK_AWAIT_REMOVAL);
        } else {
            vfd_worker_start(worker, VFD_TASK_AWAIT_UNIT);
        }
    }
}

static void start_round(vfd_job *job, station *self)
{
    vfd_gang *gang = &self->gang;
    if (!self->settings->all_usb) {
        for (size_t i = 0; i < gang->count; i++) {
            start_write(self, &gang->workers[i]);
        }
        return;
    }
    vfd_devices found = {0};
    vfd_enumerate_usb(job, &gang->config->link, &found);
    /* With nothing attached, plain `usb` fails as a unit that is missing. */
    if (found.count == 0 && !VFD_APPEND(job, &found, (vfd_device_info){.port = "usb"})) {
        return;
    }
    for (size_t i = 0; i < found.count; i++) {
        vfd_worker *worker = vfd_gang_worker(gang, found.items[i].port);
        if (worker) {
            start_write(self, worker);
        }
    }
}

static bool is_word(const char *line, const char *word)
{
    return strcasecmp(line, word) == 0;
}

static vfd_visual answer_in(const char *line)
{
    if (is_word(line, "y") || is_word(line, "yes")) {
        return VFD_VISUAL_RIGHT;
    }
    if (is_word(line, "n") || is_word(line, "no")) {
        return VFD_VISUAL_WRONG;
    }
    return VFD_VISUAL_NONE;
}

/* False if the line must wait. An Enter that is typed during a round must not repeat the round. */
static bool take_enter(vfd_job *job, station *self, const char *line)
{
    if (line[0] && answer_in(line) != VFD_VISUAL_RIGHT) {
        vfd_error(
            job, VFD_NOWHERE,
            "'%s' is ignored, and no unit is written\n"
            "Press Enter alone. To use a barcode scanner, start the station with --scan NAME.",
            line);
        vfd_gang_took_line(&self->gang, line, false);
        return true;
    }
    if (is_any_busy(self)) {
        return self->settings->is_interactive;
    }
    vfd_gang_took_line(&self->gang, line, true);
    start_round(job, self);
    return true;
}

/* False if the line must wait. */
static bool take_scan(vfd_job *job, station *self, const char *line)
{
    vfd_worker *worker = NULL;
    if (!line[0]) {
        return true;
    }
    const vfd_scan_status status = vfd_scanner_take(job, &self->scanner, line, &worker);
    if (status != VFD_SCAN_TOO_SOON) {
        vfd_gang_took_line(&self->gang, line, status != VFD_SCAN_REFUSED);
    }
    if (status == VFD_SCAN_ACCEPTED) {
        start_write(self, worker);
    }
    return status != VFD_SCAN_TOO_SOON;
}

static void dequeue(station *self)
{
    free(self->queue[0]);
    memmove(self->queue, self->queue + 1, --self->queued * sizeof *self->queue);
}

/* Takes the oldest waiting line, if it is its turn. */
static bool take_queued(vfd_job *job, station *self)
{
    if (self->queued == 0 || vfd_gang_is_closed(&self->gang)) {
        return false;
    }
    const char *line = self->queue[0];
    bool taken = false;
    if (self->settings->trigger == VFD_TRIGGER_SCAN) {
        taken = take_scan(job, self, line);
    } else {
        taken = take_enter(job, self, line);
    }
    if (taken) {
        dequeue(self);
    }
    return taken;
}

/* Only the port that the next answer is for shows LOOK, so that no other unit is judged for it. */
static void show_question(station *self, vfd_worker *questioner)
{
    if (questioner->question != self->question) {
        self->question = questioner->question;
        vfd_worker_show(questioner, VFD_ACTION_LOOK, "look at the display");
    }
}

static bool may_ask_later(const station *self)
{
    return is_any_busy(self) || self->queued > 0 || self->settings->trigger == VFD_TRIGGER_ATTACH;
}

static void take_answer(vfd_job *job, station *self)
{
    vfd_worker *questioner = vfd_gang_questioner(&self->gang);
    if (questioner) {
        show_question(self, questioner);
    }
    if (self->answer == VFD_VISUAL_NONE) {
        return;
    }
    if (questioner) {
        vfd_worker_answer(questioner, self->answer);
    } else if (!self->settings->is_interactive && may_ask_later(self)) {
        return; /* an answer from a pipe waits for its question */
    } else {
        vfd_note(job, VFD_NOWHERE, "an answer is ignored, because no unit is being asked about");
    }
    self->answer = VFD_VISUAL_NONE;
}

static bool has_input_ended(const station *self)
{
    const vfd_line_reader *input = self->settings->input;
    return !input || input->has_ended || self->quits || self->queued == QUEUE_LIMIT;
}

/* Whether a line could start a unit now. With several ports, a scan may be for an idle one. */
static bool is_ready_for_line(const station *self)
{
    const vfd_station_settings *settings = self->settings;
    if (self->queued > 0 || vfd_gang_is_closed(&self->gang)) {
        return false;
    }
    if (settings->trigger == VFD_TRIGGER_SCAN && (self->gang.count > 1 || settings->all_usb)) {
        return true;
    }
    return !is_any_busy(self);
}

/* From a pipe, nothing is read before it is needed, so that what follows the last unit stays. */
static bool wants_input(station *self)
{
    const vfd_station_settings *settings = self->settings;
    if (has_input_ended(self) || self->answer != VFD_VISUAL_NONE) {
        return false;
    }
    if (settings->confirms && (settings->is_interactive || vfd_gang_questioner(&self->gang))) {
        return true;
    }
    if (settings->trigger != VFD_TRIGGER_ENTER && settings->trigger != VFD_TRIGGER_SCAN) {
        return false;
    }
    return settings->is_interactive || is_ready_for_line(self);
}

/* A line ends the station, answers a question, or joins the queue. */
static void dispatch_line(vfd_job *job, station *self, const vfd_line_reader *input)
{
    const vfd_station_settings *settings = self->settings;
    if (input->is_invalid) {
        vfd_error(job, VFD_NOWHERE,
                  "a line of input is longer than 4,096 bytes, or has a NUL byte\nCheck the "
                  "scanner's settings.");
        self->scanner.chosen = NULL;
        vfd_gang_took_line(&self->gang, "", false);
    } else if (is_word(input->text, "q")) {
        self->quits = true;
    } else if (settings->confirms && answer_in(input->text) != VFD_VISUAL_NONE) {
        self->answer = answer_in(input->text);
    } else if (settings->trigger != VFD_TRIGGER_ATTACH) {
        self->queue[self->queued] = strdup(input->text);
        if (self->queue[self->queued]) {
            self->queued++;
        } else {
            vfd_error_no_memory(job);
            self->gang.closed = true;
        }
    }
}

static const char *prompt_of(vfd_job *job, station *self)
{
    const vfd_worker *questioner = vfd_gang_questioner(&self->gang);
    if (questioner) {
        return vfd_format(job, "Is the boot screen of %s right? (y or n)", questioner->subject);
    }
    if (vfd_gang_is_closed(&self->gang) || has_input_ended(self)) {
        return "";
    }
    if (self->settings->trigger == VFD_TRIGGER_SCAN) {
        return vfd_scanner_prompt(job, &self->scanner);
    }
    if (self->settings->trigger == VFD_TRIGGER_ENTER && !is_any_busy(self)) {
        return "Attach the next unit, switch it on, and press Enter; q ends.";
    }
    return "";
}

/* Without input, no unit can be started or confirmed. The lines that wait still get their turn. */
static void notice_end_of_input(station *self)
{
    const bool has_ended = has_input_ended(self);
    vfd_worker *questioner = vfd_gang_questioner(&self->gang);
    if (questioner && self->answer == VFD_VISUAL_NONE &&
        (has_ended || vfd_link_is_cancelled(&self->gang.config->link))) {
        vfd_worker_answer(questioner, VFD_VISUAL_NONE);
    }
    if (has_ended && self->queued == 0) {
        self->gang.closed = true;
    }
}

static void run_once(vfd_job *job, station *self)
{
    vfd_line_reader *input = self->settings->input;
    if (self->settings->trigger == VFD_TRIGGER_ATTACH) {
        advance_sensed_ports(job, self);
    }
    take_answer(job, self);
    if (take_queued(job, self)) {
        vfd_gang_prompt(&self->gang, "", "");
        return;
    }
    notice_end_of_input(self);
    const bool reads = wants_input(self);
    vfd_gang_prompt(&self->gang, prompt_of(job, self),
                    reads && !input->is_whole ? input->text : "");
    if (!reads) {
        vfd_gang_wait(&self->gang);
    } else if (vfd_line_reader_poll(input, VFD_TICK_MS)) {
        dispatch_line(job, self, input);
    }
}

/* A line that is refused is not a failed unit, so its error is only a warning. */
static void forward_as_warning(void *job, const vfd_message *message)
{
    vfd_message forwarded = *message;
    if (message->severity == VFD_ERROR) {
        forwarded.severity = VFD_WARNING;
    }
    vfd_message_forward(job, &forwarded);
}

static void report_unused_scans(vfd_job *job, station *self)
{
    while (self->queued > 0) {
        if (self->settings->trigger == VFD_TRIGGER_SCAN && self->queue[0][0]) {
            vfd_warning(job, VFD_NOWHERE,
                        "the station has ended before the scan '%s' was used\nScan it again in the "
                        "next run.",
                        self->queue[0]);
        }
        dequeue(self);
    }
}

void vfd_station_run(vfd_job *job, const vfd_write_config *config, const vfd_strings *ports,
                     const vfd_station_settings *settings, vfd_station_hooks hooks)
{
    station self = {.scanner = {.gang = &self.gang}, .settings = settings};
    self.queue = vfd_alloc(job, QUEUE_LIMIT, sizeof *self.queue);
    if (!self.queue || !vfd_gang_init(&self.gang, job, config, settings, hooks)) {
        return;
    }
    vfd_job relay = vfd_gang_job(&self.gang);
    for (size_t i = 0; i < ports->count; i++) {
        vfd_gang_worker(&self.gang, ports->items[i]);
    }
    /* Every port gets a result, even if another has already closed the gang. */
    for (size_t i = 0; settings->trigger == VFD_TRIGGER_ONCE && i < self.gang.count; i++) {
        vfd_worker_start(&self.gang.workers[i], VFD_TASK_WRITE);
        self.gang.closed = true;
    }
    while (!vfd_gang_is_closed(&self.gang) || is_any_busy(&self)) {
        vfd_job iteration = {.on_message = forward_as_warning, .context = &relay};
        run_once(&iteration, &self);
        vfd_job_end(&iteration);
    }
    report_unused_scans(&relay, &self);
    vfd_gang_end(&self.gang);
    vfd_release(job, self.queue);
}
