/* Finds the bytes that chunks can share, in time that grows only with their total size. */
#ifndef VFD_PACK_DEDUP_H
#define VFD_PACK_DEDUP_H

#include "pack/chunk.h"

/* How far groups may grow by overlapping their ends. */
typedef struct {
    size_t limit;       /* the largest group; 0 forbids overlaps */
    size_t small_limit; /* the largest that a short overlap may make */
    bool ignore_pins;   /* the chunks already have their sector */
} vfd_dedup_limits;

/*
 * Groups the chunks. One that equals another or lies inside it takes no room of its own, and one
 * whose start equals another's end overlaps it. A pinned chunk takes others in, but always leads
 * its group and never grows. More than 4 MiB of different bytes is an error at `location`.
 */
bool vfd_dedup(vfd_job *job, vfd_location location, const vfd_chunks *chunks,
               vfd_dedup_limits rule);

#endif
