#include "pack/pins.h"

#include <string.h>

#include "base/value.h"

static const char *hint_for(const vfd_chunk *chunk)
{
    if (chunk->is_kept) {
        return "Give the changed asset a new name, or build without --keep-layout and "
               "update the firmware; `share: false` keeps an asset apart from now on.";
    }
    return "Pin it elsewhere.";
}

static bool report_conflict(const pack_state *self, const vfd_chunk *chunk, int32_t address)
{
    const vfd_chunk *other = chunk;
    for (size_t i = 0; self->task->chunks.items[i] != chunk; i++) {
        const vfd_chunk *earlier = self->task->chunks.items[i];
        if (earlier->sector == chunk->pin.sector && address >= earlier->address &&
            address < earlier->address + (int32_t)earlier->bytes.size) {
            other = earlier;
        }
    }
    const vfd_chunk *cause = other;
    if (chunk->is_kept) {
        cause = chunk;
    }
    return vfd_error(self->job, chunk->location,
                     "'%s' and '%s' need different bytes at 0x%04X of sector %d%s\n%s",
                     other->asset, chunk->asset, (uint32_t)address, chunk->pin.sector,
                     cause->is_kept ? ", so the old layout cannot be kept" : "", hint_for(cause));
}

static bool place_one(pack_state *self, vfd_chunk *chunk)
{
    const size_t address = (size_t)chunk->pin.address;
    const size_t index = (size_t)chunk->pin.sector - 1;
    if (address + chunk->bytes.size > VFD_SECTOR_SIZE) {
        return vfd_error(self->job, chunk->location,
                         "'%s' is %s bytes, which from 0x%04zX runs past the end of sector %d\n%s",
                         chunk->asset, vfd_count_text(self->job, chunk->bytes.size), address,
                         chunk->pin.sector, hint_for(chunk));
    }
    const size_t usable = pack_usable_size(self, chunk->pin.sector);
    if (address + chunk->bytes.size > usable) {
        return vfd_error(self->job, chunk->location,
                         "'%s' reaches past 0x%04zX of sector %d, which must stay erased: firmware "
                         "in the field may read it for assets_fill\n%s",
                         chunk->asset, usable, chunk->pin.sector, hint_for(chunk));
    }
    for (size_t i = 0; i < chunk->bytes.size; i++) {
        if (self->taken[index][address + i] &&
            self->sectors[index][address + i] != chunk->bytes.data[i]) {
            return report_conflict(self, chunk, (int32_t)(address + i));
        }
    }
    memset(self->taken[index] + address, true, chunk->bytes.size);
    pack_put(self, chunk, chunk->pin.sector, address);
    return true;
}

bool pack_place_pinned(pack_state *self)
{
    const char *failed = NULL;
    for (size_t i = 0; i < self->task->chunks.count; i++) {
        vfd_chunk *chunk = self->task->chunks.items[i];
        const size_t errors = self->job->errors;
        if (chunk->asset == failed) {
            continue;
        }
        if (chunk->bytes.size > VFD_SECTOR_SIZE) {
            vfd_error(
                self->job, chunk->location,
                "'%s' is %s bytes, %s more than a sector holds, and cannot cross into the next\n"
                "Make it smaller, or cut it in two.",
                chunk->asset, vfd_count_text(self->job, chunk->bytes.size),
                vfd_count_text(self->job, chunk->bytes.size - VFD_SECTOR_SIZE));
        } else if (chunk->pin.sector > self->task->sectors) {
            vfd_error(self->job, chunk->location,
                      "'%s' needs sector %d, but the product has %d\n%s", chunk->asset,
                      chunk->pin.sector, self->task->sectors, hint_for(chunk));
        } else if (pack_is_fixed(chunk)) {
            place_one(self, chunk);
        }
        if (self->job->errors != errors) {
            failed = chunk->asset;
        }
    }
    return failed == NULL;
}
