/* Betweenness in hops from a block of sources, with a lane for each.
 *
 * Each visit (visits.h) sums the counts of paths along its links, and on the way back adds its
 * dependencies along them. Whole vectors move, and a visit then keeps only its own lanes. Counts
 * are floats, which are half the size and exact below 2^24, unless a block needs more.
 */
#ifndef FA_PATH_LANES_H
#define FA_PATH_LANES_H

#include "betweenness/visits.h"
#include "simd/simd.h"

typedef struct {
    fa_doubles as_source;
    fa_visits search;
    const struct fa_path_loops *loops;
    int32_t block; /* for fa_as_target */
    bool wide;     /* whether counts are doubles */
    /* These two are per visit. */
    void *paths;       /* a count for each lane, zero outside the visit's own */
    uint8_t *leads_on; /* whether a path to some target goes on from it */
    /* For each visit of a level, the sum of the dependencies of the visits that follow it. Even and
     * odd levels take turns with the two arrays, which are zero between blocks. Only the first
     * `cleared` entries of each have been initialised. */
    fa_doubles *beyond[2];
    int32_t cleared[2];
} fa_path_lanes;

/* The forward pass over a range of visits, and the backward pass over a range within one level. */
typedef struct fa_path_loops {
    double (*count_paths)(fa_path_lanes *lanes, fa_range visits); /* gives the greatest count */
    void (*spread_dependencies)(fa_path_lanes *lanes, fa_range visits, int32_t depth,
                                fa_betweenness_sums sums);
} fa_path_loops;

/* Defined in tiers/. */
const fa_path_loops *fa_path_loops_for(fa_tier tier);

/* The bytes that a thread usually writes to. It allocates more than this. */
static inline size_t fa_path_lanes_bytes(const fa_graph *graph) {
    return (size_t)graph->n * 4 * sizeof(fa_doubles) + (size_t)fa_arcs(graph) * sizeof(int32_t);
}

void fa_path_lanes_init(fa_path_lanes *lanes, fa_pool *pool, const fa_counting *counting,
                        bool with_arcs);

/* Adds to `credit` the betweenness from up to FA_DOUBLE_LANES distinct sources of one block.
 * Returns false, and adds nothing, if there are too many paths, visits or links. */
bool fa_path_lanes_from(fa_path_lanes *lanes, fa_nodes sources, fa_credit *credit);

#endif
