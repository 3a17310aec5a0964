/* The values of unique fields that units already have: by the log, LOG.pending, and this run. */
#ifndef VFD_STATION_ISSUED_VALUES_H
#define VFD_STATION_ISSUED_VALUES_H

#include "station/journal.h"

/* Start one as `{.log = log, .names = names}`. */
typedef struct {
    const char *log;          /* may be NULL */
    const vfd_strings *names; /* of the fields to remember */
    json_t *written;          /* each value's line in the log; or 0 if it is from this run */
    json_t *pending;          /* each value's line in LOG.pending */
    vfd_journal_position position;
    uint32_t damaged, first_damaged; /* lines of the log that have not been reported yet */
} vfd_issued_values;

/*
 * Reads what the log has gained, and LOG.pending. `log` is the open journal. A log that was rotated
 * is read from its start, and what the old one said is not forgotten.
 */
bool vfd_issued_values_read(vfd_issued_values *issued, vfd_journal *log);

/* Remembers a value that this run has given to a unit. `name` is an index into the names. */
void vfd_issued_values_add(vfd_job *job, vfd_issued_values *issued, size_t name, const char *text);

/* NULL if the value is free. Otherwise how it is known: "is on line 7 of 'units.jsonl'". */
const char *vfd_issued_values_find(vfd_job *job, const vfd_issued_values *issued, size_t name,
                                   const char *text);

void vfd_issued_values_release(vfd_issued_values *issued);

/* Reads the whole log to look for one value. It reports nothing, and is false on any failure. */
bool vfd_log_has_value(const char *log, const char *name, const char *text);

#endif
