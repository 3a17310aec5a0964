#include "pack/bin_packing.h"

#include <stdlib.h>
#include <string.h>

#include "module/module.h"

enum { SEARCH_STEPS = 40000000, FILL_STEPS = 100000000, WORD_BITS = 64 };
enum { SUM_WORDS = VFD_SECTOR_SIZE / WORD_BITS + 1 };

static const size_t unplaced = SIZE_MAX;

typedef struct {
    const vfd_bin *gaps;
    size_t gap_count;
    size_t *room;         /* what is left of each gap */
    vfd_bin_item **items; /* pinned ones first, then the largest first */
    size_t count;
    size_t total, smallest;
} packer;

static int by_pin_and_size(const void *first, const void *second)
{
    const vfd_bin_item *a = *(vfd_bin_item *const *)first;
    const vfd_bin_item *b = *(vfd_bin_item *const *)second;
    if ((a->sector != 0) != (b->sector != 0)) {
        return a->sector ? -1 : 1;
    }
    if (a->size != b->size) {
        return a->size > b->size ? -1 : 1;
    }
    return (a > b) - (a < b);
}

static void start_over(packer *self)
{
    for (size_t i = 0; i < self->gap_count; i++) {
        self->room[i] = self->gaps[i].size;
    }
    for (size_t i = 0; i < self->count; i++) {
        self->items[i]->gap = unplaced;
    }
}

static size_t usable_room(const packer *self)
{
    size_t room = 0;
    for (size_t i = 0; i < self->gap_count; i++) {
        if (self->room[i] >= self->smallest) {
            room += self->room[i];
        }
    }
    return room;
}

static bool takes(const packer *self, size_t gap, const vfd_bin_item *item)
{
    return self->room[gap] >= item->size &&
           (!item->sector || item->sector == self->gaps[gap].sector);
}

/* The next gap to try after `tried`. One with as much room as the last would fail the same way. */
static size_t next_gap(const packer *self, const vfd_bin_item *item, size_t tried)
{
    size_t gap = tried == unplaced ? 0 : tried + 1;
    while (gap < self->gap_count && (!takes(self, gap, item) ||
                                     (tried != unplaced && self->room[gap] == self->room[tried]))) {
        gap++;
    }
    return gap < self->gap_count ? gap : unplaced;
}

/* Depth first. Its first descent is first-fit decreasing, which is free of the bound. */
static bool search(packer *self, size_t steps)
{
    size_t left = self->total;
    size_t depth = 0;
    bool backtracked = false;
    start_over(self);
    while (depth < self->count && steps > self->gap_count) {
        vfd_bin_item *item = self->items[depth];
        if (item->gap != unplaced) {
            self->room[item->gap] += item->size;
            left += item->size;
        }
        if (backtracked && usable_room(self) < left) {
            item->gap = unplaced;
        } else {
            item->gap = next_gap(self, item, item->gap);
        }
        if (item->gap != unplaced) {
            self->room[item->gap] -= item->size;
            left -= item->size;
            depth++;
        } else if (depth-- == 0) {
            return false;
        } else {
            backtracked = true;
        }
        if (backtracked) {
            steps -= self->gap_count;
        }
    }
    return depth == self->count;
}

/* Adds one item to the set of sums, and notes in `reached_by` which sums are new. */
static void add_to_sums(uint64_t *sums, size_t words, size_t size, uint32_t index,
                        uint32_t *reached_by)
{
    const size_t skip = size / WORD_BITS;
    const size_t shift = size % WORD_BITS;
    for (size_t word = words; word-- > skip;) {
        const uint64_t carried =
            shift && word > skip ? sums[word - skip - 1] >> (WORD_BITS - shift) : 0;
        uint64_t fresh = (sums[word - skip] << shift | carried) & ~sums[word];
        sums[word] |= fresh;
        for (; fresh; fresh &= fresh - 1) {
            reached_by[word * WORD_BITS + (size_t)__builtin_ctzll(fresh)] = index;
        }
    }
}

static bool has_sum(const uint64_t *sums, size_t sum)
{
    return sums[sum / WORD_BITS] >> (sum % WORD_BITS) & 1;
}

/* Fills one gap as full as any set of the items that are left can. Gives the steps taken. */
static size_t fill_gap(packer *self, size_t gap, uint32_t *reached_by)
{
    uint64_t sums[SUM_WORDS] = {1};
    size_t sum = self->room[gap];
    const size_t words = sum / WORD_BITS + 1;
    size_t steps = self->count + sum;
    for (size_t i = 0; i < self->count && !has_sum(sums, sum); i++) {
        if (self->items[i]->gap == unplaced && takes(self, gap, self->items[i])) {
            add_to_sums(sums, words, self->items[i]->size, (uint32_t)i, reached_by);
            steps += words;
        }
    }
    while (!has_sum(sums, sum)) {
        sum--;
    }
    for (; sum > 0; sum -= self->items[reached_by[sum]]->size) {
        self->items[reached_by[sum]]->gap = gap;
    }
    return steps;
}

/* For many items and little slack: fills gap after gap, with the items in ever new orders. */
static bool fill(packer *self, uint32_t *reached_by, size_t limit)
{
    uint64_t seed = 1;
    for (size_t steps = 0; steps < limit;) {
        start_over(self);
        for (size_t i = 0; i < self->count; i++) {
            vfd_bin_item *item = self->items[i];
            if (item->sector) {
                item->gap = next_gap(self, item, unplaced);
            } else {
                item->gap = unplaced;
            }
            if (item->gap != unplaced) {
                self->room[item->gap] -= item->size;
            }
        }
        for (size_t gap = 0; gap < self->gap_count && steps < limit; gap++) {
            steps += fill_gap(self, gap, reached_by);
        }
        bool complete = true;
        for (size_t i = 0; i < self->count; i++) {
            vfd_bin_item *item = self->items[i];
            complete = complete && item->gap != unplaced;
            seed = seed * 6364136223846793005U + 1442695040888963407U;
            const size_t other = (size_t)(seed >> 33) % (i + 1);
            self->items[i] = self->items[other];
            self->items[other] = item;
        }
        if (complete) {
            return true;
        }
    }
    return false;
}

bool vfd_bin_pack(vfd_job *job, const vfd_bin *gaps, size_t gap_count, vfd_bin_item *items,
                  size_t item_count, size_t effort)
{
    packer self = {gaps,
                   gap_count,
                   vfd_alloc(job, gap_count, sizeof(size_t)),
                   vfd_alloc(job, item_count, sizeof(vfd_bin_item *)),
                   item_count,
                   0,
                   SIZE_MAX};
    uint32_t *reached_by = vfd_alloc(job, SUM_WORDS, WORD_BITS * sizeof *reached_by);
    if (!self.room || !self.items || !reached_by) {
        return false;
    }
    for (size_t i = 0; i < item_count; i++) {
        self.items[i] = &items[i];
        self.total += items[i].size;
        self.smallest = VFD_MIN(self.smallest, items[i].size);
    }
    qsort(self.items, item_count, sizeof(vfd_bin_item *), by_pin_and_size);
    start_over(&self);
    const bool fits =
        usable_room(&self) >= self.total &&
        (search(&self, SEARCH_STEPS / effort) || fill(&self, reached_by, FILL_STEPS / effort));
    vfd_release(job, reached_by);
    vfd_release(job, self.items);
    vfd_release(job, self.room);
    return fits;
}
