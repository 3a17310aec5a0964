/* Many units at once. Each port is a bay with a thread of its own, so none waits for another. */
#ifndef VFD_STATION_GANG_H
#define VFD_STATION_GANG_H

#include "station/unit.h"

enum { VFD_PORT_LIMIT = 128 };

/* These and the job's listener are called from the bays' threads, but only one at a time. */
typedef struct {
    /* Bays count from 0. Between units, the label says what the operator is to do. */
    void (*show)(void *context, size_t bay, const char *port, const vfd_progress *progress);
    /* False if the result could not be recorded, which ends a station. */
    bool (*finish)(void *context, size_t bay, const vfd_unit *unit);
    /* For a station that prompts: waits for the operator, and may change the ports. False ends. */
    bool (*await_round)(void *context, vfd_strings *ports);
    void *context;
} vfd_gang_hooks;

typedef struct {
    bool prompts;      /* the operator starts each round, and units are not sensed */
    bool all_usb;      /* each USB socket in which a module appears becomes a bay */
    int32_t settle_ms; /* for a written unit to restart, before its result is given */
    int32_t count;     /* of units, after which it ends; 0 for no end */
} vfd_station;

/* Writes the unit on each of at most VFD_PORT_LIMIT ports. */
void vfd_gang_write(vfd_job *job, const vfd_write_config *config, const vfd_strings *ports,
                    vfd_gang_hooks hooks);

/* Whether it can be told that a unit has been attached to such a port, or taken away. */
bool vfd_gang_can_sense(const vfd_module *module, const char *port);

/*
 * On each port, which is one of those: waits for a unit, writes it, and waits until it has gone.
 * Also ends when the order is cancelled, or when rows run out or a record fails.
 */
void vfd_gang_run_station(vfd_job *job, const vfd_write_config *config, const vfd_strings *ports,
                          const vfd_station *station, vfd_gang_hooks hooks);

#endif
