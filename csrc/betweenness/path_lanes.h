/* Betweenness in hops from a block of sources, with a lane for each.
 *
 * A node has a *visit* for each level at which some lanes first reach it. A visit looks at the
 * node's arcs once, and keeps a bit for each that is a *link*: one that leads on in some of those
 * lanes. Counts of paths are pushed along the links, and on the way back shares are pulled along
 * them. Whole vectors move, and a visit then keeps only its own lanes.
 *
 * Counts are floats, which are half the size and exact below 2^24, until a block needs more.
 */
#ifndef FA_PATH_LANES_H
#define FA_PATH_LANES_H

#include "betweenness/counting.h"
#include "simd/simd.h"

typedef struct {
    int32_t node;
    uint32_t lanes;
} fa_visit;

/* The visits of one level, or of part of one, and where the first one's links start. */
typedef struct {
    int64_t from, to, links;
} fa_visits;

typedef struct {
    fa_doubles as_source;
    fa_run *run;
    const fa_counting *counting;
    const struct fa_path_loops *loops;
    bool wide; /* whether counts are doubles */
    /* These are per node. The first two hold a count for each lane. */
    void *paths, *arriving; /* the second is zero, except between a push and its level's visits */
    fa_doubles *shares[2];  /* by the parity of the level */
    uint32_t *unseen, *offered;   /* the lanes that have yet to reach it; those that are about to */
    int32_t *offers, offer_count; /* the nodes with such an offer, if they are being listed */
    fa_visit *visits;
    uint32_t *links; /* for each visit in turn, a word for every 32 of its arcs, and at least one */
    fa_visits *levels;
} fa_path_lanes;

typedef struct fa_path_loops {
    /* Takes in the paths that have arrived, and gives the greatest count. */
    double (*arrive)(fa_path_lanes *lanes, fa_visits visits);
    /* These two give the end of the visits' links. With `lists`, new offers are listed. */
    int64_t (*push)(fa_path_lanes *lanes, fa_visits visits, bool lists);
    int64_t (*pull)(fa_path_lanes *lanes, fa_visits visits, int32_t depth,
                    fa_betweenness_sums sums);
} fa_path_loops;

/* Defined in tiers/. */
const fa_path_loops *fa_path_loops_for(fa_tier tier);

/* What is usually touched. Room for a visit in every lane is set aside as well. */
static inline size_t fa_path_lanes_bytes(const fa_graph *graph) {
    return (size_t)graph->n * 4 * sizeof(fa_doubles) + (size_t)fa_arcs(graph);
}

void fa_path_lanes_init(fa_path_lanes *lanes, fa_pool *pool, const fa_counting *counting);

/* From up to FA_DOUBLE_LANES distinct sources. False, with nothing credited, if there are too many
 * paths to count. */
bool fa_path_lanes_from(fa_path_lanes *lanes, fa_nodes sources, fa_credit *credit);

#endif
