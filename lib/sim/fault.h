/* Things that go wrong between a host and a simulated module. */
#ifndef VFD_SIM_FAULT_H
#define VFD_SIM_FAULT_H

#include "base/job.h"

typedef enum {
    VFD_FAULT_CUT,         /* the cable is out: bytes vanish both ways */
    VFD_FAULT_POWER,       /* the same, and the module restarts */
    VFD_FAULT_STALL,       /* the module takes no bytes */
    VFD_FAULT_DROP,        /* one byte is lost */
    VFD_FAULT_FLIP,        /* one bit of a byte changes */
    VFD_FAULT_STALE,       /* an unrequested reply, after `ms` */
    VFD_FAULT_GARBLE,      /* one byte of the next answer changes */
    VFD_FAULT_LATE,        /* from here on, each answer takes `ms` */
    VFD_FAULT_SLOW_ERASE,  /* from here on, each erase takes `ms` */
    VFD_FAULT_RESTART,     /* the module restarts, and is back after `ms`, which may be 0 */
    VFD_FAULT_NOISE,       /* a random byte is added */
    VFD_FAULT_MACRO_HEARS, /* from here on, commands are executed while a macro runs */
} vfd_fault_kind;

typedef struct {
    vfd_fault_kind kind;
    int32_t first, last; /* it occurs before one of these bytes, counted from 0 */
    int32_t ms;          /* how long it lasts; 0 for until the host closes the port */
} vfd_fault;

typedef struct {
    VFD_LIST(vfd_fault) list;
    int32_t seed; /* chooses the byte in each range, and the bits that change */
} vfd_faults;

/* A vfd_option's parser that adds KIND[@BYTE[-BYTE]][:TIME] to a member of type vfd_faults. */
const char *vfd_fault_parse(vfd_job *job, void *member, const char *text);

#endif
