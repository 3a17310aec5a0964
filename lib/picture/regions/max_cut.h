/* Puts the nodes of a graph on two sides, so that the edges between them weigh the most. */
#ifndef VFD_PICTURE_REGIONS_MAX_CUT_H
#define VFD_PICTURE_REGIONS_MAX_CUT_H

#include "base/job.h"

typedef struct {
    int32_t a, b;
    int64_t weight; /* if it is negative, the nodes had better be on one side */
} vfd_cut_edge;

/*
 * Sets `sides`, with node 0 on the side false. It sorts the edges. The best cut is NP-hard to find,
 * so this is a heuristic.
 */
bool vfd_max_cut(vfd_job *job, int32_t nodes, vfd_cut_edge *edges, size_t count, bool *sides);

#endif
