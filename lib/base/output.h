/* Output files. They are queued in the job, written to temporary files, and renamed on success. */
#ifndef VFD_BASE_OUTPUT_H
#define VFD_BASE_OUTPUT_H

#include "base/buffer.h"

typedef struct vfd_output {
    const char *path;
    vfd_bytes bytes;
    const char *target;         /* `path` with links followed; NULL for a pipe or device */
    const char *temporary_path; /* the temporary file, while there is one */
} vfd_output;

/* Queues `bytes` to be written to `path` on commit, until when they must last. "-" is stdout. */
void vfd_output_add(vfd_job *job, const char *path, vfd_bytes bytes);

/* Creates `path` and its parent directories, where they are missing. */
bool vfd_output_make_directory(vfd_job *job, const char *path);

/*
 * Writes every queued output and empties the queue. If the job has had an error, or an output
 * cannot be written whole, or is one of the job's inputs, no file changes.
 */
bool vfd_output_commit(vfd_job *job);

/* Replaces a file whole, even after errors of the job, unless it is among `inputs` (or NULL). */
bool vfd_output_replace(vfd_job *job, const char *path, vfd_bytes bytes, const vfd_strings *inputs);

/* False for - and for the names of open descriptors, such as /dev/stdout. */
bool vfd_output_is_file(const vfd_output *output);

#endif
