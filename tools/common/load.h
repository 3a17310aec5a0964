/* Images and scripts that are named on a command line. */
#ifndef VFD_TOOLS_COMMON_LOAD_H
#define VFD_TOOLS_COMMON_LOAD_H

#include "common/cli.h"
#include "image/image.h"

/*
 * Makes the image's module the tool's. Another one, from --module or an earlier image, is
 * an error.
 */
bool load_image(cli *tool, const char *path, vfd_image *image);

/*
 * Reads and assembles a script. `image`, which supplies the asset names, and `encoding`
 * may be NULL.
 */
bool load_script(cli *tool, const char *path, const vfd_image *image, const char *encoding,
                 vfd_run run, vfd_program *program);

/* A script (*.vfm), for a host to send; any other file is taken as a module's commands. */
bool load_stream(cli *tool, const char *path, const vfd_image *image, const char *encoding,
                 vfd_stream *stream);

/* The option --encoding, for the member at `offset`. */
#define LOAD_ENCODING_OPTION(offset)                                                               \
    {                                                                                              \
        "encoding", "NAME", "of the script, if not UTF-8 or UTF-16: shift-jis, windows-1252, ...", \
            offset, .kind = VFD_OPTION_TEXT                                                        \
    }

#endif
