/* Making JSON lines, in a way that a failed allocation in Jansson cannot go unnoticed. */
#ifndef VFD_STATION_JSON_H
#define VFD_STATION_JSON_H

#include <jansson.h>

#include "base/job.h"

/*
 * Jansson does not report every allocation that fails: it may leave out a member or part of a
 * string instead. From the first such failure on, this reports an error and is false.
 */
bool vfd_json_check_memory(vfd_job *job);

/* The record as one line, without a newline; "" after an error. */
const char *vfd_json_line(vfd_job *job, const json_t *record);

/* A JSON string of any bytes, with U+FFFD for those that are not UTF-8; null for NULL. */
json_t *vfd_json_text(vfd_job *job, const char *text);

/* The string of the member with this name in any letter case, or NULL. */
const char *vfd_json_member_text(json_t *object, const char *name);

/* The present time in UTC, as "2026-03-01T09:30:00Z". */
const char *vfd_time_text(vfd_job *job);

#endif
