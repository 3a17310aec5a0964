#include "vfdflash/ports.h"

#include <ctype.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/input.h"
#include "base/value.h"
#include "vfdflash/progress.h"

enum { ID_DIGITS = 4 };

static const char *const parities[] = {"none", "even", "odd", NULL};
static const char *const flows[] = {"rtscts", "none", NULL};

#define AT(member) offsetof(port_settings, member)

/* Such as "9600, 115200 or auto". Bash completion offers these words. */
static const char *baud_choices(vfd_job *job)
{
    VFD_LIST(int32_t) listed = {0};
    vfd_buffer text = {.job = job};
    for (size_t i = 0; vfd_modules[i]; i++) {
        for (const int32_t *rate = vfd_modules[i]->baud_rates; rate && *rate; rate++) {
            bool is_new = true;
            for (size_t k = 0; k < listed.count; k++) {
                is_new = is_new && listed.items[k] != *rate;
            }
            if (is_new && VFD_APPEND(job, &listed, *rate)) {
                vfd_buffer_printf(&text, "%s%d", text.size ? ", " : "", *rate);
            }
        }
    }
    vfd_buffer_add_text(&text, " or auto");
    return vfd_buffer_text(&text);
}

/* The rate is checked against the module's later, because an image may yet choose the module. */
static const char *parse_baud(vfd_job *job, void *member, const char *text)
{
    vfd_link_settings *link = member;
    link->auto_baud = strcasecmp(text, "auto") == 0;
    if (!link->auto_baud && (!vfd_scan_number(&text, &link->baud) || *text || link->baud <= 0)) {
        return baud_choices(job);
    }
    return NULL;
}

const vfd_option port_options[] = {
    {"port", "PORT",
     "a serial port's path; usb, or usb:SOCKET from `vfdflash list`; i2c:DEVICE[@ADDRESS], in "
     "hexadecimal (default 70); spi:DEVICE; sim:STATEFILE for a simulated module; or file:PATH for "
     "a dry run",
     AT(ports), .kind = VFD_OPTION_CUSTOM, .letter = 'p', .repeats = true, .parse = vfd_port_parse},
    {"baud", "RATE",
     "as set by the module's jumpers, or auto to try each; a GP1212A02A has 9600, 19200 or 38400 "
     "(default: the module's factory setting)",
     AT(link), .kind = VFD_OPTION_CUSTOM, .parse = parse_baud},
    {"parity", "KIND", "none (the default), even or odd", AT(link.parity),
     .kind = VFD_OPTION_CHOICE, .choices = parities},
    {"flow", "KIND",
     "rtscts (the default), or none for a cable without those wires; a busy module then loses "
     "bytes",
     AT(link.flow), .kind = VFD_OPTION_CHOICE, .choices = flows},
    PORTS_USB_ID_OPTION(AT(link.usb_id)),
    {"spi-rate", "HZ", "the SPI clock, from 1000 to 2000000 (default 1000000)", AT(link.spi_rate),
     .kind = VFD_OPTION_NUMBER, .min = 1000, .max = 2000000},
    {"spi-three-wire", NULL, "read on the same SPI wire that writes", AT(link.spi_three_wire),
     .kind = VFD_OPTION_FLAG},
    {0},
};

const vfd_option fault_options[] = {
    {"fault", "FAULT",
     "KIND[@BYTE[-BYTE]][:TIME], where KIND is cut, power, restart, stall, drop, flip, noise, "
     "stale, "
     "garble, late, slow-erase or macro-hears; may be repeated",
     0, .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = vfd_fault_parse},
    {"seed", "N", "chooses the byte in a fault's range, and the bit that changes (0)",
     offsetof(vfd_faults, seed), .kind = VFD_OPTION_NUMBER, .max = INT32_MAX},
    {0},
};

const char *ports_parse_usb_id(vfd_job *job, void *member, const char *text)
{
    static const char digits[] = "0123456789abcdefABCDEF";
    (void)job;
    if (strlen(text) != 2 * ID_DIGITS + 1 || strspn(text, digits) != ID_DIGITS ||
        text[ID_DIGITS] != ':' || strspn(text + ID_DIGITS + 1, digits) != ID_DIGITS) {
        return "a vendor and a product as lsusb shows them, such as 1008:1234";
    }
    *(vfd_usb_id *)member = (vfd_usb_id){(uint16_t)strtoul(text, NULL, 16),
                                         (uint16_t)strtoul(text + ID_DIGITS + 1, NULL, 16)};
    return NULL;
}

/* The file that a port names, or "" for USB. */
static const char *file_of(const char *port)
{
    static const char *const prefixes[] = {"sim:", "file:", "i2c:", "spi:"};
    for (size_t i = 0; i < VFD_COUNT(prefixes); i++) {
        if (strncmp(port, prefixes[i], strlen(prefixes[i])) == 0) {
            return port + strlen(prefixes[i]);
        }
    }
    if (vfd_port_kind(port) == VFD_LINK_USB) {
        return "";
    }
    return port;
}

/* A file that does not exist yet is known by its directory and its name. */
static bool name_one_file(vfd_job *job, const char *a, const char *b)
{
    if (!a[0] || !b[0]) {
        return false;
    }
    if (vfd_path_same_file(a, b)) {
        return true;
    }
    return strcmp(vfd_path_name(a), vfd_path_name(b)) == 0 &&
           vfd_path_same_file(vfd_path_beside(job, a, "."), vfd_path_beside(job, b, "."));
}

static bool check_distinct(cli *tool, const char *a, const char *b)
{
    if (strcmp(a, b) == 0) {
        return cli_misuse(tool, "the port '%s' is given twice\nName each unit once.", a);
    }
    if (name_one_file(&tool->job, file_of(a), file_of(b))) {
        return cli_misuse(
            tool, "one file is named twice, by the ports '%s' and '%s'\nName each unit once.", a,
            b);
    }
    return true;
}

