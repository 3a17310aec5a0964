#include "vfdflash/batch.h"

#include <string.h>

#include "base/value.h"
#include "common/load.h"
#include "link/enumerate.h"

#define AT(member) offsetof(batch, member)

const vfd_option batch_port_options[] = {
    {"all-usb", NULL, "every module on USB, instead of --port", AT(all_usb),
     .kind = VFD_OPTION_FLAG},
    {0},
};

const vfd_option batch_writing_options[] = {
    {"since", "OLD", "send only what differs from this image, which each unit is trusted to hold",
     AT(since), .kind = VFD_OPTION_TEXT},
    {"recover", NULL, "first bring back a unit that a cut-off write has left waiting",
     AT(config.recover), .kind = VFD_OPTION_FLAG},
    {"accept-unconfirmed", NULL, "exit with 0, not 5, where the module or link cannot answer",
     AT(accept_unconfirmed), .kind = VFD_OPTION_FLAG},
    {"read-back", NULL,
     "read an M202SD16LA's glyphs back; it then drives its data pin to 5 V, so a 3.3 V host needs "
     "a level shifter",
     AT(config.read_back), .kind = VFD_OPTION_FLAG},
    {0},
};

const vfd_option batch_record_options[] = {
    {"set", "NAME=TEXT", "fill the macro's blank NAME, the same on every unit; may be repeated",
     AT(text.shared), .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = vfd_unit_value_parse},
    {"csv", "FILE", "fill the blanks from this file's next unused row; FILE.used lists the others",
     AT(text.csv), .kind = VFD_OPTION_TEXT},
    {"encoding", "NAME", "of the CSV file, if not UTF-8 or UTF-16: shift-jis, windows-1252, ...",
     AT(text.encoding), .kind = VFD_OPTION_TEXT},
    {"log", "FILE", "append a line of JSON for each unit", AT(config.log), .kind = VFD_OPTION_TEXT},
    {"json", NULL, "print that line as each unit's result", AT(json), .kind = VFD_OPTION_FLAG},
    {0},
};

static bool check_ports(batch *self)
{
    if (!self->all_usb) {
        return ports_expect(self->tool, &self->where, VFD_PORT_LIMIT);
    }
    return (self->where.ports.count == 0 && self->where.link.faults.list.count == 0) ||
           cli_misuse(self->tool, "--all-usb goes with neither --port nor --fault\n"
                                  "Name each port, or leave those options out.");
}

bool batch_load(batch *self)
{
    cli *tool = self->tool;
    if (!cli_expect_operands(tool, 1, 1, "image") || !check_ports(self)) {
        return false;
    }
    if (self->config.log && strcmp(self->config.log, "-") == 0) {
        return cli_misuse(tool, "--log needs a file\n--json prints the same lines.");
    }
    self->config.path = tool->operands.items[0];
    const bool loaded = load_image(tool, self->config.path, &self->image);
    if ((self->since && !load_image(tool, self->since, &self->old)) || !loaded) {
        return false;
    }
    self->config.image = &self->image;
    self->config.since = self->since ? &self->old : NULL;
    self->config.link = ports_link(tool, &self->where);
    return true;
}

bool batch_find_ports(batch *self)
{
    vfd_job *job = &self->tool->job;
    vfd_devices found = {0};
    if (!self->all_usb) {
        return true;
    }
    vfd_enumerate_usb(job, &self->config.link, &found);
    if (found.count == 0 || found.count > VFD_PORT_LIMIT) {
        ports_raise_status(self->tool, CLI_NO_MODULE);
        return vfd_error(job, VFD_NOWHERE,
                         "%zu modules are attached over USB, but --all-usb takes 1 to %d\n"
                         "Check the cables; `vfdflash list` shows what is attached.",
                         found.count, VFD_PORT_LIMIT);
    }
    self->where.ports.count = 0;
    for (size_t i = 0; i < found.count; i++) {
        (void)VFD_APPEND(job, &self->where.ports, found.items[i].port);
    }
    return self->where.ports.count == found.count;
}

static void print_notes(batch *self)
{
    vfd_job *job = &self->tool->job;
    const vfd_plan_ops *plan_ops = self->tool->module->plan_ops;
    if (self->since) {
        vfd_note(job, VFD_NOWHERE,
                 "--since trusts that each unit holds %s (checksum %08x)%s%s\n"
                 "FROM cannot be read to find out. If in doubt, leave --since out.",
                 self->since, self->old.checksum, plan_ops->since_trusts ? ", and that " : "",
                 plan_ops->since_trusts ? plan_ops->since_trusts : "");
    }
    if (plan_ops->before_write) {
        vfd_note(job, VFD_NOWHERE, "this is a write to the %s\n%s", self->tool->module->title,
                 plan_ops->before_write);
    }
}

