/* Dependency files, in the syntax that Make and Ninja both read. */
#ifndef VFD_BASE_DEPFILE_H
#define VFD_BASE_DEPFILE_H

#include "base/job.h"

/*
 * Promises `path` as a further output: a rule that makes the job's first output file depend on
 * every file that the job has read.
 */
bool vfd_depfile_add(vfd_job *job, const char *path);

#endif
