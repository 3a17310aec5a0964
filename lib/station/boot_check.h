/* After a write: lets the unit restart and show its boot screen, and checks that it came back. */
#ifndef VFD_STATION_BOOT_CHECK_H
#define VFD_STATION_BOOT_CHECK_H

#include "flash/transfer.h"

/* Whether the module can answer on the transfer's link. `plan` is from vfd_plan_boot_check(). */
bool vfd_boot_can_check(const vfd_transfer *transfer, const vfd_plan *plan);

/* Sends nothing for `ms`, so the boot macro plays. It ends early if the run is cancelled. */
void vfd_boot_settle(vfd_transfer *transfer, int32_t ms);

/*
 * Closes a transfer that has run its plan, and gives its result; which is VFD_RESULT_BROKE_OFF if
 * the module could answer, and no longer does.
 */
vfd_result vfd_boot_check_and_close(vfd_transfer *transfer, const vfd_plan *plan);

#endif
