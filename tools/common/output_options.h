/* The options and outputs that vfdfont, vfdbmp and vfdmacro share. */
#ifndef VFD_TOOLS_COMMON_OUTPUT_OPTIONS_H
#define VFD_TOOLS_COMMON_OUTPUT_OPTIONS_H

#include "codegen/array_header.h"
#include "common/cli.h"

typedef enum { OUTPUT_UNSET = -1, OUTPUT_BIN, OUTPUT_C, OUTPUT_CMD } output_format;

typedef struct {
    const char *output;
    output_format format;
    union {
        vfd_header_options header;
        const char *name; /* the same as header.name */
    };
    const char *preview;
    const char *depfile;
} output_settings;

#define OUTPUT_DEFAULTS ((output_settings){.format = OUTPUT_UNSET})

extern const vfd_option output_common_options[];

/* After cli_parse(): checks that there is something to write, and chooses the format. */
bool output_check(cli *tool, output_settings *settings);

/* Adds the dependency file, if one was asked for, and calls cli_finish(). */
int output_finish(cli *tool, const output_settings *settings);

#endif
