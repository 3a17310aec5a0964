/* The maximum cut, against trying every one. */
#include "picture/regions/max_cut.h"
#include "support/unit.h"

enum { NODES = 10, EDGE_LIMIT = NODES * NODES, GRAPHS = 300 };

typedef struct {
    vfd_cut_edge edges[EDGE_LIMIT];
    size_t count;
} graph;

/* Bit N of `sides` is the side of node N. */
static int64_t weight_of(const graph *self, uint32_t sides)
{
    int64_t weight = 0;
    for (size_t i = 0; i < self->count; i++) {
        if ((sides >> self->edges[i].a ^ sides >> self->edges[i].b) & 1) {
            weight += self->edges[i].weight;
        }
    }
    return weight;
}

static uint32_t solve(vfd_job *job, graph *self)
{
    bool sides[NODES];
    assert_true(vfd_max_cut(job, NODES, self->edges, self->count, sides));
    assert_false(sides[0]);
    uint32_t bits = 0;
    for (uint32_t i = 0; i < NODES; i++) {
        bits |= (uint32_t)sides[i] << i;
    }
    return bits;
}

static bool is_best(const graph *self, uint32_t sides)
{
    const int64_t weight = weight_of(self, sides);
    for (uint32_t other = 0; other < 1U << NODES; other += 2) {
        if (weight_of(self, other) > weight) {
            return false;
        }
    }
    return true;
}

/* Each node has this many tries for an edge to an earlier one. With 1, it is a tree. */
static graph random_graph(uint64_t *seed, int32_t tries)
{
    graph made = {0};
    for (int32_t node = 1; node < NODES; node++) {
        for (int32_t i = 0; i < tries; i++) {
            made.edges[made.count++] = (vfd_cut_edge){(int32_t)unit_random(seed, (uint32_t)node),
                                                      node, (int64_t)unit_random(seed, 1500) - 500};
        }
    }
    return made;
}

TEST(nested_shapes_are_cut_in_the_best_way)
{
    uint64_t seed = 1;
    for (int32_t i = 0; i < GRAPHS; i++) {
        graph tree = random_graph(&seed, 1);
        assert_true(is_best(&tree, solve(job, &tree)));
    }
}

TEST(so_are_most_other_graphs_and_no_single_change_helps)
{
    uint64_t seed = 2;
    int32_t best = 0;
    for (int32_t i = 0; i < GRAPHS; i++) {
        graph made = random_graph(&seed, 3);
        const uint32_t sides = solve(job, &made);
        best += is_best(&made, sides);
        for (uint32_t node = 1; node < NODES; node++) {
            assert_true(weight_of(&made, sides ^ 1U << node) <= weight_of(&made, sides));
        }
    }
    assert_in_range(best, GRAPHS * 4 / 5, GRAPHS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(nested_shapes_are_cut_in_the_best_way),
        UNIT(so_are_most_other_graphs_and_no_single_change_helps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
