/* The one place that opens input files, so that the dependency file misses none. */
#ifndef VFD_BASE_INPUT_H
#define VFD_BASE_INPUT_H

#include <stdio.h>

#include "base/buffer.h"
#include "base/message.h"
#include "base/path.h"

enum { VFD_KIB = 1024, VFD_MIB = 1024 * 1024 };

/*
 * Opens `path` for reading; "-" is standard input. A failure, or a file known to be longer than
 * `limit` bytes, is reported at `from`: the location that names the file, or VFD_NOWHERE. The
 * caller closes the stream.
 */
FILE *vfd_input_open(vfd_job *job, vfd_location from, const char *path, size_t limit);

/* Reads the whole of such a file. A NUL follows the last byte. */
bool vfd_input_read(vfd_job *job, vfd_location from, const char *path, size_t limit,
                    vfd_bytes *bytes);

#endif
