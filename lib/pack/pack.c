#include "pack/pack.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "pack/bin_packing.h"
#include "pack/dedup.h"

enum { SMALL_GROUP = 1024, LISTED_ASSETS = 5, SECTOR_SETS = 1 << VFD_SECTOR_LIMIT };

/* Sharing more saves bytes, but large groups are harder to fit. These are tried in turn. */
static const vfd_sharing rules[] = {{VFD_SECTOR_SIZE, VFD_SECTOR_SIZE, false},
                                    {VFD_SECTOR_SIZE, SMALL_GROUP, false},
                                    {0, 0, false}};

typedef struct {
    vfd_job *job;
    const vfd_packing_task *task;
    uint8_t *sectors[VFD_SECTOR_LIMIT];
    bool *taken[VFD_SECTOR_LIMIT]; /* by pieces with a fixed address */
    uint32_t changed;              /* a bit for each sector that differs from the old one */
    VFD_LIST(vfd_gap) gaps;
    VFD_LIST(vfd_load) loads;
    vfd_pieces leaders; /* of the loads */
} packer;

static bool is_fixed(const vfd_piece *piece)
{
    return piece->pin.address != VFD_ANY_ADDRESS;
}

static vfd_bytes written_part(const uint8_t *bytes, size_t size)
{
    while (size > 0 && bytes[size - 1] == VFD_ERASED) {
        size--;
    }
    return (vfd_bytes){bytes, size};
}

static void put(packer *self, vfd_piece *piece, int32_t sector, size_t address)
{
    const vfd_contents *old = self->task->old;
    piece->sector = sector;
    piece->address = (int32_t)address;
    memcpy(self->sectors[sector - 1] + address, piece->bytes.data, piece->bytes.size);
    if (!old || memcmp(old->sectors[sector - 1].data + address, piece->bytes.data,
                       piece->bytes.size) != 0) {
        self->changed |= 1U << (sector - 1);
    }
}

static const char *remedy_for(const vfd_piece *piece)
{
    return piece->is_kept ? "Give the changed asset a new name, or build without --keep-layout and "
                            "update the firmware; `share: false` keeps an asset apart from now on."
                          : "Pin it elsewhere.";
}

static bool report_clash(const packer *self, const vfd_piece *piece, int32_t address)
{
    const vfd_piece *other = piece;
    for (size_t i = 0; self->task->pieces.items[i] != piece; i++) {
        const vfd_piece *earlier = self->task->pieces.items[i];
        if (earlier->sector == piece->pin.sector && address >= earlier->address &&
            address < earlier->address + (int32_t)earlier->bytes.size) {
            other = earlier;
        }
    }
    return vfd_error(self->job, piece->place,
                     "'%s' and '%s' need different bytes at 0x%04X of sector %d%s\n%s",
                     other->asset, piece->asset, (uint32_t)address, piece->pin.sector,
                     piece->is_kept || other->is_kept ? ", so the old layout cannot be kept" : "",
                     remedy_for(piece->is_kept ? piece : other));
}

static bool fix(packer *self, vfd_piece *piece)
{
    const size_t address = (size_t)piece->pin.address;
    const size_t index = (size_t)piece->pin.sector - 1;
    if (address + piece->bytes.size > VFD_SECTOR_SIZE) {
        return vfd_error(self->job, piece->place,
                         "'%s' is %s bytes, which from 0x%04zX runs past the end of sector %d\n%s",
                         piece->asset, vfd_count_text(self->job, piece->bytes.size), address,
                         piece->pin.sector, remedy_for(piece));
    }
    for (size_t i = 0; i < piece->bytes.size; i++) {
        if (self->taken[index][address + i] &&
            self->sectors[index][address + i] != piece->bytes.data[i]) {
            return report_clash(self, piece, (int32_t)(address + i));
        }
    }
    memset(self->taken[index] + address, true, piece->bytes.size);
    put(self, piece, piece->pin.sector, address);
    return true;
}

