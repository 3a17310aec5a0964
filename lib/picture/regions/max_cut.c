/*
 * Greedy edge contraction: from the heaviest edge down, the two clusters that it joins are merged,
 * in whichever relative position cuts the most weight between them. Then single nodes change sides
 * while that helps. The same is tried from the start where only node 0 is on its side.
 */
#include "picture/regions/max_cut.h"

#include <stdlib.h>
#include <string.h>

enum { NONE = -1, MAX_SWEEPS = 16 };

typedef struct {
    int32_t first_end; /* of its edges; an end is twice the edge's index, plus 1 for its b */
    int32_t cluster;   /* the node that stands for its cluster */
    int32_t next;      /* in its cluster */
    int32_t ends;      /* in its cluster, if it stands for one */
} node;

typedef struct {
    int32_t count;
    node *nodes;
    const vfd_cut_edge *edges;
    int32_t *next_ends;
    bool *sides;
} graph;

static int heaviest_first(const void *left, const void *right)
{
    const vfd_cut_edge *a = left;
    const vfd_cut_edge *b = right;
    if (llabs(a->weight) != llabs(b->weight)) {
        return llabs(a->weight) > llabs(b->weight) ? -1 : 1;
    }
    /* A total order gives the same result with every C library. */
    return a->a != b->a ? a->a - b->a : a->b - b->b;
}

/* What the cut gains if a node changes sides: on its edges into `cluster`, or with NONE on all. */
static int64_t gain_of(const graph *self, int32_t index, int32_t cluster)
{
    int64_t gain = 0;
    for (int32_t end = self->nodes[index].first_end; end != NONE; end = self->next_ends[end]) {
        const vfd_cut_edge *edge = &self->edges[end / 2];
        const int32_t other = edge->a + edge->b - index;
        if (cluster == NONE || self->nodes[other].cluster == cluster) {
            gain += self->sides[index] == self->sides[other] ? edge->weight : -edge->weight;
        }
    }
    return gain;
}

static void merge(const graph *self, int32_t small, int32_t large)
{
    node *nodes = self->nodes;
    int64_t gain = 0;
    for (int32_t i = small; i != NONE; i = nodes[i].next) {
        gain += gain_of(self, i, large);
    }
    int32_t last = small;
    for (int32_t i = small; i != NONE; i = nodes[i].next) {
        self->sides[i] ^= gain > 0;
        nodes[i].cluster = large;
        last = i;
    }
    nodes[last].next = nodes[large].next;
    nodes[large].next = small;
    nodes[large].ends += nodes[small].ends;
}

static void contract(const graph *self, size_t edge_count)
{
    for (size_t i = 0; i < edge_count; i++) {
        const int32_t a = self->nodes[self->edges[i].a].cluster;
        const int32_t b = self->nodes[self->edges[i].b].cluster;
        if (a != b && self->nodes[a].ends < self->nodes[b].ends) {
            merge(self, a, b);
        } else if (a != b) {
            merge(self, b, a);
        }
    }
    for (int32_t i = self->count - 1; i >= 0; i--) {
        self->sides[i] ^= self->sides[0];
    }
}

/* Returns the weight of the cut. */
static int64_t improve(const graph *self, size_t edge_count)
{
    bool changed = true;
    for (int32_t sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
        changed = false;
        for (int32_t i = 1; i < self->count; i++) {
            if (gain_of(self, i, NONE) > 0) {
                self->sides[i] = !self->sides[i];
                changed = true;
            }
        }
    }
    int64_t weight = 0;
    for (const vfd_cut_edge *edge = self->edges; edge < self->edges + edge_count; edge++) {
        if (self->sides[edge->a] != self->sides[edge->b]) {
            weight += edge->weight;
        }
    }
    return weight;
}

static void link_edges(const graph *self, size_t edge_count)
{
    for (int32_t i = 0; i < self->count; i++) {
        self->nodes[i] = (node){NONE, i, NONE, 0};
    }
    for (int32_t end = 0; end < (int32_t)edge_count * 2; end++) {
        const vfd_cut_edge *edge = &self->edges[end / 2];
        node *at = &self->nodes[end % 2 ? edge->b : edge->a];
        self->next_ends[end] = at->first_end;
        at->first_end = end;
        at->ends++;
    }
}

bool vfd_max_cut(vfd_job *job, int32_t nodes, vfd_cut_edge *edges, size_t count, bool *sides)
{
    graph self = {nodes, vfd_alloc(job, (size_t)nodes, sizeof(node)), edges,
                  vfd_alloc(job, count * 2, sizeof(int32_t)),
                  vfd_alloc(job, (size_t)nodes, sizeof(bool))};
    const bool ok = self.nodes && self.next_ends && self.sides;
    if (ok) {
        qsort(edges, count, sizeof *edges, heaviest_first);
        link_edges(&self, count);
        contract(&self, count);
        const int64_t contracted = improve(&self, count);
        memcpy(sides, self.sides, (size_t)nodes * sizeof *sides);
        for (int32_t i = 0; i < nodes; i++) {
            self.sides[i] = i != 0;
        }
        if (improve(&self, count) >= contracted) {
            memcpy(sides, self.sides, (size_t)nodes * sizeof *sides);
        }
    }
    vfd_release(job, self.nodes);
    vfd_release(job, self.next_ends);
    vfd_release(job, self.sides);
    return ok;
}
