/* What the engines of betweenness share.
 *
 * All follow Brandes ("A faster algorithm for betweenness centrality", 2001). A forward pass counts
 * the shortest paths from a source to each node v, as paths(v). A backward pass gives each node
 *
 *     dependency(v) = pairs(source, v) / paths(v) + the sum of dependency(w),
 *
 * over the nodes w that follow v on a shortest path. This is Brandes' dependency for each path to
 * v, with the paths that end there. The flow along an arc from v to such a w is paths(v) *
 * dependency(w), and a node's betweenness is the flow that leaves it. The verifier is
 * fastasp/reference/_brandes.py.
 */
#ifndef FA_COUNTING_H
#define FA_COUNTING_H

#include "graph/graph.h"

/* What decides ties by lengths. */
typedef struct {
    double shortest; /* of the positive arcs */
    /* A path that is longer than the shortest by more than this, and rounding, does not tie. It is
     * at most a quarter of `shortest`, so the positive arcs that tie cannot form a cycle. */
    double widest;
    bool has_zeros; /* some arc has the length 0 */
} fa_ties;

/* The graph that is searched. After folding a node stands for several, so the source s and the
 * target t make as_source[s] * as_target[t] pairs, and a path to v is one to each of twins[v]
 * nodes. */
typedef struct {
    fa_graph graph;
    const double *as_source, *as_target, *twins;
    int32_t cutoff;
    double max_length;
    fa_ties ties;
    const int32_t *block_of; /* per node, if a pair is counted from one end only; else NULL */
    /* Per arc of the out-lists, its place in the in-lists, if flows are kept there; else NULL. */
    const uint32_t *in_places;
} fa_counting;

static inline uint32_t fa_flow_place(const fa_counting *counting, uint32_t arc) {
    return counting->in_places ? counting->in_places[arc] : arc;
}

static inline int32_t fa_block_of(const fa_counting *counting, int32_t source) {
    return counting->block_of ? counting->block_of[source] : 0;
}

/* The weight of v as a target of the sources in `block`. When each pair is counted from one end
 * only, it counts twice from the earlier of its two nodes' blocks, and not from the later. */
static inline double fa_as_target(const fa_counting *counting, int32_t v, int32_t block) {
    const int32_t own = counting->block_of ? counting->block_of[v] : block;
    return counting->as_target[v] * ((own >= block) + (own > block));
}

/* The betweenness that one task has added up. It is zero except at the `touched` nodes and on the
 * arcs in their lists. */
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

/* A path ties with the shortest if its length times this factor is no greater than the shortest. */
#define FA_TIE_FACTOR (1 - 2 * FA_TIE)

/* The most that rounding is taken to have moved a distance, as a share of it. */
#define FA_ROUNDING 1e-13

/* Whether rounding at this distance could be as large as the widest tie. */
static inline bool fa_is_blurred(fa_ties ties, double distance) {
    return distance * FA_ROUNDING > ties.widest;
}

/* The lanes give up at this many paths. Below it no dependency can underflow. */
#define FA_MOST_PATHS 1e250

#endif
