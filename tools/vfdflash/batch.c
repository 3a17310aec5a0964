#include "vfdflash/batch.h"

#include <string.h>

#include "base/value.h"
#include "common/load.h"

#define AT(member) offsetof(batch, member)

enum { RETRY_LIMIT = 100 };

const vfd_option batch_port_options[] = {
    {"all-usb", NULL, "every module on USB, instead of --port", AT(all_usb),
     .kind = VFD_OPTION_FLAG},
    {0},
};

const vfd_option batch_writing_options[] = {
    {"since", "OLD", "send only what differs from this image, which each unit is trusted to hold",
     AT(since), .kind = VFD_OPTION_TEXT},
    {"recover", NULL,
     "send padding to a unit that is silent because its last write was interrupted",
     AT(config.recover), .kind = VFD_OPTION_FLAG},
    {"retries", "N",
     "after an interrupted write, recover the unit and write it again with the same values, up to "
     "N times (0)",
     AT(config.retries), .kind = VFD_OPTION_NUMBER, .max = RETRY_LIMIT},
    {"no-restart-check", NULL,
     "leave out the temporary boot macro that detects a restart of the module during the write",
     AT(config.no_restart_check), .kind = VFD_OPTION_FLAG},
    {"accept-unconfirmed", NULL, "exit with 0, not 5, where the module or link cannot answer",
     AT(accept_unconfirmed), .kind = VFD_OPTION_FLAG},
    {"read-back", NULL,
     "read an M202SD16LA's glyphs back; it then drives its data pin to 5 V, so a 3.3 V host needs "
     "a level shifter",
     AT(config.read_back), .kind = VFD_OPTION_FLAG},
    {0},
};

const vfd_option batch_value_options[] = {
    {"set", "NAME=TEXT", "fill the macro's field NAME, the same on every unit; may be repeated",
     AT(values.shared), .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = vfd_unit_value_parse},
    {"csv", "FILE",
     "fill the fields from this file's next unused row; FILE.used lists the used ones",
     AT(values.csv), .kind = VFD_OPTION_TEXT},
    {"encoding", "NAME", "of the CSV file, if not UTF-8 or UTF-16: shift-jis, windows-1252, ...",
     AT(values.encoding), .kind = VFD_OPTION_TEXT},
    {"unique", "NAME",
     "no two units may get the same value of this field, by the CSV file, its used rows and the "
     "log; may be repeated. The field serial is always unique, except under --set",
     AT(values.unique), .kind = VFD_OPTION_TEXTS},
    {"pattern", "NAME=REGEX",
     "the field's whole value must match this POSIX extended regular expression; may be repeated",
     AT(values.patterns), .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = vfd_pattern_parse},
    {"rework", NULL, "allow a unique value that was already written, and mark its record",
     AT(values.rework), .kind = VFD_OPTION_FLAG},
    {0},
};

const vfd_option batch_record_options[] = {
    {"log", "FILE", "append a line of JSON for each unit", AT(config.record.log),
     .kind = VFD_OPTION_TEXT},
    {"json", NULL, "print that line as each unit's result", AT(json), .kind = VFD_OPTION_FLAG},
    PORTS_TAG_OPTION(AT(config.record.tags)),
    {0},
};

static bool check_ports(batch *self)
{
    if (!self->all_usb) {
        return ports_expect(self->tool, &self->where, VFD_PORT_LIMIT);
    }
    if (self->where.ports.count > 0 || self->where.link.faults.list.count > 0) {
        return cli_misuse(self->tool, "--all-usb cannot be combined with --port or --fault\n"
                                      "Name each port, or leave those options out.");
    }
    return true;
}

bool batch_load(batch *self)
{
    cli *tool = self->tool;
    vfd_record_settings *record = &self->config.record;
    if (!cli_expect_operands(tool, 1, 1, "image") || !check_ports(self)) {
        return false;
    }
    if (record->log && strcmp(record->log, "-") == 0) {
        return cli_misuse(tool, "--log needs a file\n--json prints the same lines.");
    }
    record->command = self->is_station ? "station" : "write";
    record->path = tool->operands.items[0];
    record->image = &self->image;
    bool loaded = load_image(tool, record->path, &self->image);
    if (self->since) {
        loaded &= load_image(tool, self->since, &self->old);
        self->config.since = &self->old;
    }
    if (!loaded || !ports_check_baud(tool, &self->where)) {
        return false;
    }
    self->values.log = record->log;
    self->config.link = ports_link(tool, &self->where);
    return true;
}