/* Checks every piece, and places those that have an address. One error an asset is enough. */
static bool fix_all(packer *self)
{
    const char *failed = NULL;
    for (size_t i = 0; i < self->task->pieces.count; i++) {
        vfd_piece *piece = self->task->pieces.items[i];
        const size_t errors = self->job->errors;
        if (piece->asset == failed) {
            continue;
        }
        if (piece->bytes.size > VFD_SECTOR_SIZE) {
            vfd_error(
                self->job, piece->place,
                "'%s' is %s bytes, %s more than a sector holds, and cannot cross into the next\n"
                "Make it smaller, or cut it in two.",
                piece->asset, vfd_count_text(self->job, piece->bytes.size),
                vfd_count_text(self->job, piece->bytes.size - VFD_SECTOR_SIZE));
        } else if (piece->pin.sector > self->task->sectors) {
            vfd_error(self->job, piece->place, "'%s' needs sector %d, but the product has %d\n%s",
                      piece->asset, piece->pin.sector, self->task->sectors, remedy_for(piece));
        } else if (is_fixed(piece)) {
            fix(self, piece);
        }
        failed = self->job->errors != errors ? piece->asset : failed;
    }
    return failed == NULL;
}

/* Gaps before a fixed piece come first, because their bytes are sent anyway. */
static void find_gaps(packer *self, uint32_t sector_set)
{
    self->gaps.count = 0;
    for (int32_t last = 0; last <= 1; last++) {
        for (int32_t sector = 1; sector <= self->task->sectors; sector++) {
            const bool *taken = self->taken[sector - 1];
            for (size_t at = 0, end = 0; sector_set >> (sector - 1) & 1 && at < VFD_SECTOR_SIZE;
                 at = end + 1) {
                const bool *next = memchr(taken + at, true, VFD_SECTOR_SIZE - at);
                end = next ? (size_t)(next - taken) : VFD_SECTOR_SIZE;
                if (end > at && (end == VFD_SECTOR_SIZE) == last) {
                    (void)VFD_APPEND(self->job, &self->gaps, (vfd_gap){sector, at, end - at});
                }
            }
        }
    }
}

static void collect_loads(packer *self)
{
    self->loads.count = self->leaders.count = 0;
    for (size_t i = 0; i < self->task->pieces.count; i++) {
        vfd_piece *piece = self->task->pieces.items[i];
        if (piece->leader == piece && !is_fixed(piece)) {
            (void)(VFD_APPEND(self->job, &self->leaders, piece) &&
                   VFD_APPEND(self->job, &self->loads,
                              (vfd_load){piece->extent, piece->pin.sector, 0}));
        }
    }
}

/* What writing the sectors of this set costs beyond those that change anyway. */
static size_t cost_of(const packer *self, uint32_t sector_set)
{
    size_t cost = 0;
    for (size_t i = 0; self->task->old && i < VFD_SECTOR_LIMIT; i++) {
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
    size_t count = 0;
    for (uint32_t set = self->task->old ? 0 : all; set <= all; set++) {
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
        if (!vfd_share(job, self->task->place, &self->task->pieces, rules[rule])) {
            return false;
        }
        collect_loads(self);
        find_gaps(self, sets[i / VFD_COUNT(rules)]);
        const bool last_chance = i + 1 == count * VFD_COUNT(rules);
        if (vfd_fit(job, self->gaps.items, self->gaps.count, self->loads.items, self->loads.count,
                    last_chance ? 1 : 4 * count)) {
            return true;
        }
    }
    return false;
}

/* Lays the groups end to end in the manifest's order, but the one that ends in most FFh last. */
static size_t lay_out(const vfd_pieces *pieces, size_t start)
{
    vfd_piece *last = NULL;
    size_t most = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const vfd_piece *piece = pieces->items[i];
        const size_t erased =
            piece->bytes.size - written_part(piece->bytes.data, piece->bytes.size).size;
        if (erased > most && piece->offset + piece->bytes.size == piece->leader->extent) {
            most = erased;
            last = piece->leader;
        }
    }
    for (size_t i = 0; i <= pieces->count; i++) {
        vfd_piece *piece = i < pieces->count ? pieces->items[i] : last;
        if (piece && piece->leader == piece && (piece == last) == (i == pieces->count)) {
            piece->address = (int32_t)start;
            start += piece->extent;
        }
    }
    for (size_t i = 0; i < pieces->count; i++) {
        pieces->items[i]->address =
            pieces->items[i]->leader->address + (int32_t)pieces->items[i]->offset;
    }
    return start;
}

