/* The rows of a CSV file of per-unit values. */
#ifndef VFD_STATION_ROWS_H
#define VFD_STATION_ROWS_H

#include <sys/stat.h>

#include "base/csv.h"
#include "station/fields.h"

/* All zeros is a file that has not been read. It must not move afterwards. */
typedef struct {
    vfd_job memory; /* owns the rest, so that the file can be read again */
    const vfd_fields *fields;
    struct stat status; /* of the file, before it was read */
    vfd_bytes bytes;
    vfd_csv table;
    vfd_strings texts; /* for each row, one for each of the fields' names */
    bool *available;   /* for each row; set by vfd_rows_validate() */
} vfd_rows;

/* Reads the file, in place of any earlier contents, and finds the fields' columns. */
bool vfd_rows_load(vfd_job *job, const vfd_fields *fields, vfd_rows *rows);
void vfd_rows_release(vfd_rows *rows);

/* Whether the file has been changed or replaced since it was read. */
bool vfd_rows_have_changed(vfd_rows *rows);

const char *const *vfd_rows_texts(const vfd_rows *rows, size_t row);
vfd_location vfd_rows_location(const vfd_rows *rows, size_t row);

#endif
