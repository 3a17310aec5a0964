#include "pack/pack.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "pack/bin_packing.h"
#include "pack/dedup.h"

enum { SMALL_GROUP = 1024, LISTED_ASSETS = 5, SECTOR_SETS = 1 << VFD_SECTOR_LIMIT };

/* Sharing more saves bytes, but large groups are harder to fit. These are tried in turn. */
static const vfd_dedup_limits rules[] = {{VFD_SECTOR_SIZE, VFD_SECTOR_SIZE, false},
                                         {VFD_SECTOR_SIZE, SMALL_GROUP, false},
                                         {0, 0, false}};

typedef struct {
    vfd_job *job;
    const vfd_packing_task *task;
    uint8_t *sectors[VFD_SECTOR_LIMIT];
    bool *taken[VFD_SECTOR_LIMIT]; /* by chunks with a fixed address */
    uint32_t changed;              /* a bit for each sector that differs from the old one */
    VFD_LIST(vfd_bin) gaps;
    VFD_LIST(vfd_bin_item) items;
    vfd_chunks leaders; /* of the items */
} packer;

static bool is_fixed(const vfd_chunk *chunk)
{
    return chunk->pin.address != VFD_ANY_ADDRESS;
}

/* The address from which the sector must stay erased. */
static size_t usable_size(const packer *self, int32_t sector)
{
    const vfd_bitmap *reserved = self->task->reserved;
    if (reserved && reserved->sector == sector) {
        return (size_t)reserved->address;
    }
    return VFD_SECTOR_SIZE;
}

static vfd_bytes written_part(const uint8_t *bytes, size_t size)
{
    while (size > 0 && bytes[size - 1] == VFD_ERASED) {
        size--;
    }
    return (vfd_bytes){bytes, size};
}

static void put(packer *self, vfd_chunk *chunk, int32_t sector, size_t address)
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

static const char *hint_for(const vfd_chunk *chunk)
{
    if (chunk->is_kept) {
        return "Give the changed asset a new name, or build without --keep-layout and "
               "update the firmware; `share: false` keeps an asset apart from now on.";
    }
    return "Pin it elsewhere.";
}

static bool report_conflict(const packer *self, const vfd_chunk *chunk, int32_t address)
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

static bool place_pinned(packer *self, vfd_chunk *chunk)
{
    const size_t address = (size_t)chunk->pin.address;
    const size_t index = (size_t)chunk->pin.sector - 1;
    if (address + chunk->bytes.size > VFD_SECTOR_SIZE) {
        return vfd_error(self->job, chunk->location,
                         "'%s' is %s bytes, which from 0x%04zX runs past the end of sector %d\n%s",
                         chunk->asset, vfd_count_text(self->job, chunk->bytes.size), address,
                         chunk->pin.sector, hint_for(chunk));
    }
    const size_t usable = usable_size(self, chunk->pin.sector);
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
    put(self, chunk, chunk->pin.sector, address);
    return true;
}

/* Checks every chunk, and places those that have an address. One error an asset is enough. */
static bool place_all_pinned(packer *self)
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
        } else if (is_fixed(chunk)) {
            place_pinned(self, chunk);
        }
        if (self->job->errors != errors) {
            failed = chunk->asset;
        }
    }
    return failed == NULL;
}

static void find_gaps_in(packer *self, int32_t sector, bool at_end)
{
    const bool *taken = self->taken[sector - 1];
    const size_t size = usable_size(self, sector);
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
static void find_gaps(packer *self, uint32_t sector_set)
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

static void collect_items(packer *self)
{
    self->items.count = self->leaders.count = 0;
    for (size_t i = 0; i < self->task->chunks.count; i++) {
        vfd_chunk *chunk = self->task->chunks.items[i];
        if (chunk->leader == chunk && !is_fixed(chunk) &&
            VFD_APPEND(self->job, &self->leaders, chunk)) {
            (void)VFD_APPEND(self->job, &self->items,
                             (vfd_bin_item){chunk->extent, chunk->pin.sector, 0});
        }
    }
}

/* What writing the sectors of this set costs beyond those that change anyway. */
static size_t cost_of(const packer *self, uint32_t sector_set)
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
static size_t sector_sets(const packer *self, uint32_t sets[SECTOR_SETS])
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

static bool find_fit(packer *self)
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
static void fill_gap(packer *self, const vfd_bin *gap, const vfd_chunks *members)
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
        put(self, chunk, gap->sector, (size_t)chunk->address);
    }
    vfd_release(self->job, regrouped.items);
    vfd_release(self->job, copies);
}

