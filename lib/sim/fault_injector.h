/* A simulated module behind a cable that can fail. Time is the caller's. */
#ifndef VFD_SIM_FAULT_INJECTOR_H
#define VFD_SIM_FAULT_INJECTOR_H

#include "sim/fault.h"
#include "sim/sim.h"

typedef struct vfd_fault_injector vfd_fault_injector;

/*
 * An erased module, just switched on. What the datasheet forbids becomes a warning at `location`,
 * once for each connection of a host.
 */
vfd_fault_injector *vfd_fault_injector_new(vfd_job *job, vfd_location location,
                                           const vfd_module *module, const vfd_faults *faults);

vfd_sim *vfd_fault_injector_sim(vfd_fault_injector *injector);

/* Gives how many of the bytes were taken: fewer than all while the module is stalled or busy. */
size_t vfd_fault_injector_feed(vfd_fault_injector *injector, vfd_bytes bytes);

/* Takes up to `size` bytes that have reached the host, and says how many. */
size_t vfd_fault_injector_read(vfd_fault_injector *injector, uint8_t *bytes, size_t size);

void vfd_fault_injector_advance(vfd_fault_injector *injector, int64_t ms);

/* The host has closed the port, which ends the faults that have no time of their own. */
void vfd_fault_injector_hang_up(vfd_fault_injector *injector);

void vfd_fault_injector_power_cycle(vfd_fault_injector *injector);

#endif
