/* The options and outputs that vfdfont, vfdbmp and vfdmacro share. */
#ifndef VFD_TOOLS_COMMON_OUTPUT_OPTIONS_H
#define VFD_TOOLS_COMMON_OUTPUT_OPTIONS_H

#include "common/cli.h"

typedef enum { COMPILER_UNSET = -1, COMPILER_BIN, COMPILER_C, COMPILER_CMD } compiler_format;

typedef struct {
    const char *output;
    compiler_format format;
    const char *name;
    const char *preview;
    const char *depfile;
} compiler_settings;

#define COMPILER_DEFAULTS ((compiler_settings){.format = COMPILER_UNSET})

extern const vfd_option compiler_options[];

/* After cli_parse(): checks that there is something to write, and settles the format. */
bool compiler_check(cli *tool, compiler_settings *settings);

/* The identifier of a C array: --name, or else the name of the file `input`. */
const char *compiler_identifier(cli *tool, const compiler_settings *settings, const char *input);

/* Adds the dependency file, if one was asked for, and goes on as cli_finish(). */
int compiler_finish(cli *tool, const compiler_settings *settings);

#endif