bool batch_start(batch *self, size_t units)
{
    vfd_job *job = &self->tool->job;
    self->config.value_source = vfd_value_source_open(job, &self->text, &self->image, units);
    if (!self->config.value_source || !vfd_write_config_prepare(job, &self->config) ||
        !ports_may_send(self->tool)) {
        vfd_value_source_close(self->config.value_source);
        return false;
    }
    print_notes(self);
    progress_display_start(&self->progress_display, self->tool);
    return true;
}

static const char *describe(vfd_job *job, const vfd_unit *unit)
{
    vfd_buffer text = {.job = job};
    vfd_buffer_printf(&text, "%s: %s", unit->port, vfd_outcome_text(unit->outcome));
    if (vfd_outcome_verdict(unit->outcome, true) != VFD_VERDICT_FAIL) {
        vfd_buffer_printf(&text, " (%s bytes%s, %s%s%s)", vfd_count_text(job, unit->bytes),
                          unit->since ? " under --since" : "", vfd_estimate_text(job, unit->ms),
                          unit->firmware ? ", firmware " : "",
                          unit->firmware ? unit->firmware : "");
    } else if (unit->outcome == VFD_OUTCOME_BROKE_OFF) {
        vfd_buffer_add_text(&text, ", so switch this unit off and on, and write it again");
    }
    for (size_t i = 0; i < unit->text.values.count; i++) {
        const vfd_unit_value *value = &unit->text.values.items[i];
        vfd_buffer_printf(&text, "%s %s=%s", i ? "" : ";", value->name, value->text);
    }
    vfd_buffer_add_text(&text, unit->unlogged ? "; NOT IN THE LOG" : "");
    return vfd_buffer_text(&text);
}

static void show(void *context, size_t port_index, const char *port, const vfd_progress *progress)
{
    progress_display_show(&((batch *)context)->progress_display, port_index, port, progress);
}

static bool print_record(batch *self, FILE *stream, const vfd_unit *unit)
{
    return progress_display_print(&self->progress_display, stream, VFD_VERDICT_NONE,
                                  unit->record) ||
           vfd_error(&self->tool->job, VFD_FILE(unit->port),
                     "the unit's record cannot be printed\n"
                     "Check the file or the program that takes the output of --json.");
}

static bool finish(void *context, size_t port_index, const vfd_unit *unit)
{
    batch *self = context;
    FILE *stream = ports_report_stream(&self->where);
    const bool recorded = (!self->json || print_record(self, stream, unit)) && !unit->unlogged;
    const vfd_verdict mark =
        self->marks ? vfd_outcome_verdict(unit->outcome, recorded) : VFD_VERDICT_NONE;
    self->results[unit->outcome]++;
    self->stopped |= !recorded || unit->outcome == VFD_OUTCOME_NO_VALUES;
    ports_raise_status(self->tool, ports_status_of(unit->outcome, self->accept_unconfirmed));
    if (!recorded) {
        ports_raise_status(self->tool, CLI_BAD_INPUT);
    }
    progress_display_set_verdict(&self->progress_display, port_index, mark);
    if (self->marks || !(self->json || self->tool->quiet)) {
        vfd_job scratch = {0};
        progress_display_print(&self->progress_display, self->json ? stderr : stream, mark,
                               describe(&scratch, unit));
        vfd_job_end(&scratch);
    }
    return recorded;
}

vfd_gang_hooks batch_hooks(batch *self)
{
    return (vfd_gang_hooks){show, finish, NULL, self};
}

size_t batch_count(const batch *self)
{
    size_t count = 0;
    for (size_t i = 0; i < VFD_COUNT(self->results); i++) {
        count += self->results[i];
    }
    return count;
}

void batch_end(batch *self)
{
    cli *tool = self->tool;
    progress_display_end(&self->progress_display);
    vfd_value_source_close(self->config.value_source);
    if (tool->status == CLI_UNCONFIRMED) {
        vfd_note(&tool->job, VFD_NOWHERE,
                 "nothing can answer on this link, so the exit code is 5\n"
                 "Look at the display with `vfdflash check`; --accept-unconfirmed makes it 0.");
    }
    if (batch_count(self) < 2 || tool->quiet) {
        return;
    }
    FILE *stream = self->json ? stderr : ports_report_stream(&self->where);
    const char *mark = ":";
    fprintf(stream, "%zu units", batch_count(self));
    for (size_t i = 0; i < VFD_COUNT(self->results); i++) {
        if (self->results[i] > 0) {
            fprintf(stream, "%s %zu %s", mark, self->results[i], vfd_outcome_text((vfd_outcome)i));
            mark = ";";
        }
    }
    fputc('\n', stream);
}
