/* Writing one unit, from the handshake to its record. */
#ifndef VFD_STATION_UNIT_H
#define VFD_STATION_UNIT_H

#include "station/record.h"

/* What is done to every unit of a run. Once prepared, it is read-only. */
typedef struct {
    vfd_record_settings record; /* which has the image */
    const vfd_image *since;     /* what each unit is trusted to hold, or NULL */
    bool recover, read_back, no_restart_check;
    int32_t retries;
    bool checks_boot;  /* a unit must answer after its restart */
    int32_t settle_ms; /* before that, for it to restart and show its boot screen */
    bool senses_units; /* so a unit that is still restarting would be taken for a new one */
    vfd_link_settings link;
    vfd_value_source *value_source;
    vfd_plan plan;      /* with the fields' samples; each unit has a plan of its own */
    vfd_plan boot_plan; /* of the check after the restart */
} vfd_write_config;

typedef struct {
    const char *port;
    const char *scan; /* NULL unless a field is scanned */
    int32_t baud;     /* under `auto_baud`, the rate to try first; or 0 */
    vfd_progress_callback on_progress;
    /* Asks whether the boot screen is right, with the context of `on_progress`. May be NULL. */
    vfd_visual (*confirm)(void *context, const vfd_unit *unit);
} vfd_unit_request;

/* Makes the plans and tries the log, so that a failure that can be foreseen precedes any byte. */
bool vfd_write_config_prepare(vfd_job *job, vfd_write_config *config);

/* Writes the unit, and adds its record to the log. Threads need a job each. */
void vfd_unit_write(vfd_job *job, const vfd_write_config *config, const vfd_unit_request *request,
                    vfd_unit *unit);

#endif
