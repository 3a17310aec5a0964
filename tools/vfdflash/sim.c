/* vfdflash sim: a simulated module on a pseudo-terminal, until it is interrupted. */
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "common/preview.h"
#include "font/substitute.h"
#include "link/pty_server.h"
#include "vfdflash/commands.h"
#include "vfdflash/ports.h"

enum { REFRESH_MS = 200, FLUSH_MS = 5000 };

typedef struct {
    vfd_pty_server_settings server;
    const char *preview;
} settings;

static const vfd_option options[] = {
    {"state", "FILE", "keep the FROM in this file, as the port sim:FILE does",
     offsetof(settings, server.state), .kind = VFD_OPTION_TEXT},
    {"baud", "RATE", "accept bytes no faster than this baud rate (default: no limit)",
     offsetof(settings, server.baud), .kind = VFD_OPTION_NUMBER, .min = 300, .max = 4000000},
    {"strict-baud", NULL,
     "ignore a program that does not set the port to that rate, as a real module would; without "
     "--baud, the rate is the module's factory setting",
     offsetof(settings, server.strict_baud), .kind = VFD_OPTION_FLAG},
    {"preview", "FILE",
     "show the display in this PNG file, or in the terminal for -, and keep it up to date",
     offsetof(settings, preview), .kind = VFD_OPTION_TEXT},
    {0},
};

static atomic_int pending_toggles;

static void request_toggle(int signal_number)
{
    (void)signal_number;
    pending_toggles++;
}

/* `shown` is the last frame drawn. A child job frees the memory of each preview. */
static bool refresh(cli *tool, vfd_pty_server *server, const char *path, vfd_preview_frame *shown)
{
    const vfd_view *view = vfd_sim_view(vfd_fault_injector_sim(vfd_pty_server_injector(server)));
    if (shown->brightness == view->brightness && vfd_raster_equal(&shown->dots, &view->dots)) {
        return true;
    }
    shown->brightness = view->brightness;
    vfd_raster_paste(&shown->dots, (vfd_point){0, 0}, &view->dots);
    if (strcmp(path, "-") == 0 && isatty(STDOUT_FILENO)) {
        printf("\033[H\033[J%s\n", vfd_pty_server_path(server));
        fflush(stdout);
    }
    cli once = {.job = vfd_job_child(&tool->job)};
    preview_add(&once, path, tool->module, shown, 1);
    return cli_finish(&once) == CLI_DONE;
}

static void serve(cli *tool, vfd_pty_server *server, const char *preview)
{
    const vfd_size resolution = tool->module->resolution;
    const atomic_bool *interrupted = catch_interrupts();
    vfd_preview_frame shown = {.brightness = -1};
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = request_toggle, .sa_flags = SA_RESTART},
              NULL);
    printf("%s\n", vfd_pty_server_path(server));
    fflush(stdout);
    bool ok = vfd_raster_new(&tool->job, resolution.width, resolution.height, &shown.dots);
    int64_t flushed_at = vfd_clock_ms();
    for (int64_t refreshed_at = 0; ok && !*interrupted;) {
        /* A warning that keeps recurring is shown again from time to time, after its count. */
        if (vfd_clock_ms() - flushed_at >= FLUSH_MS) {
            message_printer_flush(&tool->printer);
            flushed_at = vfd_clock_ms();
        }
        for (; pending_toggles > 0; pending_toggles--) {
            vfd_note(&tool->job, VFD_FILE(vfd_pty_server_path(server)), "the module is %s",
                     vfd_pty_server_toggle_plug(server) ? "plugged in" : "unplugged");
        }
        ok = vfd_pty_server_step(server);
        if (ok && preview && vfd_clock_ms() - refreshed_at >= REFRESH_MS) {
            ok = refresh(tool, server, preview, &shown);
            refreshed_at = vfd_clock_ms();
        }
    }
    if (vfd_pty_server_close(server) && ok && preview) {
        refresh(tool, server, preview, &shown);
    }
}

int command_sim(cli *tool, int argc, char **argv)
{
    settings own = {0};
    const cli_group groups[] = {
        {"The module", options, &own}, {"Faults", fault_options, &own.server.faults}, {0}};
    const cli_command command = {
        "vfdflash sim [OPTION...]",
        "Serves a simulated module on a pseudo-terminal, whose path is the first line of output, "
        "until Ctrl-C. Any program can use it as a serial port; what the datasheet forbids is "
        "reported. For a module without RS-232, give --module to both ends. SIGUSR1 unplugs the "
        "module, or plugs it in again.",
        groups,
        "vfdflash sim --state unit.sim --preview -\n"
        "vfdflash sim --baud 9600 --fault cut@1000-5000 --seed 7\n"};
    if (cli_parse(tool, &command, argc, argv) && cli_expect_operands(tool, 0, 0, "")) {
        own.server.module = tool->module;
        vfd_pty_server *server = vfd_pty_server_open(&tool->job, &own.server);
        if (server) {
            vfd_substitute_fonts *fonts = NULL;
            if (own.preview) {
                fonts = vfd_substitute_fonts_open(&tool->job);
            }
            vfd_sim_set_substitutes(vfd_fault_injector_sim(vfd_pty_server_injector(server)),
                                    vfd_substitute_fonts_draw, fonts);
            serve(tool, server, own.preview);
            vfd_substitute_fonts_close(fonts);
        }
    }
    return cli_finish(tool);
}
