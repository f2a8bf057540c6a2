/* Finds the nodes of an undirected graph whose bitsets no other row needs to read.
 *
 * If w and all its neighbours are u or neighbours of u, then u dominates w: from level 1 on, w's
 * bitset lies within u's, and whoever reads w reads u too. Only w's neighbour of highest degree is
 * tried as u.
 */
#ifndef FA_DOMINATED_H
#define FA_DOMINATED_H

#include "graph/graph.h"

/* The share of the arcs that leave a dominated node of at least this degree, from a sample. */
double fa_sample_dominated(const fa_graph *graph, int32_t least_degree);

/* A flag per node. Each flagged node is dominated by one that is not. O(n + m). */
uint8_t *fa_find_dominated(fa_pool *pool, const fa_graph *graph, int32_t *count);

#endif
