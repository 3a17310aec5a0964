#include "pack/pack_state.h"

#include <string.h>

bool pack_is_fixed(const vfd_chunk *chunk)
{
    return chunk->pin.address != VFD_ANY_ADDRESS;
}

size_t pack_usable_size(const pack_state *self, int32_t sector)
{
    const vfd_bitmap *reserved = self->task->reserved;
    if (reserved && reserved->sector == sector) {
        return (size_t)reserved->address;
    }
    return VFD_SECTOR_SIZE;
}

void pack_put(pack_state *self, vfd_chunk *chunk, int32_t sector, size_t address)
{
    const vfd_contents *old = self->task->old;
    chunk->sector = sector;
    chunk->address = (int32_t)address;
    memcpy(self->sectors[sector - 1] + address, chunk->bytes.data, chunk->bytes.size);
    if (!old || memcmp(old->sectors[sector - 1].data + address, chunk->bytes.data,
                       chunk->bytes.size) != 0) {
        self->changed |= 1U << (sector - 1);
    }
}
