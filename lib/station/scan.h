/* What a scanned line means: the choice of a port, or a value for the unit on the chosen port. */
#ifndef VFD_STATION_SCAN_H
#define VFD_STATION_SCAN_H

#include "station/gang.h"

/* Start one as `{.gang = gang}`. */
typedef struct {
    vfd_gang *gang;
    vfd_worker *chosen; /* the port for the next value, or NULL */
} vfd_scanner;

typedef enum {
    VFD_SCAN_CHOSE_PORT,
    VFD_SCAN_ACCEPTED, /* `worker` has the value, and can be started */
    VFD_SCAN_REFUSED,  /* an error says why */
    VFD_SCAN_TOO_SOON, /* the line must wait until its port is free */
} vfd_scan_status;

vfd_scan_status vfd_scanner_take(vfd_job *job, vfd_scanner *scanner, const char *line,
                                 vfd_worker **worker);

/* What the operator is to scan next; "" while no port is free. */
const char *vfd_scanner_prompt(vfd_job *job, const vfd_scanner *scanner);

#endif
