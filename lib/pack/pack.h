/* Gives every chunk a sector and an address, in as few bytes as can be found. */
#ifndef VFD_PACK_PACK_H
#define VFD_PACK_PACK_H

#include "module/assets.h"
#include "pack/chunk.h"

typedef struct {
    vfd_location location; /* of the product */
    vfd_chunks chunks;
    int32_t sectors;            /* 0 puts all in one run of bytes that the host keeps */
    const vfd_contents *old;    /* whose sectors are to change as little as can be; or NULL */
    const vfd_bitmap *reserved; /* its sector stays erased from its address on; or NULL */
} vfd_packing_task;

/*
 * Sets each chunk's `sector` and `address`, and the `sectors` or `host` of `contents`. Each
 * sector's memory is whole, though its size leaves out the trailing FFh.
 */
bool vfd_pack(vfd_job *job, const vfd_packing_task *task, vfd_contents *contents);

#endif