static void place_items(packer *self)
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
        if (is_fixed(leader)) {
            put(self, chunk, leader->sector, (size_t)leader->address + chunk->offset);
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

typedef struct {
    const char *name;
    size_t size;
} asset_size;

static int by_size(const void *first, const void *second)
{
    const asset_size *a = first;
    const asset_size *b = second;
    if (a->size != b->size) {
        return a->size > b->size ? -1 : 1;
    }
    return strcmp(a->name, b->name);
}

static const char *largest_assets(vfd_job *job, const vfd_chunks *chunks)
{
    VFD_LIST(asset_size) assets = {0};
    for (size_t i = 0; i < chunks->count; i++) {
        const vfd_chunk *chunk = chunks->items[i];
        if (assets.count > 0 && assets.items[assets.count - 1].name == chunk->asset) {
            assets.items[assets.count - 1].size += chunk->bytes.size;
        } else {
            (void)VFD_APPEND(job, &assets, (asset_size){chunk->asset, chunk->bytes.size});
        }
    }
    vfd_buffer text = {.job = job};
    if (assets.items) {
        qsort(assets.items, assets.count, sizeof *assets.items, by_size);
    }
    for (size_t i = 0; assets.items && i < VFD_MIN(assets.count, LISTED_ASSETS); i++) {
        vfd_buffer_printf(&text, "%s'%s' (%s)", i ? ", " : "", assets.items[i].name,
                          vfd_count_text(job, assets.items[i].size));
    }
    return vfd_buffer_text(&text);
}

static bool report_no_fit(packer *self)
{
    vfd_job *job = self->job;
    const vfd_packing_task *task = self->task;
    const size_t capacity = (size_t)task->sectors * VFD_SECTOR_SIZE;
    size_t needed = capacity;
    vfd_dedup(job, task->location, &task->chunks, rules[0]);
    collect_items(self);
    for (size_t i = 0; i < self->gaps.count; i++) {
        needed -= self->gaps.items[i].size;
    }
    for (size_t i = 0; i < self->items.count; i++) {
        needed += self->items.items[i].size;
    }
    const char *cause =
        "but with none crossing a sector or leaving its pin, no way was found to fit them in";
    if (needed > capacity) {
        cause = vfd_format(job, "%s more than", vfd_count_text(job, needed - capacity));
    }
    const char *alternative = "";
    if (task->reserved) {
        alternative = ", or build without --keep-layout, which also keeps the fill area erased";
    } else if (task->old) {
        alternative = ", or build without --keep-layout";
    }
    return vfd_error(job, task->location,
                     "the assets need %s bytes, %s the %s of %d sector%s\n"
                     "Shrink or drop some%s. The largest are %s.",
                     vfd_count_text(job, needed), cause, vfd_count_text(job, capacity),
                     task->sectors, vfd_plural((size_t)task->sectors), alternative,
                     largest_assets(job, &task->chunks));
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
    packer self = {.job = job, .task = task};
    for (size_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        self.sectors[i] = vfd_buffer_fill(&(vfd_buffer){.job = job}, VFD_ERASED, VFD_SECTOR_SIZE);
        self.taken[i] = vfd_alloc(job, VFD_SECTOR_SIZE, sizeof(bool));
    }
    if (job->errors != errors || !place_all_pinned(&self)) {
        return false;
    }
    if (!find_fit(&self)) {
        if (job->errors == errors) {
            report_no_fit(&self);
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
