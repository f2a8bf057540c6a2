/* Local efficiency in hops for a small graph, such as a brain's, on its matrix of bits. A
 * neighbourhood is then a mask, and need not be cut out. */
#ifndef FA_LOCAL_BITS_H
#define FA_LOCAL_BITS_H

#include "graph/graph.h"

enum { FA_MOST_BIT_NODES = 512 };

typedef struct {
    uint64_t words[FA_MOST_BIT_NODES / 64];
} fa_node_bits;

/* Each node's out-neighbours. NULL if the run has stopped. */
const fa_node_bits *fa_bit_matrix(fa_pool *pool, const fa_graph *graph);

/* The sum of 1 / distance over the pairs of `members`, by paths that stay among them. */
double fa_inverses_among(const fa_node_bits *matrix, int32_t n, fa_nodes members);

#endif
