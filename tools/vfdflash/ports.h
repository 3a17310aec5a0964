/* What the commands that talk to modules share: the options of a link, Ctrl-C and exit codes. */
#ifndef VFD_TOOLS_VFDFLASH_PORTS_H
#define VFD_TOOLS_VFDFLASH_PORTS_H

#include <stdio.h>

#include "common/cli.h"
#include "station/record.h"

/* All zeros is the defaults. */
typedef struct {
    vfd_strings ports;
    vfd_link_settings link;
} port_settings;

/* For a port_settings. */
extern const vfd_option port_options[];

/* For a vfd_faults. */
extern const vfd_option fault_options[];

/* For --usb-id, a vfd_option's parser of a vfd_usb_id. */
const char *ports_parse_usb_id(vfd_job *job, void *member, const char *text);

#define PORTS_USB_ID_OPTION(offset)                                                                \
    {                                                                                              \
        "usb-id", "ID", "also accept this VID:PID, such as 1008:1234", offset,                     \
            .kind = VFD_OPTION_CUSTOM, .parse = ports_parse_usb_id                                 \
    }

/* For a member of type vfd_unit_values. */
#define PORTS_TAG_OPTION(offset)                                                                   \
    {                                                                                              \
        "tag", "KEY=VALUE",                                                                        \
            "add this to each record, such as the station, operator or lot; may be repeated",      \
            offset, .kind = VFD_OPTION_CUSTOM, .repeats = true, .parse = vfd_tag_parse             \
    }

/*
 * Checks that there are from one to `most` ports, each once, and that the options suit them. It
 * comes before any image is loaded, to note whether the user named the module.
 */
bool ports_expect(cli *tool, port_settings *settings, size_t most);

/* Checks that the tool's module has the baud rate that was asked for. */
bool ports_check_baud(cli *tool, const port_settings *settings);

/* The settings for the tool's module. From now on, Ctrl-C ends every wait of such a link. */
vfd_link_settings ports_link(cli *tool, const port_settings *settings);

/* Whether nothing so far forbids the first byte: no error, and no warning under --werror. */
bool ports_may_send(const cli *tool);

/* Where results are printed: standard output, unless a dry run's bytes go there. */
FILE *ports_report_stream(const port_settings *settings);

/* From now on, SIGINT, SIGTERM and SIGHUP only set the flag that this gives. */
const atomic_bool *catch_interrupts(void);

enum { NO_REPLY = -1 }; /* the input has ended, or the run was interrupted */

/* Waits for a line from the operator, and gives its first letter in lower case, or else '\n'. */
int await_reply(void);

/* Sets the exit code, unless it is already a worse one: 4, then 3, 1 and 5. */
void ports_raise_status(cli *tool, cli_status status);

cli_status ports_status_of(vfd_outcome outcome, bool accept_unconfirmed);

/* Runs a plan over the only port, with a progress line. `transfer` then has the answers. */
bool ports_run(cli *tool, const port_settings *settings, const vfd_plan *plan,
               vfd_transfer *transfer);

#endif
