/* Dependency files, in the syntax that Make and Ninja both read. */
#ifndef VFD_BASE_DEPFILE_H
#define VFD_BASE_DEPFILE_H

#include "base/job.h"

/* The job's first output that is a file, or NULL. */
const char *vfd_depfile_target(const vfd_job *job);

/*
 * Queues `path` as a further output: a rule that makes `target` depend on every file read, and
 * `others` too. Those of them that are NULL or not files are left out.
 */
bool vfd_depfile_add(vfd_job *job, const char *path, const char *target, const vfd_strings *others);

#endif
