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
        ports_raise_status(run->tool, CLI_NO_MODULE);
        vfd_error(&run->tool->job, VFD_NOWHERE,
                  "the station ended after %zu of the %zu of --count\nStart it again for the rest.",
                  batch_count(run), count);
    }
}

/* An Enter that was pressed during the last round must not write its units again. */
static bool await_round(void *context, vfd_strings *ports)
{
    batch *run = context;
    tcflush(STDIN_FILENO, TCIFLUSH);
    progress_display_print(&run->progress_display, stderr, VFD_VERDICT_NONE,
                           "Attach the next unit, switch it on, and press Enter; q ends.");
    const int reply = await_reply();
    if (reply == NO_REPLY || reply == 'q') {
        return false;
    }
    *ports = (vfd_strings){0};
    if (batch_find_ports(run)) {
        *ports = run->where.ports;
    }
    return true;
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
    own.station.prompts = own.prompt || !senses_all(&run);
    if (!own.station.prompts) {
        vfd_note(&tool->job, VFD_NOWHERE, "ready to write %s (checksum %08x); Ctrl-C ends",
                 run.config.path, run.image.checksum);
    }
    vfd_gang_hooks hooks = batch_hooks(&run);
    hooks.await_round = await_round;
    vfd_gang_run_station(&tool->job, &run.config, &run.where.ports, &own.station, hooks);
    batch_end(&run);
    check_count(&run, (size_t)own.station.count);
    return cli_finish(tool);
}
