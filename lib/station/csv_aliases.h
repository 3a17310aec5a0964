/*
 * The used rows of a CSV file are listed beside it, under its name. A file can have other names: by
 * a hard link, or because it was renamed. This finds the lists that belong to those.
 */
#ifndef VFD_STATION_CSV_ALIASES_H
#define VFD_STATION_CSV_ALIASES_H

#include "base/job.h"

/* The list of used rows for this name of the file, with symbolic links followed; else an error. */
const char *vfd_csv_used_path(vfd_job *job, const char *csv);

/*
 * Adds the lists of other names that an extended attribute of the file records; and with
 * `searches`, those of its hard links in the same directory. They may not exist.
 */
bool vfd_csv_find_aliases(vfd_job *job, const char *csv, bool searches, vfd_strings *lists);

/* Records this name's list in that attribute, if it is missing. False if that is not possible. */
bool vfd_csv_register_alias(vfd_job *job, const char *csv);

#endif
