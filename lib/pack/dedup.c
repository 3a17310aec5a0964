/*
 * All chunks go into one Aho-Corasick trie. A node's `fail` is its longest proper suffix that
 * starts some chunk, which shows both what lies inside what and which ends overlap. Overlaps are
 * then joined greedily, longest first, as in Ukkonen's approximate shortest common superstring.
 */
#include "pack/dedup.h"

#include <stdlib.h>
#include <string.h>

enum {
    NODE_LIMIT = 4 * 1024 * 1024,
    /* Less saves nothing worth having, and stands in the way of changing one of the two later. */
    SHORTEST_OVERLAP = 4,
    LONG_OVERLAP = 256,
    PARTNER_TRIES = 8,
};

typedef struct {
    uint32_t parent, fail, depth;
    uint32_t first, end; /* the sorted entries that start with this node's bytes */
    uint8_t byte;
} node;

/* Index 0 of the entries is unused, so that 0 means none. */
typedef struct {
    vfd_chunk *chunk;
    bool pinned;
    uint32_t node;         /* where its bytes end; later, its best suffix still untried */
    uint32_t host;         /* the entry that it lies inside */
    size_t offset;         /* in its host, or from the entry before it in its chain */
    uint32_t next;         /* the entry that overlaps its end */
    uint32_t other_end;    /* of its chain; right only at the two ends */
    size_t chain_size;     /* right only in a chain's first entry */
    uint32_t unclaimed;    /* leads to the next entry that can still follow another */
    uint32_t next_waiting; /* at the same length of overlap */
} entry;

typedef struct {
    vfd_job *job;
    entry *entries;
    uint32_t count; /* with the unused one */
    node *nodes;
    uint32_t node_count, deepest;
    uint32_t *branches; /* a hash table of the nodes that do not follow their parent */
    uint32_t branch_mask;
} trie;

static size_t size_of(const entry *item)
{
    return item->chunk->bytes.size;
}

static size_t common_start(const entry *a, const entry *b)
{
    const size_t limit = VFD_MIN(size_of(a), size_of(b));
    size_t length = 0;
    while (length < limit && a->chunk->bytes.data[length] == b->chunk->bytes.data[length]) {
        length++;
    }
    return length;
}

/* Of equal chunks, pinned ones come first, and then the manifest's order holds. */
static int by_bytes(const void *first, const void *second)
{
    const entry *a = first;
    const entry *b = second;
    const int order =
        memcmp(a->chunk->bytes.data, b->chunk->bytes.data, VFD_MIN(size_of(a), size_of(b)));
    if (order != 0) {
        return order;
    }
    if (size_of(a) != size_of(b)) {
        return size_of(a) < size_of(b) ? -1 : 1;
    }
    if (a->pinned != b->pinned) {
        return b->pinned - a->pinned;
    }
    return (a->chunk > b->chunk) - (a->chunk < b->chunk);
}

static uint32_t *branch_slot(const trie *self, uint32_t parent, uint8_t byte)
{
    uint32_t slot = (parent * 257 + byte) * 2654435761U >> 7;
    for (;; slot++) {
        uint32_t *held = &self->branches[slot & self->branch_mask];
        if (!*held || (self->nodes[*held].parent == parent && self->nodes[*held].byte == byte)) {
            return held;
        }
    }
}

static uint32_t child(const trie *self, uint32_t parent, uint8_t byte)
{
    const uint32_t next = parent + 1;
    if (next < self->node_count && self->nodes[next].parent == parent &&
        self->nodes[next].byte == byte) {
        return next;
    }
    return *branch_slot(self, parent, byte);
}

static void insert(trie *self, uint32_t index)
{
    entry *item = &self->entries[index];
    uint32_t at = 0;
    for (uint32_t depth = 1; depth <= size_of(item); depth++) {
        const uint8_t byte = item->chunk->bytes.data[depth - 1];
        uint32_t next = child(self, at, byte);
        if (!next) {
            next = self->node_count++;
            self->nodes[next] = (node){.parent = at, .depth = depth, .first = index, .byte = byte};
            if (next != at + 1) {
                *branch_slot(self, at, byte) = next;
            }
        }
        at = next;
        self->nodes[at].end = index + 1;
    }
    item->node = at;
    self->deepest = VFD_MAX(self->deepest, self->nodes[at].depth);
}

