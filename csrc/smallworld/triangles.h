/* The ways to count triangles. triangle_loops.h holds the loop on bitsets. */
#ifndef FA_TRIANGLES_H
#define FA_TRIANGLES_H

#include "graph/graph.h"

/* Each node's bitset holds its neighbours among some of the nodes. For each edge from a node of
 * `nodes` to a later one, this adds the bits that its ends share to `corners`, at both ends. */
typedef void fa_triangle_loop(fa_lists lists, fa_range nodes, const uint64_t *bitsets,
                              int64_t *corners);

/* Defined in tiers/. */
fa_triangle_loop *fa_triangle_loop_for(fa_tier tier, int32_t lanes);

/* fa_clustering of a graph with direction or lengths. */
fa_status fa_weighted_clustering(fa_run *run, const fa_graph *graph, double *clustering);

#endif
