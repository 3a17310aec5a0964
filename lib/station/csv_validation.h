/* The rows of a stock's CSV file, and what would make one wrong to give to a unit. */
#ifndef VFD_STATION_CSV_VALIDATION_H
#define VFD_STATION_CSV_VALIDATION_H

#include "base/csv.h"
#include "station/used_rows.h"

typedef struct {
    const char *path, *journal;
    vfd_strings names; /* of the blanks that the file fills */
    vfd_csv table;
    vfd_strings texts; /* for each row, one for each name */
    vfd_used_rows spent;
} vfd_rows;

/* Reports what is wrong with a row. */
typedef bool (*vfd_row_test)(vfd_job *job, const void *context, size_t row);

const char *const *vfd_rows_texts(const vfd_rows *rows, size_t row);
bool vfd_rows_is_used(vfd_job *job, const vfd_rows *rows, size_t row);

/* Checks each unused row, with `fits` too, and that there are enough of them for `units`. */
bool vfd_rows_check(vfd_job *job, const vfd_rows *rows, size_t units, vfd_row_test fits,
                    const void *context);

#endif
