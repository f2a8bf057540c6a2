/* Knockouts of one node at a time, with the sources in the lanes.
 *
 * Without x, the distance from s to t grows only if x *dominates* t: if it lies on all their
 * shortest paths. t is then *lost* in that lane. A node's parents are its neighbours one hop nearer
 * to s, and its siblings are those just as near. The lost nodes are found outward from x, a hop (or
 * *ring*) at a time, by following the arc from each node's first parent. Such a pair grows by just
 * one hop, unless all of t's siblings are lost too and all its parents grow by more. A depth-first
 * search, pruned by the whole graph's distances, measures those few. The pairs that x separates
 * follow from the cut vertices.
 *
 * A lane's levels are kept modulo 4, so that one step serves all levels at once. A pair is counted
 * only where t is the end nearer to x. That leaves out the sources close to x, which lose the most.
 * Leaves are not searched, but counted with their parents.
 *
 * It is for small worlds, since the search deepens a hop at a time. Memory is O(D n + m) for each
 * thread, for a diameter D.
 */
#ifndef FA_SINGLES_H
#define FA_SINGLES_H

#include "graph/cuts.h"
#include "knockout/balls.h"
#include "knockout/batch.h"

/* The two lowest bits of each lane's level. */
typedef struct {
    fa_source_bits low, high;
} fa_low_levels;

/* One thread's state, for a block of sources. */
typedef struct {
    fa_run *run;
    fa_graph graph;        /* without its leaves */
    const int32_t *leaves; /* per node: how many it had */
    const int32_t *sources;
    fa_cuts cuts;
    fa_balls balls;
    /* The lanes are in the order of their sources. first_lanes[i] has the first i of them. */
    fa_source_bits first_lanes[FA_BALL_LANES + 1];
    /* Weights for counting pairs. planes[0] has every lane, for the sources themselves. Each later
     * plane has one binary digit of the number of leaves of each lane's source. */
    fa_source_bits planes[32];
    int plane_count;

    /* These are per node. A bitset holds the lanes in which its comment is true of the node. */
    uint16_t *earlier; /* how many of the sources come before it */
    fa_low_levels *level_of;
    fa_source_bits *single_parent;
    fa_source_bits *undominated; /* it is known to have no dominator at level 2 or deeper */
    fa_source_bits
        *has_detour; /* it has an undominated sibling with several parents, which is never lost */
    fa_source_bits *below; /* the sources in its subtree of `cuts` */
    /* A node is `doubtful` in the lanes in which it is not `undominated`. Its *first children* are
     * the doubtful nodes whose first parent it is. They are stored at the offset of its neighbour
     * list, up to first_children_end, each with the lanes in which it is a first child. */
    int32_t *first_children;
    fa_source_bits *first_child_lanes;
    uint32_t *first_children_end;

    /* While one node is out, each lost node has a slot. Slot 0 is for the others, and slot 1 for
     * the node itself. `late` has the lanes that grow by two hops or more. */
    int32_t *slot_of, *members, *rings;
    fa_source_bits *lost, *late, *counted;
    int64_t *tried, search; /* the depth-first search has been at a node with tried - search hops */
    double work_ns, limit_ns; /* it gives up if one node takes more */
} fa_singles_block;

typedef struct fa_single_loops {
    /* Given the sources, with `balls` and `earlier`, works out the rest of what is kept per node,
     * and adds the block's histogram.
     */
    void (*survey)(fa_singles_block *block, int64_t *whole);
    /* Adds to counts[d * stride] how the ordered pairs at distance d change without a node, or
     * without one of its leaves. It leaves out the pairs among that node and its leaves. */
    void (*remove)(fa_singles_block *block, int32_t node, bool just_a_leaf, int64_t *counts,
                   size_t stride);
} fa_single_loops;

/* Defined in tiers/. */
const fa_single_loops *fa_single_loops_for(fa_tier tier);

/* What a thread usually touches. */
static inline size_t fa_singles_bytes(const fa_graph *graph, int32_t diameter) {
    return (size_t)graph->n * (size_t)(diameter + 16) * (sizeof(fa_source_bits) + sizeof(int64_t)) +
           (size_t)fa_arcs(graph) * sizeof(fa_source_bits);
}

#endif
