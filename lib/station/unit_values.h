/*
 * Gives each unit its values: from --set, from a CSV file, or from a scanner. They are reserved on
 * disk before any byte is sent, so that no thread or process issues them again, even after a crash.
 *
 * A value is known to be taken from the CSV file's list (used_rows), or from the log and
 * LOG.pending (issued_values). Each of these files is a journal, which is locked while it is used.
 */
#ifndef VFD_STATION_UNIT_VALUES_H
#define VFD_STATION_UNIT_VALUES_H

#include "station/fields.h"

/* One unit's values. */
typedef struct {
    vfd_unit_values values;
    uint32_t line;       /* of its row; 0 if it has none */
    bool rework;         /* a unique value was already written, and --rework allowed it */
    const char *pending; /* its line in LOG.pending, or NULL */
} vfd_assigned_values;

typedef struct vfd_value_source vfd_value_source;

/*
 * Checks that every field gets valid text, from every available row, and that there are values for
 * `units`. It creates no file. The settings and the image must outlive the source.
 */
vfd_value_source *vfd_value_source_open(vfd_job *job, const vfd_value_settings *settings,
                                        const vfd_image *image, size_t units);

/* NULL is ignored. */
void vfd_value_source_close(vfd_value_source *source);

/*
 * Gives the next unit's values, on any thread, after looking for changes to the files. `scan` is
 * NULL unless a field is scanned. The values are reserved only if there is a `port` to record.
 */
bool vfd_value_source_take(vfd_job *job, vfd_value_source *source, const char *port,
                           const char *scan, vfd_assigned_values *assigned);

/* Whether two units that are written at the same time may have the same scan. */
bool vfd_value_source_allows_equal_scans(const vfd_value_source *source);

/* The available rows, as of the last unit. It takes no lock. */
size_t vfd_value_source_rows_left(const vfd_value_source *source);

/* The values as a JSON object. */
struct json_t *vfd_unit_values_json(vfd_job *job, const vfd_unit_values *values);

#endif
