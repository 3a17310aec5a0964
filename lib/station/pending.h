/*
 * LOG.pending lists the values of the units that are being written. A unit is added before its
 * first byte and removed once its record is in the log, so the two files together have every value
 * that was issued, even after a crash. The file exists only while it has a line.
 *
 * The caller holds the lock of the log.
 */
#ifndef VFD_STATION_PENDING_H
#define VFD_STATION_PENDING_H

#include "station/journal.h"

/* Beside the log itself, with symbolic links followed. */
const char *vfd_pending_path(vfd_job *job, const char *log);

/* Whether the log's directory allows the file to be created. */
bool vfd_pending_is_possible(vfd_job *job, const char *log);

/* Gives each line to `reader`, of which only `take` and `context` matter. */
bool vfd_pending_read(vfd_job *job, const char *log, vfd_journal_reader reader);

/* Adds a unit, and gives its line; NULL after an error. Takes over the object `values`. */
const char *vfd_pending_add(vfd_job *job, const char *log, const char *port, json_t *values);

/* Removes such a line. A failure only leaves a value listed that the log has too. */
void vfd_pending_remove(const char *log, const char *line);

#endif
