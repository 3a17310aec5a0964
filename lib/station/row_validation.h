/* Which rows of a CSV file may be given to a unit, and what makes a row invalid. */
#ifndef VFD_STATION_ROW_VALIDATION_H
#define VFD_STATION_ROW_VALIDATION_H

#include "station/issued_values.h"
#include "station/rows.h"
#include "station/used_rows.h"

/* All that is known about values that units already have. */
typedef struct {
    vfd_used_rows used;
    vfd_issued_values issued;
} vfd_value_history;

/* NULL if no unit has this value of the unique field with that index; else a clause that says so.
 */
const char *vfd_history_find(vfd_job *job, const vfd_value_history *history,
                             const vfd_fields *fields, size_t unique, const char *text);

/* NULL if none of the row's unique values has been issued; else a clause that names one. */
const char *vfd_row_conflict(vfd_job *job, const vfd_rows *rows, const vfd_value_history *history,
                             size_t row);

/* Says why an unused row is passed over. `conflict` is from vfd_row_conflict(). */
void vfd_row_report_skipped(vfd_job *job, const vfd_rows *rows, size_t row, const char *conflict);

/* Marks the rows that are available, checks each of them, and counts them. */
bool vfd_rows_validate(vfd_job *job, vfd_rows *rows, const vfd_value_history *history,
                       size_t *available);

#endif