/* A node's link needs those of all shallower nodes, so they are visited by depth. */
static bool link_suffixes(trie *self)
{
    uint32_t *starts = vfd_alloc(self->job, self->deepest + 2, sizeof *starts);
    uint32_t *order = vfd_alloc(self->job, self->node_count, sizeof *order);
    if (!starts || !order) {
        return false;
    }
    for (uint32_t i = 0; i < self->node_count; i++) {
        starts[self->nodes[i].depth + 1]++;
    }
    for (uint32_t depth = 1; depth <= self->deepest; depth++) {
        starts[depth] += starts[depth - 1];
    }
    for (uint32_t i = 0; i < self->node_count; i++) {
        order[starts[self->nodes[i].depth]++] = i;
    }
    for (uint32_t i = 1; i < self->node_count; i++) {
        node *current = &self->nodes[order[i]];
        for (uint32_t at = current->parent; at != 0 && !current->fail;) {
            at = self->nodes[at].fail;
            current->fail = child(self, at, current->byte);
        }
    }
    vfd_release(self->job, starts);
    vfd_release(self->job, order);
    return true;
}

static bool build(trie *self, vfd_location location)
{
    qsort(self->entries + 1, self->count - 1, sizeof *self->entries, by_bytes);
    size_t nodes = 1;
    for (uint32_t i = 1; i < self->count; i++) {
        nodes += size_of(&self->entries[i]) -
                 (i > 1 ? common_start(&self->entries[i - 1], &self->entries[i]) : 0);
    }
    if (nodes > NODE_LIMIT) {
        return vfd_error(
            self->job, location,
            "the bitmaps and glyphs take over 4 MiB, which is the limit for a product\n"
            "Use fewer or smaller ones.");
    }
    for (self->branch_mask = 1; self->branch_mask < 4 * self->count;) {
        self->branch_mask = self->branch_mask * 2 + 1;
    }
    self->nodes = vfd_alloc(self->job, nodes, sizeof *self->nodes);
    self->branches = vfd_alloc(self->job, self->branch_mask + 1, sizeof *self->branches);
    if (!self->nodes || !self->branches) {
        return false;
    }
    self->node_count = 1;
    for (uint32_t i = 1; i < self->count; i++) {
        insert(self, i);
    }
    return link_suffixes(self);
}

/* Offers the entry that ends at node `inner`, if one does, a place inside `host`. */
static void offer_host(trie *self, uint32_t inner, uint32_t host, size_t offset)
{
    entry *inner_entry = &self->entries[self->nodes[inner].first];
    if (inner != 0 && inner_entry->node == inner && !inner_entry->pinned && !inner_entry->host) {
        inner_entry->host = host;
        inner_entry->offset = offset;
    }
}

static void find_hosts(trie *self)
{
    for (uint32_t i = 1; i < self->node_count; i++) {
        const node *outer = &self->nodes[i];
        offer_host(self, outer->parent, outer->first, 0);
        offer_host(self, outer->fail, outer->first, outer->depth - self->nodes[outer->fail].depth);
    }
    for (uint32_t i = 1; i < self->count; i++) {
        entry *item = &self->entries[i];
        const uint32_t original = self->nodes[item->node].first;
        if (original != i && !item->pinned) {
            item->host = original;
        }
    }
}

static uint32_t first_unclaimed(trie *self, uint32_t from)
{
    entry *entries = self->entries;
    while (entries[from].unclaimed != from) {
        entries[from].unclaimed = entries[entries[from].unclaimed].unclaimed;
        from = entries[from].unclaimed;
    }
    return from;
}

