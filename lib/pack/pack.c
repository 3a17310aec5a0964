#include "pack/pack.h"

#include <string.h>

#include "pack/bin_packing.h"
#include "pack/dedup.h"
#include "pack/overflow.h"
#include "pack/pins.h"

enum { SMALL_GROUP = 1024, SECTOR_SETS = 1 << VFD_SECTOR_LIMIT };

/* Sharing more saves bytes, but large groups are harder to fit. These are tried in turn. */
static const vfd_dedup_limits rules[] = {{VFD_SECTOR_SIZE, VFD_SECTOR_SIZE, false},
                                         {VFD_SECTOR_SIZE, SMALL_GROUP, false},
                                         {0, 0, false}};

static vfd_bytes written_part(const uint8_t *bytes, size_t size)
{
    while (size > 0 && bytes[size - 1] == VFD_ERASED) {
        size--;
    }
    return (vfd_bytes){bytes, size};
}

static void find_gaps_in(pack_state *self, int32_t sector, bool at_end)
{
    const bool *taken = self->taken[sector - 1];
    const size_t size = pack_usable_size(self, sector);
    for (size_t at = 0, end = 0; at < size; at = end + 1) {
        const bool *next = memchr(taken + at, true, size - at);
        end = size;
        if (next) {
            end = (size_t)(next - taken);
        }
        if (end > at && (end == size) == at_end) {
            (void)VFD_APPEND(self->job, &self->gaps, (vfd_bin){sector, at, end - at});
        }
    }
}

/* Gaps before a fixed chunk come first, because their bytes are sent anyway. */
static void find_gaps(pack_state *self, uint32_t sector_set)
{
    self->gaps.count = 0;
    for (int32_t at_end = 0; at_end <= 1; at_end++) {
        for (int32_t sector = 1; sector <= self->task->sectors; sector++) {
            if (sector_set >> (sector - 1) & 1) {
                find_gaps_in(self, sector, at_end);
            }
        }
    }
}

static void collect_items(pack_state *self)
{
    self->items.count = self->leaders.count = 0;
    for (size_t i = 0; i < self->task->chunks.count; i++) {
        vfd_chunk *chunk = self->task->chunks.items[i];
        if (chunk->leader == chunk && !pack_is_fixed(chunk) &&
            VFD_APPEND(self->job, &self->leaders, chunk)) {
            (void)VFD_APPEND(self->job, &self->items,
                             (vfd_bin_item){chunk->extent, chunk->pin.sector, 0});
        }
    }
}

/* What writing the sectors of this set costs beyond those that change anyway. */
static size_t cost_of(const pack_state *self, uint32_t sector_set)
{
    size_t cost = 0;
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        if ((sector_set & ~self->changed) >> i & 1) {
            cost += (size_t)VFD_SECTOR_SIZE * VFD_SECTOR_LIMIT + self->task->old->sectors[i].size;
        }
    }
    return cost;
}

/* The sets of sectors that new data may go to, cheapest first. */
static size_t sector_sets(const pack_state *self, uint32_t sets[SECTOR_SETS])
{
    const uint32_t all = (1U << self->task->sectors) - 1;
    if (!self->task->old) {
        sets[0] = all;
        return 1;
    }
    size_t count = 0;
    for (uint32_t set = 0; set <= all; set++) {
        if ((set & self->changed) != self->changed) {
            continue;
        }
        size_t at = count++;
        for (; at > 0 && cost_of(self, sets[at - 1]) > cost_of(self, set); at--) {
            sets[at] = sets[at - 1];
        }
        sets[at] = set;
    }
    return count;
}

static bool find_fit(pack_state *self)
{
    vfd_job *job = self->job;
    const size_t errors = job->errors;
    uint32_t sets[SECTOR_SETS];
    const size_t count = sector_sets(self, sets);
    for (size_t i = 0; i < count * VFD_COUNT(rules) && job->errors == errors; i++) {
        const size_t rule = i % VFD_COUNT(rules);
        if (!vfd_dedup(job, self->task->location, &self->task->chunks, rules[rule])) {
            return false;
        }
        collect_items(self);
        find_gaps(self, sets[i / VFD_COUNT(rules)]);
        const bool last_chance = i + 1 == count * VFD_COUNT(rules);
        if (vfd_bin_pack(job, self->gaps.items, self->gaps.count, self->items.items,
                         self->items.count, last_chance ? 1 : 4 * count)) {
            return true;
        }
    }
    return false;
}

/* Lays the groups end to end in the manifest's order, but the one that ends in most FFh last. */
static size_t lay_out(const vfd_chunks *chunks, size_t start)
{
    vfd_chunk *last = NULL;
    size_t most = 0;
    for (size_t i = 0; i < chunks->count; i++) {
        const vfd_chunk *chunk = chunks->items[i];
        const size_t erased =
            chunk->bytes.size - written_part(chunk->bytes.data, chunk->bytes.size).size;
        if (erased > most && chunk->offset + chunk->bytes.size == chunk->leader->extent) {
            most = erased;
            last = chunk->leader;
        }
    }
    for (size_t i = 0; i < chunks->count; i++) {
        vfd_chunk *chunk = chunks->items[i];
        if (chunk->leader == chunk && chunk != last) {
            chunk->address = (int32_t)start;
            start += chunk->extent;
        }
    }
    if (last) {
        last->address = (int32_t)start;
        start += last->extent;
    }
    for (size_t i = 0; i < chunks->count; i++) {
        chunks->items[i]->address =
            chunks->items[i]->leader->address + (int32_t)chunks->items[i]->offset;
    }
    return start;
}

