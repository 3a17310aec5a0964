/*
 * Previews as outputs of a tool's job. The path "-" is the terminal, one that ends in .gif is an
 * animation, and any other is a PNG; one that names a third format is a bad command line.
 */
#ifndef VFD_TOOLS_COMMON_PREVIEW_H
#define VFD_TOOLS_COMMON_PREVIEW_H

#include "common/cli.h"
#include "preview/contact_sheet.h"

/* One frame or more. A PNG or the terminal shows several side by side, each with its time. */
bool preview_add(cli *tool, const char *path, const vfd_module *module,
                 const vfd_preview_frame *frames, size_t count);

/* A picture in the terminal that a question follows, so it must not scroll out of the window. */
bool preview_add_prompt(cli *tool, const vfd_module *module, const vfd_raster *dots);

/* A contact sheet of one tile or more, which cannot be a GIF. */
bool preview_add_sheet(cli *tool, const char *path, const vfd_module *module, const vfd_tile *tiles,
                       size_t count);

/* A PNG to edit, white on black with one pixel for each dot. Here "-" is standard output. */
bool preview_add_plain(cli *tool, const char *path, const vfd_raster *dots);

/* Whether standard output is a terminal that may be sent colours. */
bool preview_wants_colour(void);

#endif
