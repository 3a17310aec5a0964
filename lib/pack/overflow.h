/* The error for assets that do not fit in the sectors. */
#ifndef VFD_PACK_OVERFLOW_H
#define VFD_PACK_OVERFLOW_H

#include "pack/pack.h"

/* Says by how much `needed` bytes exceed the flash, and lists the largest assets. */
void pack_report_overflow(vfd_job *job, const vfd_packing_task *task, size_t needed);

#endif
