/* The trees that hang from a graph, whichever way their arcs point. A path within a tree is unique,
 * so its flows follow from how many nodes can reach it and be reached, and its root can then stand
 * for all of it. */
#ifndef FA_HANGING_TREES_H
#define FA_HANGING_TREES_H

#include "graph/graph.h"

/* The arrays are per node. */
typedef struct {
    int32_t *degrees; /* its neighbours that stay; 0 if it goes */
    uint8_t *has_tree;
    /* The mass of the other nodes of its subtree that have a path to it, and from it. */
    double *sources, *targets;
} fa_hanging_trees;

/* Adds to `sums`, unless its `nodes` is NULL, the flows within the trees and through their roots.
 * O(n + m), and in a directed graph fa_source_totals from the roots. */
fa_hanging_trees fa_peel_trees(fa_pool *pool, const fa_graph *graph, const double *mass,
                               fa_betweenness_sums sums);

#endif