static void print_notes(batch *self)
{
    vfd_job *job = &self->tool->job;
    const vfd_plan_ops *plan_ops = self->tool->module->plan_ops;
    if (self->since) {
        const char *more = "";
        if (plan_ops->since_trusts) {
            more = vfd_format(job, ", and that %s", plan_ops->since_trusts);
        }
        vfd_note(job, VFD_NOWHERE,
                 "--since trusts that each unit holds %s (checksum %08x)%s\n"
                 "FROM cannot be read to find out. If in doubt, leave --since out.",
                 self->since, self->old.checksum, more);
    }
    if (plan_ops->before_write) {
        vfd_note(job, VFD_NOWHERE, "this is a write to the %s\n%s", self->tool->module->title,
                 plan_ops->before_write);
    }
}

bool batch_start(batch *self, size_t units)
{
    vfd_job *job = &self->tool->job;
    self->config.value_source = vfd_value_source_open(job, &self->values, &self->image, units);
    if (!self->config.value_source || !vfd_write_config_prepare(job, &self->config) ||
        !ports_may_send(self->tool)) {
        vfd_value_source_close(self->config.value_source);
        return false;
    }
    print_notes(self);
    progress_display_start(&self->progress, self->tool);
    return true;
}

static void add_figures(vfd_buffer *text, const batch *self, const vfd_unit *unit)
{
    vfd_buffer_printf(text, " (%s bytes", vfd_count_text(text->job, unit->bytes));
    if (unit->since) {
        vfd_buffer_add_text(text, " under --since");
    }
    vfd_buffer_printf(text, ", %s", vfd_estimate_text(text->job, unit->ms));
    if (unit->attempts > 1) {
        vfd_buffer_printf(text, ", %d attempts", unit->attempts);
    }
    if (unit->baud && self->config.link.auto_baud) {
        vfd_buffer_printf(text, ", %d baud", unit->baud);
    }
    if (unit->firmware) {
        vfd_buffer_printf(text, ", firmware %s", unit->firmware);
    }
    vfd_buffer_add_text(text, ")");
}

/* Whether a unit that has failed would be refused if it were scanned again. */
static bool needs_rework(const batch *self)
{
    if (!self->values.scan || self->values.rework) {
        return false;
    }
    return self->values.csv || !vfd_value_source_allows_equal_scans(self->config.value_source);
}

static const char *describe(vfd_job *job, const batch *self, const vfd_unit *unit)
{
    const vfd_unit_values *values = &unit->assigned.values;
    vfd_buffer text = {.job = job};
    vfd_buffer_printf(&text, "%s: %s", unit->port, vfd_outcome_text(unit->outcome));
    const bool is_faulty =
        unit->outcome == VFD_OUTCOME_BROKE_OFF || unit->outcome == VFD_OUTCOME_LOOKS_WRONG;
    if (vfd_outcome_verdict(unit->outcome, true) != VFD_VERDICT_FAIL) {
        add_figures(&text, self, unit);
    } else if (is_faulty && needs_rework(self)) {
        vfd_buffer_add_text(&text, ", so set this unit aside for a run with --rework");
    } else if (unit->outcome == VFD_OUTCOME_BROKE_OFF) {
        vfd_buffer_add_text(&text, ", so switch this unit off and on, and write it again");
    }
    if (values->count > 0) {
        vfd_buffer_add_text(&text, ";");
    } else if (unit->scan) {
        vfd_buffer_printf(&text, "; the scan was %s", unit->scan);
    }
    for (size_t i = 0; i < values->count; i++) {
        vfd_buffer_printf(&text, " %s=%s", values->items[i].name, values->items[i].text);
    }
    if (unit->assigned.rework) {
        vfd_buffer_add_text(&text, " (rework)");
    }
    if (!unit->recorded) {
        vfd_buffer_add_text(&text, "; NOT IN THE LOG");
    }
    return vfd_buffer_text(&text);
}

/* The line below a large verdict, which says what unit it is for. */
static const char *caption_of(vfd_job *job, const vfd_unit *unit)
{
    const char *outcome = vfd_outcome_text(unit->outcome);
    if (!vfd_unit_name(unit)) {
        return outcome;
    }
    return vfd_format(job, "%s: %s", outcome, vfd_unit_name(unit));
}

static void show_counts(batch *self)
{
    vfd_job scratch = {0};
    vfd_buffer text = {.job = &scratch};
    const size_t *verdicts = self->verdicts;
    vfd_buffer_printf(&text, "%s passed, %s failed",
                      vfd_count_text(&scratch, verdicts[VFD_VERDICT_PASS]),
                      vfd_count_text(&scratch, verdicts[VFD_VERDICT_FAIL]));
    if (verdicts[VFD_VERDICT_UNCONFIRMED] > 0) {
        vfd_buffer_printf(&text, ", %s unconfirmed",
                          vfd_count_text(&scratch, verdicts[VFD_VERDICT_UNCONFIRMED]));
    }
    if (self->values.csv) {
        const size_t rows = vfd_value_source_rows_left(self->config.value_source);
        vfd_buffer_printf(&text, ", %s row%s left", vfd_count_text(&scratch, rows),
                          vfd_plural(rows));
    }
    progress_display_set_counts(&self->progress, vfd_buffer_text(&text));
    vfd_job_end(&scratch);
}