/* Neighbours in a gap can often share more than the groups that were fitted. */
static void fill_gap(packer *self, const vfd_gap *gap, const vfd_pieces *members)
{
    vfd_piece *copies = vfd_alloc(self->job, members->count, sizeof *copies);
    vfd_pieces regrouped = {0};
    for (size_t i = 0; copies && i < members->count; i++) {
        copies[i] = *members->items[i];
        (void)VFD_APPEND(self->job, &regrouped, &copies[i]);
    }
    const size_t end = lay_out(members, gap->address);
    const bool better = regrouped.count == members->count &&
                        vfd_share(self->job, self->task->place, &regrouped,
                                  (vfd_sharing){SIZE_MAX, SIZE_MAX, true}) &&
                        lay_out(&regrouped, gap->address) < end;
    for (size_t i = 0; i < members->count; i++) {
        put(self, members->items[i], gap->sector,
            (size_t)(better ? &copies[i] : members->items[i])->address);
    }
    vfd_release(self->job, regrouped.items);
    vfd_release(self->job, copies);
}

static void place_loads(packer *self)
{
    const vfd_pieces *pieces = &self->task->pieces;
    vfd_pieces *members = vfd_alloc(self->job, self->gaps.count, sizeof *members);
    /* Until it is laid out, a leader's address is the number of its gap. */
    for (size_t i = 0; i < self->loads.count; i++) {
        self->leaders.items[i]->address = (int32_t)self->loads.items[i].gap;
    }
    for (size_t i = 0; members && i < pieces->count; i++) {
        vfd_piece *piece = pieces->items[i];
        const vfd_piece *leader = piece->leader;
        if (is_fixed(leader)) {
            put(self, piece, leader->sector, (size_t)leader->address + piece->offset);
        } else {
            (void)VFD_APPEND(self->job, &members[leader->address], piece);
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
    return a->size != b->size ? (a->size > b->size ? -1 : 1) : strcmp(a->name, b->name);
}

static const char *largest_assets(vfd_job *job, const vfd_pieces *pieces)
{
    VFD_LIST(asset_size) assets = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        const vfd_piece *piece = pieces->items[i];
        if (assets.count > 0 && assets.items[assets.count - 1].name == piece->asset) {
            assets.items[assets.count - 1].size += piece->bytes.size;
        } else {
            (void)VFD_APPEND(job, &assets, (asset_size){piece->asset, piece->bytes.size});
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
    vfd_share(job, task->place, &task->pieces, rules[0]);
    collect_loads(self);
    for (size_t i = 0; i < self->gaps.count; i++) {
        needed -= self->gaps.items[i].size;
    }
    for (size_t i = 0; i < self->loads.count; i++) {
        needed += self->loads.items[i].size;
    }
    const char *cause =
        needed > capacity
            ? vfd_format(job, "%s more than", vfd_count_text(job, needed - capacity))
            : "but with none crossing a sector or leaving its pin, no way was found to fit them in";
    return vfd_error(job, task->place,
                     "the assets need %s bytes, %s the %s of %d sector%s\n"
                     "Shrink or drop some%s. The largest are %s.",
                     vfd_count_text(job, needed), cause, vfd_count_text(job, capacity),
                     task->sectors, vfd_plural((size_t)task->sectors),
                     task->old ? ", or build without --keep-layout" : "",
                     largest_assets(job, &task->pieces));
}

static bool pack_for_host(vfd_job *job, const vfd_packing_task *task, vfd_contents *contents)
{
    if (!vfd_share(job, task->place, &task->pieces, (vfd_sharing){SIZE_MAX, SIZE_MAX, true})) {
        return false;
    }
    const size_t size = lay_out(&task->pieces, 0);
    uint8_t *bytes = vfd_alloc(job, size, 1);
    for (size_t i = 0; bytes && i < task->pieces.count; i++) {
        const vfd_piece *piece = task->pieces.items[i];
        memcpy(bytes + piece->address, piece->bytes.data, piece->bytes.size);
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
    if (job->errors != errors || !fix_all(&self)) {
        return false;
    }
    if (!find_fit(&self)) {
        return job->errors == errors && report_no_fit(&self);
    }
    place_loads(&self);
    for (int32_t i = 0; i < VFD_SECTOR_LIMIT; i++) {
        /* A sector that need not change keeps even the bytes of assets that are gone. */
        const bool untouched = task->old && i < task->sectors && !(self.changed >> i & 1);
        contents->sectors[i] =
            untouched ? task->old->sectors[i] : written_part(self.sectors[i], VFD_SECTOR_SIZE);
    }
    return job->errors == errors;
}
