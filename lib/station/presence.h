/* Sensing whether a unit is attached to a port. */
#ifndef VFD_STATION_PRESENCE_H
#define VFD_STATION_PRESENCE_H

#include "station/unit.h"

/* Start one as `{.config = config, .port = port}`. */
typedef struct {
    const vfd_write_config *config;
    const char *port;
    int32_t baud;       /* at which a unit last answered; 0 before the first */
    int32_t silent;     /* probes without an answer since the last search for another rate */
    bool open_failed;   /* and that has been reported */
    int32_t other_baud; /* a wrong rate that has been reported, while it lasts */
} vfd_presence;

/* Whether it can be sensed that a unit is attached to such a port, or has been removed. */
bool vfd_presence_can_sense(const vfd_module *module, const char *port);

/*
 * Whether a unit is there now, which may take a few seconds. On RS-232 this stops its macro, and
 * with `searches` it also tries the other baud rates. What needs the operator becomes a warning.
 */
bool vfd_presence_sense(vfd_job *job, vfd_presence *presence, bool searches);

#endif