bool ports_expect(cli *tool, port_settings *settings, size_t most)
{
    const vfd_strings *ports = &settings->ports;
    settings->link.module_named = tool->module_given;
    if (ports->count == 0) {
        return cli_misuse(tool, "no port is given\nAdd --port PORT; `vfdflash list` shows what is "
                                "attached.");
    }
    if (ports->count > most) {
        return cli_misuse(tool, "%zu ports are given, but `%s` takes %zu\nRun it several times.",
                          ports->count, tool->command, most);
    }
    for (size_t i = 0; i < ports->count; i++) {
        const char *port = ports->items[i];
        for (size_t j = 0; j < i; j++) {
            if (!check_distinct(tool, ports->items[j], port)) {
                return false;
            }
        }
        if (settings->link.faults.list.count > 0 && (vfd_port_kind(port) || vfd_port_file(port))) {
            return cli_misuse(tool,
                              "--fault cannot reach '%s'\n"
                              "Use a sim: port, or give the fault to `vfdflash sim`.",
                              port);
        }
    }
    return true;
}

static atomic_bool interrupted;

static void interrupt(int signal_number)
{
    (void)signal_number;
    interrupted = true;
}

const atomic_bool *catch_interrupts(void)
{
    const struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART};
    struct sigaction hang_up;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Under nohup, the run is meant to outlast its terminal. */
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) {
        sigaction(SIGHUP, &action, NULL);
    }
    return &interrupted;
}

int await_reply(void)
{
    int first = '\n';
    for (unsigned char letter = 0; letter != '\n';) {
        const int ready = poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, VFD_TICK_MS);
        if (interrupted || (ready > 0 && read(STDIN_FILENO, &letter, 1) != 1)) {
            return NO_REPLY;
        }
        if (first == '\n' && letter > ' ') {
            first = tolower(letter);
        }
    }
    return first;
}

bool ports_check_baud(cli *tool, const port_settings *settings)
{
    const int32_t *rates = tool->module->baud_rates;
    if (settings->link.baud == 0 || !rates) {
        return true;
    }
    vfd_buffer choices = {.job = &tool->job};
    for (const int32_t *rate = rates; *rate; rate++) {
        if (*rate == settings->link.baud) {
            return true;
        }
        vfd_buffer_printf(&choices, "%d, ", *rate);
    }
    return cli_misuse(tool, "the %s cannot be set to %d baud\nFor --baud, use %sor auto.",
                      tool->module->title, settings->link.baud, vfd_buffer_text(&choices));
}

vfd_link_settings ports_link(cli *tool, const port_settings *settings)
{
    vfd_link_settings link = settings->link;
    link.module = tool->module;
    if (link.spi_rate == 0) {
        link.spi_rate = VFD_SPI_RATE;
    }
    link.inputs = &tool->job.inputs;
    link.cancel = catch_interrupts();
    return link;
}

bool ports_may_send(const cli *tool)
{
    return !cli_has_failed(tool);
}

FILE *ports_report_stream(const port_settings *settings)
{
    for (size_t i = 0; i < settings->ports.count; i++) {
        const char *file = vfd_port_file(settings->ports.items[i]);
        if (file && (strcmp(file, "-") == 0 || strcmp(file, "/dev/stdout") == 0)) {
            return stderr;
        }
    }
    return stdout;
}

void ports_raise_status(cli *tool, cli_status status)
{
    static const int severity[] = {[CLI_DONE] = 0,      [CLI_UNCONFIRMED] = 1, [CLI_BAD_INPUT] = 2,
                                   [CLI_BAD_USAGE] = 2, [CLI_NO_MODULE] = 3,   [CLI_BROKE_OFF] = 4};
    if (severity[status] > severity[tool->status]) {
        tool->status = status;
    }
}

cli_status ports_status_of(vfd_outcome outcome, bool accept_unconfirmed)
{
    switch (outcome) {
    case VFD_OUTCOME_UNCONFIRMED:
        return accept_unconfirmed ? CLI_DONE : CLI_UNCONFIRMED;
    case VFD_OUTCOME_NO_VALUES:
        return CLI_BAD_INPUT;
    case VFD_OUTCOME_NO_MODULE:
        return CLI_NO_MODULE;
    case VFD_OUTCOME_UNCHECKED:
        return CLI_UNCONFIRMED;
    case VFD_OUTCOME_BROKE_OFF:
    case VFD_OUTCOME_LOOKS_WRONG:
        return CLI_BROKE_OFF;
    default:
        return CLI_DONE;
    }
}

typedef struct {
    progress_display progress_display;
    const char *port;
} single_progress;

static void show(void *context, const vfd_progress *progress)
{
    single_progress *line = context;
    progress_display_show(&line->progress_display, 0, line->port, progress);
}

bool ports_run(cli *tool, const port_settings *settings, const vfd_plan *plan,
               vfd_transfer *transfer)
{
    if (!ports_check_baud(tool, settings)) {
        return false;
    }
    const vfd_link_settings link = ports_link(tool, settings);
    single_progress line = {.port = settings->ports.items[0]};
    progress_display_start(&line.progress_display, tool);
    const vfd_progress_callback on_progress = {line.progress_display.live ? show : NULL, &line};
    const vfd_result result =
        vfd_transfer_plan(&tool->job, line.port, &link, plan, on_progress, transfer);
    progress_display_end(&line.progress_display);
    ports_raise_status(tool, ports_status_of(vfd_outcome_of(result), true));
    return vfd_result_is_complete(result);
}
