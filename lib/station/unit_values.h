/*
 * The text for each unit's blanks: values that all units share, and rows of a CSV file. A journal
 * beside that file has each row that was given out, before any byte of it leaves, so that none is
 * given out twice by any thread or process, or after a crash.
 */
#ifndef VFD_STATION_UNIT_VALUES_H
#define VFD_STATION_UNIT_VALUES_H

#include "image/image.h"

typedef VFD_LIST(vfd_unit_value) vfd_unit_values;

typedef struct {
    vfd_unit_values shared;
    const char *csv;      /* may be NULL */
    const char *encoding; /* of that file; may be NULL */
} vfd_value_source_settings;

/* One unit's text. */
typedef struct {
    vfd_unit_values values;
    uint32_t line; /* of its row; 0 if it has none */
} vfd_assigned_values;

typedef struct vfd_value_source vfd_value_source;

/* A vfd_option's parser that adds NAME=TEXT to a member of type vfd_unit_values. */
const char *vfd_unit_value_parse(vfd_job *job, void *member, const char *text);

/*
 * Checks that every blank gets text that fits, from every row that is still unused, and that there
 * are rows for `units`. It changes no file. The settings and the image must outlive the stock.
 */
vfd_value_source *vfd_value_source_open(vfd_job *job, const vfd_value_source_settings *settings,
                                        const vfd_image *image, size_t units);

/* NULL is ignored. */
void vfd_value_source_close(vfd_value_source *value_source);

/*
 * Gives the next unit's text, on any thread. Its row is used up, whatever becomes of the unit, if
 * there is a `port` to record.
 */
bool vfd_value_source_take(vfd_job *job, vfd_value_source *value_source, const char *port,
                           vfd_assigned_values *assigned);

/* The values as a JSON object. */
struct json_t *vfd_assigned_values_json(vfd_job *job, const vfd_assigned_values *assigned);

#endif
