/* Writing one unit, and the record of it. */
#ifndef VFD_STATION_UNIT_H
#define VFD_STATION_UNIT_H

#include "station/outcome.h"
#include "station/unit_values.h"

enum { VFD_RECORD_FORMAT = 1 };

/* What is to be done to every unit of a run. Once prepared, it is only read. */
typedef struct {
    const char *path; /* of the image */
    const vfd_image *image;
    const vfd_image *since; /* what each unit is trusted to hold, or NULL */
    bool recover, read_back;
    const char *log; /* may be NULL */
    vfd_link_settings link;
    vfd_value_source *value_source;
    vfd_plan plan; /* with the blanks' samples; each unit has one of its own */
} vfd_write_config;

typedef struct {
    const char *time; /* of its start */
    const char *port;
    const char *firmware; /* NULL if it did not say */
    vfd_assigned_values text;
    const vfd_image *since; /* what it was trusted to hold, or NULL */
    size_t bytes;
    int64_t ms;
    vfd_outcome outcome;
    const char *error;  /* the first, or NULL */
    const char *record; /* all of this as one line of JSON */
    bool unlogged;      /* that could not be added to the log */
} vfd_unit;

/* Makes the plan and tries the log, so that what can be known to fail does before any byte. */
bool vfd_write_config_prepare(vfd_job *job, vfd_write_config *config);

/* Writes the unit, and adds its record to the log. Threads need a job each. */
void vfd_unit_write(vfd_job *job, const vfd_write_config *config, const char *port,
                    vfd_progress_callback on_progress, vfd_unit *unit);

#endif
