/* Bin packing, by a bounded search that gives the same answer every time. */
#ifndef VFD_PACK_BIN_PACKING_H
#define VFD_PACK_BIN_PACKING_H

#include "base/job.h"

/* Free room in a sector. */
typedef struct {
    int32_t sector;
    size_t address, size;
} vfd_bin;

typedef struct {
    size_t size;
    int32_t sector; /* the only one that it may go to, or 0 */
    size_t gap;     /* the answer */
} vfd_bin_item;

/*
 * Gives each item a gap, earlier gaps first. False, with no message, if no fit is found; the search
 * is complete for up to about 16 items. `effort` divides its bound, for callers that try many.
 */
bool vfd_bin_pack(vfd_job *job, const vfd_bin *gaps, size_t gap_count, vfd_bin_item *items,
                  size_t item_count, size_t effort);

#endif
