/* vfdflash station: writes one unit after another, as an operator attaches them. */
#include <termios.h>
#include <unistd.h>

#include "vfdflash/batch.h"
#include "vfdflash/commands.h"

enum { SETTLE_MS = 3000, SETTLE_LIMIT_MS = 600000 };

typedef struct {
    vfd_station station;
    bool prompt;
} settings;

static const vfd_option options[] = {
    {"prompt", NULL,
     "start each round with Enter; always so on links that cannot tell when a unit is attached",
     offsetof(settings, prompt), .kind = VFD_OPTION_FLAG},
    {"settle", "TIME", "leave a unit this long to restart and show its boot screen (3s)",
     offsetof(settings, station.settle_ms), .kind = VFD_OPTION_DURATION, .max = SETTLE_LIMIT_MS},
    {"count", "N", "end after this many units", offsetof(settings, station.count),
     .kind = VFD_OPTION_NUMBER, .min = 1, .max = INT32_MAX},
    {0},
};

static bool senses_all(const batch *run)
{
    bool senses = true;
    for (size_t i = 0; i < run->where.ports.count; i++) {
        senses &= vfd_gang_can_sense(run->tool->module, run->where.ports.items[i]);
    }
    return senses;
}

/* A serial unit is sensed by its answers, and one that needs --recover gives none. */
static bool check_recover(const batch *run, bool prompt)
{
    for (size_t i = 0; run->config.recover && !prompt && i < run->where.ports.count; i++) {
        if (senses_all(run) && vfd_port_kind(run->where.ports.items[i]) == VFD_LINK_SERIAL) {
            return cli_misuse(run->tool,
                              "a unit that needs --recover is not sensed on RS-232\nAdd --prompt.");
        }
    }
    return true;
}

/* A script must not take a station that ended early for one whose units all passed. */
static void check_count(const batch *run, size_t count)
{
    if (batch_count(run) < count && !run->stopped) {
        ports_count_result(run->tool, VFD_RESULT_NO_MODULE, false);
        vfd_error(&run->tool->job, VFD_NOWHERE,
                  "the station ended after %zu of the %zu of --count\nStart it again for the rest.",
                  batch_count(run), count);
    }
}

/* An Enter that was pressed during the last round must not write its units again. */
static bool ask_for_units(batch *run)
{
    tcflush(STDIN_FILENO, TCIFLUSH);
    progress_display_print(&run->progress_display, stderr, MARK_NONE,
                           "Attach the next unit, switch it on, and press Enter; q ends.");
    const int reply = await_reply();
    return reply != NO_REPLY && reply != 'q';
}

static void work_in_rounds(batch *run, size_t count)
{
    while (!run->stopped && !*run->config.link.cancel && (count == 0 || batch_count(run) < count) &&
           ask_for_units(run)) {
        if (batch_find_ports(run)) {
            vfd_strings ports = run->where.ports;
            ports.count = count ? VFD_MIN(ports.count, count - batch_count(run)) : ports.count;
            vfd_gang_write(&run->tool->job, &run->config, &ports, batch_hooks(run));
        }
    }
}

int command_station(cli *tool, int argc, char **argv)
{
    batch run = {.tool = tool, .marks = true};
    settings own = {.station = {.settle_ms = SETTLE_MS}};
    const cli_group groups[] = {{"The station", options, &own}, BATCH_GROUPS(&run), {0}};
    const cli_command command = {
        "vfdflash station IMAGE --port PORT [--port PORT ...] [OPTION...]",
        "Waits for a unit on each port, writes it, shows PASS, FAIL or UNCONFIRMED, and waits for "
        "the next. Ctrl-C ends it, with the exit code of the worst unit.",
        groups,
        "vfdflash station kettle.vfdimg --all-usb --csv serials.csv --log units.jsonl\n"
        "vfdflash station kettle.vfdimg --port /dev/ttyUSB0 --port /dev/ttyUSB1\n"};
    if (!cli_parse(tool, &command, argc, argv) || !batch_load(&run) ||
        !check_recover(&run, own.prompt) || !batch_start(&run, 1)) {
        return cli_finish(tool);
    }
    own.station.all_usb = run.all_usb;
    if (own.prompt || !senses_all(&run)) {
        work_in_rounds(&run, (size_t)own.station.count);
    } else {
        vfd_note(&tool->job, VFD_NOWHERE, "ready to write %s (checksum %08x); Ctrl-C ends",
                 run.config.path, run.image.checksum);
        vfd_gang_run_station(&tool->job, &run.config, &run.where.ports, &own.station,
                             batch_hooks(&run));
    }
    batch_end(&run);
    check_count(&run, (size_t)own.station.count);
    return cli_finish(tool);
}