/* Lets a chain that starts with the entry's present suffix follow it, if the rule allows one. */
static bool join(trie *self, uint32_t index, vfd_dedup_limits rule)
{
    entry *entries = self->entries;
    const node *suffix = &self->nodes[entries[index].node];
    const uint32_t head = entries[index].other_end;
    const size_t limit = suffix->depth >= LONG_OVERLAP ? rule.limit : rule.small_limit;
    uint32_t partner = first_unclaimed(self, suffix->first);
    for (int32_t tries = 0; partner < suffix->end && tries < PARTNER_TRIES; tries++) {
        const size_t size = entries[head].chain_size + entries[partner].chain_size - suffix->depth;
        if (partner != head && size <= limit) {
            const uint32_t tail = entries[partner].other_end;
            entries[index].next = partner;
            entries[partner].offset = size_of(&entries[index]) - suffix->depth;
            entries[partner].unclaimed = partner + 1;
            entries[head].chain_size = size;
            entries[head].other_end = tail;
            entries[tail].other_end = head;
            return true;
        }
        partner = first_unclaimed(self, partner + 1);
    }
    return false;
}

static void wait_at_next_suffix(trie *self, uint32_t *waiting, uint32_t index)
{
    entry *item = &self->entries[index];
    item->node = self->nodes[item->node].fail;
    item->next_waiting = waiting[self->nodes[item->node].depth];
    waiting[self->nodes[item->node].depth] = index;
}

static bool make_chains(trie *self, vfd_dedup_limits rule)
{
    uint32_t *waiting = vfd_alloc(self->job, self->deepest + 1, sizeof *waiting);
    self->entries[self->count].unclaimed = self->count;
    for (uint32_t i = self->count - 1; waiting && i > 0; i--) {
        entry *item = &self->entries[i];
        const bool free = !item->host && !item->pinned;
        item->other_end = i;
        item->chain_size = size_of(item);
        item->unclaimed = free ? i : i + 1;
        if (free) {
            wait_at_next_suffix(self, waiting, i);
        }
    }
    for (uint32_t depth = self->deepest; waiting && depth >= SHORTEST_OVERLAP; depth--) {
        for (uint32_t i = waiting[depth], next = 0; i != 0; i = next) {
            next = self->entries[i].next_waiting;
            if (!join(self, i, rule)) {
                wait_at_next_suffix(self, waiting, i);
            }
        }
    }
    vfd_release(self->job, waiting);
    return waiting != NULL;
}

static void set_groups(trie *self)
{
    entry *entries = self->entries;
    for (uint32_t i = 1; i < self->count; i++) {
        if (entries[i].unclaimed != i) {
            continue;
        }
        entries[i].chunk->extent = entries[i].chain_size;
        for (uint32_t at = i; entries[at].next; at = entries[at].next) {
            const entry *follower = &entries[entries[at].next];
            follower->chunk->leader = entries[i].chunk;
            follower->chunk->offset = entries[at].chunk->offset + follower->offset;
        }
    }
    for (uint32_t i = 1; i < self->count; i++) {
        while (entries[i].host && entries[entries[i].host].host) {
            entries[i].offset += entries[entries[i].host].offset;
            entries[i].host = entries[entries[i].host].host;
        }
        if (entries[i].host) {
            entries[i].chunk->leader = entries[entries[i].host].chunk->leader;
            entries[i].chunk->offset = entries[entries[i].host].chunk->offset + entries[i].offset;
        }
    }
}

bool vfd_dedup(vfd_job *job, vfd_location location, const vfd_chunks *chunks, vfd_dedup_limits rule)
{
    trie self = {job, vfd_alloc(job, chunks->count + 2, sizeof(entry)), .count = 1};
    for (size_t i = 0; self.entries && i < chunks->count; i++) {
        vfd_chunk *chunk = chunks->items[i];
        chunk->leader = chunk;
        chunk->offset = 0;
        chunk->extent = chunk->bytes.size;
        if (chunk->pin.share) {
            self.entries[self.count++] =
                (entry){chunk, .pinned = chunk->pin.sector != VFD_ANY_SECTOR && !rule.ignore_pins};
        }
    }
    bool ok = self.entries && build(&self, location);
    if (ok) {
        find_hosts(&self);
        ok = make_chains(&self, rule);
    }
    if (ok) {
        set_groups(&self);
    }
    vfd_release(job, self.nodes);
    vfd_release(job, self.branches);
    vfd_release(job, self.entries);
    return ok;
}
