/* What the four tools share: the command line, printed messages and exit codes. */
#ifndef VFD_TOOLS_COMMON_CLI_H
#define VFD_TOOLS_COMMON_CLI_H

#include "base/option.h"
#include "common/message_printer.h"
#include "module/module.h"

typedef enum {
    CLI_DONE = 0,
    CLI_BAD_INPUT = 1,
    CLI_BAD_USAGE = 2,
    CLI_NO_MODULE = 3,
    CLI_BROKE_OFF = 4,
    CLI_UNCONFIRMED = 5,
} cli_status;

/* Options and the settings that they fill. With no heading, --help joins them to those before. */
typedef struct {
    const char *heading;
    const vfd_option *options;
    void *settings;
} cli_group;

typedef struct {
    const char *usage;       /* "vfdbmp PICTURE... [OPTION...]"; several forms, one a line */
    const char *summary;     /* a paragraph, which --help wraps */
    const cli_group *groups; /* ends with an entry that has no options */
    const char *examples;    /* lines, printed as they are */
} cli_command;

typedef struct {
    vfd_job job;
    const char *tool;         /* "vfdflash" */
    const char *command;      /* "vfdflash build", for the hint to try --help */
    const vfd_module *module; /* from --module, or the default */
    bool module_given;
    bool quiet;
    vfd_strings operands;
    cli_status status;
    message_printer printer;
} cli;

/* Starts the job, whose messages go to standard error. `self` must not move afterwards. */
void cli_start(cli *self, const char *tool);

/*
 * Reads the arguments after argv[0] into the groups' settings, the common options and `operands`.
 * False if the tool is to end now: after --help, --version or a bad command line.
 */
bool cli_parse(cli *self, const cli_command *command, int argc, char **argv);

/* Reports a bad command line, in the form of vfd_error(). Always false. */
bool cli_misuse(cli *self, const char *format, ...) VFD_PRINTF(2);

/* Checks that there are from `least` to `most` operands, each of which is a `what`. */
bool cli_expect_operands(cli *self, size_t least, size_t most, const char *what);

/* Queues the dependency file `path` for the first output and `others`. Any path may be NULL. */
void cli_add_depfile(cli *self, const char *path, vfd_strings others);

/* Whether the run has had an error, or a warning under --werror. */
bool cli_has_failed(const cli *self);

/* Commits the job's outputs if all went well, frees everything, and gives the exit code. */
int cli_finish(cli *self);

#endif
