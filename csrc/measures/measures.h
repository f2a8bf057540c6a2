/* The loops with which the measures read a level of the sweep. loops.h holds them. */
#ifndef FA_MEASURES_H
#define FA_MEASURES_H

#include "search/levels.h"
#include "search/plan.h"

enum { FA_PROFILE_DEPTHS = FA_FOLD_DEPTH + 1 };

/* What to add up, over the changed rows of a range: the bits that each gained in some lanes, times
 * each entry of its profile. Each pointer may be NULL, for no such limit or weight. */
typedef struct {
    const uint64_t *rows; /* a bit per row */
    const fa_lanes *lanes;
    const fa_profile *profiles;
} fa_weighing;

typedef struct {
    /* Adds to `sums`, which has an entry per depth of a profile, and gives the sum without weights.
     */
    int64_t (*weigh)(const fa_sweep *sweep, fa_range rows, fa_weighing what, int64_t *sums);
    /* For each lane, the number of rows that it has just reached. */
    void (*count_lanes)(const fa_sweep *sweep, int32_t *counts);
    /* Adds to each row's two sums the lanes that have just reached it, and their distances. */
    void (*count_rows)(const fa_sweep *sweep, int64_t (*sums)[2]);
    /* ORs the new bits of each changed row that has a slot (0 or more) into that place of `plane`,
     * and flags the slot. True if there was such a bit. */
    bool (*record)(const fa_sweep *sweep, const int32_t *slot_of, uint64_t *plane, uint8_t *flags);
} fa_measure_loops;

/* Carries out a plan in hops. Adds the pairs at each distance to `histogram`, and gives the
 * greatest such distance. */
int32_t fa_count_pairs(fa_pool *pool, const fa_planned *planned, int64_t *histogram);

/* fa_distances by the sweep or the queue. */
void fa_write_levels(fa_pool *pool, const fa_planned *planned, fa_matrix out);

/* Defined in tiers/. */
const fa_measure_loops *fa_measure_loops_for(fa_tier tier, int32_t lanes);

#endif
