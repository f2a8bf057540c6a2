/* An order of elimination that makes few shortcuts, for a graph of long paths.
 *
 * It is approximate minimum fill on the quotient graph (Amestoy, Davis and Duff 1996; Rothberg and
 * Eisenstat 1998). It ignores lengths and direction, and needs no coordinates. Its last nodes are
 * small separators. A node's place in it is its *rank*.
 */
#ifndef FA_ORDER_H
#define FA_ORDER_H

#include "graph/graph.h"

/* Up to this many nodes, a leaf cell's pairs fit 32 bits, and a total of hops fits a double. */
enum { FA_MOST_RANKS = 1 << 25 };

/* The ranks are a postorder of the tree of elimination. Whatever the lengths, contraction leaves a
 * node with arcs only to its ancestors in that tree. */
typedef struct {
    const int32_t *node_of, *rank_of;
    const int32_t *parent; /* per rank; -1 for a root */
    const int32_t *size;   /* per rank: the nodes in its subtree, with itself */
    double work_ns;        /* what it costs to find this order, and to contract by it */
} fa_elimination_order;

/* Gives an order without arrays if the run stops, or if the work would pass `budget_ns`. The work
 * grows with the cube of the separators, so a small world passes any sensible budget. */
fa_elimination_order fa_order_by_fill(fa_pool *pool, const fa_graph *graph, double budget_ns);

#endif