static bool print_record(batch *self, const vfd_unit *unit)
{
    if (!unit->record[0]) {
        return false; /* memory ran out, which has been reported */
    }
    if (!progress_display_print(&self->progress, ports_report_stream(&self->where),
                                VFD_VERDICT_NONE, unit->record)) {
        return vfd_error(&self->tool->job, VFD_FILE(unit->port),
                         "the unit's record cannot be printed\n"
                         "Check the file or the program that takes the output of --json.");
    }
    return true;
}

/* Under --json, standard output has only the records. */
static FILE *text_stream(const batch *self)
{
    if (self->json) {
        return stderr;
    }
    return ports_report_stream(&self->where);
}

static void print_result(batch *self, size_t port_index, const vfd_unit *unit, vfd_verdict verdict)
{
    vfd_job scratch = {0};
    progress_display_set_verdict(&self->progress, port_index, unit->port, verdict,
                                 caption_of(&scratch, unit));
    if (self->is_station || !(self->json || self->tool->quiet)) {
        progress_display_print(&self->progress, text_stream(self), verdict,
                               describe(&scratch, self, unit));
    }
    vfd_job_end(&scratch);
}

static bool finish(void *context, size_t port_index, const vfd_unit *unit)
{
    batch *self = context;
    bool recorded = unit->recorded;
    if (self->json) {
        recorded &= print_record(self, unit);
    }
    const vfd_verdict verdict = vfd_outcome_verdict(unit->outcome, recorded);
    self->results[unit->outcome]++;
    self->verdicts[verdict]++;
    self->stopped |= !recorded || (unit->outcome == VFD_OUTCOME_NO_VALUES && !self->values.scan);
    ports_raise_status(self->tool, ports_status_of(unit->outcome, self->accept_unconfirmed));
    if (!recorded) {
        ports_raise_status(self->tool, CLI_BAD_INPUT);
    }
    if (self->is_station) {
        progress_display_flush_messages(&self->progress);
        print_result(self, port_index, unit, verdict);
        show_counts(self);
    } else {
        print_result(self, port_index, unit, VFD_VERDICT_NONE);
    }
    return recorded;
}

static void show(void *context, size_t port_index, const char *port, const vfd_progress *progress)
{
    batch *self = context;
    progress_display_show(&self->progress, port_index, port, progress);
}

static void prompt(void *context, const char *question, const char *typed)
{
    batch *self = context;
    progress_display_prompt(&self->progress, question, typed);
}

/* A label that is scanned again must get its warning again. */
static void took_line(void *context, const char *line, bool accepted)
{
    batch *self = context;
    progress_display_flush_messages(&self->progress);
    progress_display_set_refusal(&self->progress, accepted ? NULL : line);
}

size_t batch_count(const batch *self)
{
    size_t count = 0;
    for (size_t i = 0; i < VFD_COUNT(self->results); i++) {
        count += self->results[i];
    }
    return count;
}

static void print_summary(const batch *self)
{
    FILE *stream = text_stream(self);
    const char *separator = ":";
    fprintf(stream, "%zu units", batch_count(self));
    for (size_t i = 0; i < VFD_COUNT(self->results); i++) {
        if (self->results[i] > 0) {
            fprintf(stream, "%s %zu %s", separator, self->results[i],
                    vfd_outcome_text((vfd_outcome)i));
            separator = ";";
        }
    }
    fputc('\n', stream);
}

void batch_run(batch *self, const vfd_station_settings *settings)
{
    cli *tool = self->tool;
    if (self->is_station) {
        show_counts(self);
    }
    vfd_station_run(&tool->job, &self->config, &self->where.ports, settings,
                    (vfd_station_hooks){show, finish, prompt, took_line, self});
    progress_display_end(&self->progress);
    vfd_value_source_close(self->config.value_source);
    if (tool->status == CLI_UNCONFIRMED && self->results[VFD_OUTCOME_UNCHECKED] == 0) {
        vfd_note(&tool->job, VFD_NOWHERE,
                 "nothing can answer on this link, so the exit code is 5\n"
                 "Look at the display with `vfdflash check`; --accept-unconfirmed makes it 0.");
    }
    if (batch_count(self) > 1 && !tool->quiet) {
        print_summary(self);
    }
}
