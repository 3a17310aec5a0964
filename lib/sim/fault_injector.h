/* A simulated module behind a cable that can fail. Time is the caller's. */
#ifndef VFD_SIM_FAULT_INJECTOR_H
#define VFD_SIM_FAULT_INJECTOR_H

#include "sim/fault.h"
#include "sim/sim.h"

typedef struct vfd_rig vfd_rig;

/*
 * An erased module, just switched on. What the datasheet forbids becomes a warning at `place`, once
 * for each visit of a host.
 */
vfd_rig *vfd_rig_new(vfd_job *job, vfd_place place, const vfd_module *module,
                     const vfd_faults *faults);

vfd_sim *vfd_rig_sim(vfd_rig *rig);

/* Gives how many of the bytes were taken: fewer than all while the module is stalled or busy. */
size_t vfd_rig_feed(vfd_rig *rig, vfd_bytes bytes);

/* Takes up to `size` bytes that have reached the host, and says how many. */
size_t vfd_rig_read(vfd_rig *rig, uint8_t *bytes, size_t size);

void vfd_rig_advance(vfd_rig *rig, int64_t ms);

/* The host has left, which ends the faults that have no time of their own. */
void vfd_rig_hang_up(vfd_rig *rig);

void vfd_rig_power_cycle(vfd_rig *rig);

#endif
