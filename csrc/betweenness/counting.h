/* What the engines of betweenness share.
 *
 * All follow Brandes ("A faster algorithm for betweenness centrality", 2001). A forward pass counts
 * the shortest paths from a source to each node v, as paths(v). A backward pass gives each node
 *
 *     share(v) = pairs(source, v) / paths(v) + the sum of share(w) over the next nodes w on such
 * paths.
 *
 * The flow along an arc from v to such a w is paths(v) * share(w), and a node's dependency is the
 * flow that leaves it. The verifier is fastasp/reference/_brandes.py.
 */
#ifndef FA_COUNTING_H
#define FA_COUNTING_H

#include "graph/graph.h"

/* The graph that is searched. After folding a node stands for several, so the source s and the
 * target t make as_source[s] * as_target[t] pairs, and a path to v is one to each of twins[v]
 * nodes. */
typedef struct {
    fa_graph graph;
    const double *as_source, *as_target, *twins;
    int32_t cutoff;
    double max_length;
} fa_counting;

/* What one task has found. Only the touched nodes, and their out-arcs, are not zero. */
typedef struct {
    fa_betweenness_sums sums;
    uint8_t *is_touched;
    int32_t *touched, count;
} fa_credit;

static inline void fa_touch(fa_credit *credit, int32_t v) {
    credit->touched[credit->count] = v;
    credit->count += !credit->is_touched[v];
    credit->is_touched[v] = 1;
}

/* A way to a node ties with the shortest if it is no longer, once multiplied by this. */
#define FA_TIE_FACTOR (1 - 2 * FA_TIE)

/* The lanes give up at this many paths. Below it no share can underflow. */
#define FA_MOST_PATHS 1e250

#endif
