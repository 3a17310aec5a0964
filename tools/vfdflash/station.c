/* vfdflash station: writes one unit after another, as an operator attaches them. */
#include <termios.h>
#include <unistd.h>

#include "station/presence.h"
#include "vfdflash/batch.h"
#include "vfdflash/commands.h"

enum { SETTLE_MS = 3000, SETTLE_LIMIT_MS = 600000 };

typedef struct {
    vfd_station_settings station;
    bool prompt;
    int32_t settle_ms;
} settings;

static const vfd_option options[] = {
    {"scan", "NAME",
     "a line on standard input, as a barcode scanner types it, starts a write and is the value of "
     "this field; with --csv it selects the row. With several ports, a line with the port's name "
     "or @1, @2, ... comes first",
     offsetof(settings, station.scan), .kind = VFD_OPTION_TEXT},
    {"prompt", NULL,
     "start each round with Enter; always so on links that cannot tell when a unit is attached",
     offsetof(settings, prompt), .kind = VFD_OPTION_FLAG},
    {"settle", "TIME",
     "let a unit restart and show its boot screen for this long, before it must answer (3s)",
     offsetof(settings, settle_ms), .kind = VFD_OPTION_DURATION, .max = SETTLE_LIMIT_MS},
    {"confirm", NULL, "ask the operator whether the boot screen is right, and record the answer",
     offsetof(settings, station.confirms), .kind = VFD_OPTION_FLAG},
    {"count", "N", "end after this many units", offsetof(settings, station.count),
     .kind = VFD_OPTION_NUMBER, .min = 1, .max = INT32_MAX},
    {0},
};

static vfd_trigger choose_trigger(const batch *run, const settings *own)
{
    if (own->station.scan) {
        return VFD_TRIGGER_SCAN;
    }
    if (own->prompt) {
        return VFD_TRIGGER_ENTER;
    }
    for (size_t i = 0; i < run->where.ports.count; i++) {
        if (!vfd_presence_can_sense(run->tool->module, run->where.ports.items[i])) {
            return VFD_TRIGGER_ENTER;
        }
    }
    return VFD_TRIGGER_ATTACH;
}

/* A serial unit is sensed by its answers, and one that needs --recover gives none. */
static bool check_recover(const batch *run, vfd_trigger trigger)
{
    if (!run->config.recover || trigger != VFD_TRIGGER_ATTACH) {
        return true;
    }
    for (size_t i = 0; i < run->where.ports.count; i++) {
        if (vfd_port_kind(run->where.ports.items[i]) == VFD_LINK_SERIAL) {
            return cli_misuse(run->tool, "a unit that needs --recover is not sensed on RS-232\n"
                                         "Add --prompt or --scan.");
        }
    }
    return true;
}

/* A script must not take a station that ended early for one whose units all passed. */
static void check_count(const batch *run, size_t count)
{
    if (batch_count(run) < count && !run->stopped) {
        ports_raise_status(run->tool, CLI_NO_MODULE);
        vfd_error(&run->tool->job, VFD_NOWHERE,
                  "the station ended after %zu of the %zu of --count\nStart it again for the rest.",
                  batch_count(run), count);
    }
}

/* The live display shows what is typed, because the terminal's own echo would be overwritten. */
static bool take_over_echo(struct termios *original)
{
    if (tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, original) != 0) {
        return false;
    }
    struct termios mode = *original;
    mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    mode.c_cc[VMIN] = 1;
    mode.c_cc[VTIME] = 0;
    return tcsetattr(STDIN_FILENO, TCSANOW, &mode) == 0;
}

static void run_station(batch *run, vfd_station_settings station)
{
    vfd_line_reader input = {.descriptor = STDIN_FILENO};
    struct termios original;
    station.all_usb = run->all_usb;
    station.input = &input;
    station.is_interactive = isatty(STDIN_FILENO);
    vfd_note(&run->tool->job, VFD_NOWHERE, "ready to write %s (checksum %08x); Ctrl-C ends",
             run->config.record.path, run->image.checksum);
    progress_display_add_banners(&run->progress, &run->where.ports,
                                 station.scan && run->where.ports.count > 1);
    input.edits = run->progress.live && take_over_echo(&original);
    batch_run(run, &station);
    /* A scan that was not read must not reach the shell. */
    if (input.edits) {
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &original);
    }
}

int command_station(cli *tool, int argc, char **argv)
{
    batch run = {.tool = tool, .is_station = true};
    settings own = {.settle_ms = SETTLE_MS};
    const cli_group groups[] = {{"The station", options, &own}, BATCH_GROUPS(&run), {0}};
    const cli_command command = {
        "vfdflash station IMAGE --port PORT [--port PORT ...] [OPTION...]",
        "Waits for a unit on each port, writes it, shows PASS, FAIL or UNCONFIRMED, and waits for "
        "the next. A unit passes only if it answers after its restart. Ctrl-C ends the station, "
        "with the exit code of the worst unit.",
        groups,
        "vfdflash station kettle.vfdimg --port usb --scan serial --log units.jsonl\n"
        "vfdflash station kettle.vfdimg --all-usb --csv serials.csv --log units.jsonl\n"
        "vfdflash station kettle.vfdimg --port /dev/ttyUSB0 --baud auto --confirm\n"};
    if (!cli_parse(tool, &command, argc, argv) || !batch_load(&run)) {
        return cli_finish(tool);
    }
    own.station.trigger = choose_trigger(&run, &own);
    run.values.scan = own.station.scan;
    run.config.checks_boot = true;
    run.config.senses_units = own.station.trigger == VFD_TRIGGER_ATTACH;
    run.config.settle_ms = own.settle_ms;
    if (check_recover(&run, own.station.trigger) && batch_start(&run, 1)) {
        run_station(&run, own.station);
        check_count(&run, (size_t)own.station.count);
    }
    return cli_finish(tool);
}