/* Neighbours in a gap can often share more than the groups that were fitted. */
static void fill_gap(pack_state *self, const vfd_bin *gap, const vfd_chunks *members)
{
    vfd_chunk *copies = vfd_alloc(self->job, members->count, sizeof *copies);
    vfd_chunks regrouped = {0};
    for (size_t i = 0; copies && i < members->count; i++) {
        copies[i] = *members->items[i];
        (void)VFD_APPEND(self->job, &regrouped, &copies[i]);
    }
    const size_t end = lay_out(members, gap->address);
    const bool better = regrouped.count == members->count &&
                        vfd_dedup(self->job, self->task->location, &regrouped,
                                  (vfd_dedup_limits){SIZE_MAX, SIZE_MAX, true}) &&
                        lay_out(&regrouped, gap->address) < end;
    for (size_t i = 0; i < members->count; i++) {
        vfd_chunk *chunk = members->items[i];
        if (better) {
            chunk->address = copies[i].address;
        }
        pack_put(self, chunk, gap->sector, (size_t)chunk->address);
    }
    vfd_release(self->job, regrouped.items);
    vfd_release(self->job, copies);
}

static void place_items(pack_state *self)
{
    const vfd_chunks *chunks = &self->task->chunks;
    vfd_chunks *members = vfd_alloc(self->job, self->gaps.count, sizeof *members);
    /* Until it is laid out, a leader's address is the number of its gap. */
    for (size_t i = 0; i < self->items.count; i++) {
        self->leaders.items[i]->address = (int32_t)self->items.items[i].gap;
    }
    for (size_t i = 0; members && i < chunks->count; i++) {
        vfd_chunk *chunk = chunks->items[i];
        const vfd_chunk *leader = chunk->leader;
        if (pack_is_fixed(leader)) {
            pack_put(self, chunk, leader->sector, (size_t)leader->address + chunk->offset);
        } else {
            (void)VFD_APPEND(self->job, &members[leader->address], chunk);
        }
    }
    for (size_t i = 0; members && i < self->gaps.count; i++) {
        if (members[i].count > 0) {
            fill_gap(self, &self->gaps.items[i], &members[i]);
        }
    }
}

/* With the most sharing, and with the pinned and reserved bytes. */
static size_t bytes_needed(pack_state *self)
{
    const vfd_packing_task *task = self->task;
    size_t needed = (size_t)task->sectors * VFD_SECTOR_SIZE;
    vfd_dedup(self->job, task->location, &task->chunks, rules[0]);
    collect_items(self);
    for (size_t i = 0; i < self->gaps.count; i++) {
        needed -= self->gaps.items[i].size;
    }
    for (size_t i = 0; i < self->items.count; i++) {
        needed += self->items.items[i].size;
    }
    return needed;
}

static bool pack_for_host(vfd_job *job, const vfd_packing_task *task, vfd_contents *contents)
{
    if (!vfd_dedup(job, task->location, &task->chunks,
                   (vfd_dedup_limits){SIZE_MAX, SIZE_MAX, true})) {
        return false;
    }
    const size_t size = lay_out(&task->chunks, 0);
    uint8_t *bytes = vfd_alloc(job, size, 1);
    for (size_t i = 0; bytes && i < task->chunks.count; i++) {
        const vfd_chunk *chunk = task->chunks.items[i];
        memcpy(bytes + chunk->address, chunk->bytes.data, chunk->bytes.size);
    }
    contents->host = (vfd_bytes){bytes, size};
    return bytes != NULL;
}

bool vfd_pack(vfd_job *job, const vfd_packing_task *task, vfd_contents *contents)
{
    if (task->sectors == 0) {
        return pack_for_host(job, task, contents);
    }
    const size_t errors = job->errors;
    pack_state self = {.job = job, .task = task};
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        self.sectors[i] = vfd_buffer_fill(&(vfd_buffer){.job = job}, VFD_ERASED, VFD_SECTOR_SIZE);
        self.taken[i] = vfd_alloc(job, VFD_SECTOR_SIZE, sizeof(bool));
    }
    if (job->errors != errors || !pack_place_pinned(&self)) {
        return false;
    }
    if (!find_fit(&self)) {
        if (job->errors == errors) {
            pack_report_overflow(job, task, bytes_needed(&self));
        }
        return false;
    }
    place_items(&self);
    for (int32_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        /* A sector that need not change keeps even the bytes of assets that are gone. */
        const bool untouched = task->old && i < task->sectors && !(self.changed >> i & 1);
        if (untouched) {
            contents->sectors[i] = task->old->sectors[i];
        } else {
            contents->sectors[i] = written_part(self.sectors[i], VFD_SECTOR_SIZE);
        }
    }
    return job->errors == errors;
}
