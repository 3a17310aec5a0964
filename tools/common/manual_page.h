/* The same content as --help in man(7) markup, so that each option is described only once. */
#ifndef VFD_TOOLS_COMMON_MANUAL_PAGE_H
#define VFD_TOOLS_COMMON_MANUAL_PAGE_H

#include "common/cli.h"

/* Whether the build asks for this form of --help; see packaging/ToolPages.cmake. */
bool manual_page_is_wanted(void);

/* Adds the sections SYNOPSIS, DESCRIPTION, OPTIONS and EXAMPLES. */
void manual_page_add(vfd_buffer *out, const cli_command *command, const cli_group *common);

#endif
