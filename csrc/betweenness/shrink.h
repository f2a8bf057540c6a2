/* Shrinks a graph for the betweenness of all pairs in hops (Sariyuce, Saule, Kaya and
 * Catalyurek, "Shattering and compressing networks for betweenness centrality", 2013).
 *
 * Hanging trees go. Twins without trees are alike in every way, so in an undirected graph one
 * stands for all, and they share equally. With masses that holds for the nodes, but not their arcs.
 */
#ifndef FA_SHRINK_H
#define FA_SHRINK_H

#include "betweenness/trees.h"

/* The arrays are per node of the whole graph. */
typedef struct {
    fa_graph graph;
    int32_t *number; /* of the node that stands for it and its twins; -1 if it is in a tree */
    fa_hanging_trees trees;
    int32_t *twins; /* for each node of `graph`: how many it stands for, with itself */
} fa_shrunk;

/* Adds to `sums`, unless its `nodes` is NULL, the flows that the result no longer shows. O(n + m),
 * and fa_peel_trees. */
fa_shrunk fa_shrink(fa_pool *pool, const fa_graph *graph, const double *mass, bool with_twins,
                    fa_betweenness_sums sums);

#endif
