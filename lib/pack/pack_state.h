/* The sectors while they are being filled, shared by the steps of vfd_pack(). */
#ifndef VFD_PACK_PACK_STATE_H
#define VFD_PACK_PACK_STATE_H

#include "pack/bin_packing.h"
#include "pack/pack.h"

typedef struct {
    vfd_job *job;
    const vfd_packing_task *task;
    uint8_t *sectors[VFD_SECTOR_LIMIT];
    bool *taken[VFD_SECTOR_LIMIT]; /* by chunks with a fixed address */
    uint32_t changed;              /* a bit for each sector that differs from the old one */
    VFD_LIST(vfd_bin) gaps;
    VFD_LIST(vfd_bin_item) items;
    vfd_chunks leaders; /* of the items */
} pack_state;

/* Whether its pin gives an address. */
bool pack_is_fixed(const vfd_chunk *chunk);

/* The address from which the sector must stay erased. */
size_t pack_usable_size(const pack_state *self, int32_t sector);

/* Gives the chunk this address, and copies its bytes there. */
void pack_put(pack_state *self, vfd_chunk *chunk, int32_t sector, size_t address);

#endif
