/*
 * Limits on a whole job. Includes, aliases and repeats multiply, so limits on each file alone would
 * let a few small files ask for hours of work. docs/limits.md states them.
 */
#ifndef VFD_BASE_QUOTA_H
#define VFD_BASE_QUOTA_H

#include "base/message.h"

enum { VFD_ERROR_LIMIT = 200 };

/* Counts `amount`, and says whether the total is still within the limit. With 0, it only asks. */
bool vfd_quota_fits(vfd_job *job, vfd_quota quota, size_t amount);

/* The same, but exceeding the limit is an error at `location`, and makes the job give up. */
bool vfd_quota_take(vfd_job *job, vfd_location location, vfd_quota quota, size_t amount);

size_t vfd_quota_limit(vfd_quota quota);

/* "250,000 statements" */
const char *vfd_quota_text(vfd_job *job, vfd_quota quota);

/* Whether the job has exceeded a quota or the error limit, so that work should stop. */
bool vfd_job_gives_up(const vfd_job *job);

#endif
