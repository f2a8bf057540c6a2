/* Where an undirected graph falls apart without a node (Hopcroft and Tarjan 1973). */
#ifndef FA_CUTS_H
#define FA_CUTS_H

#include "graph/graph.h"

/* A depth-first forest. The subtree of v is order[entered[v]] up to order[left[v]]. */
typedef struct {
    int32_t *order, *entered, *left;
    int32_t *parent; /* a root is its own */
    /* The biconnected component of a node's edge to its parent, named by the first node that the
     * search entered through it. Without its parent, such a node's subtree is cut off. */
    int32_t *top;
} fa_cuts;

/* O(n + m). */
fa_cuts fa_find_cuts(fa_pool *pool, const fa_graph *graph);

#endif
