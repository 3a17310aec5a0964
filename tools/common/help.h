/* The text of --help, from a command's option tables. */
#ifndef VFD_TOOLS_COMMON_HELP_H
#define VFD_TOOLS_COMMON_HELP_H

#include "common/cli.h"

void help_add(vfd_buffer *out, const cli_command *command, const cli_group *common);

#endif
