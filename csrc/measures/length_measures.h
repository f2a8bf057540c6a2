/* The loop with which the measures by lengths read a block. length_loops.h holds it. */
#ifndef FA_LENGTH_MEASURES_H
#define FA_LENGTH_MEASURES_H

#include "engine/length_search.h"

/* An fa_length_sums for each lane. */
typedef struct {
    fa_doubles pairs, total, longest, inverses;
} fa_lane_sums;

/* Adds the distances up to `max_length` in some rows. `weights` has one for each of those rows'
 * inverses, or is NULL. */
typedef void fa_tally_loop(const fa_doubles *rows, const double *weights, int32_t count,
                           double max_length, fa_lane_sums *sums);

/* Defined in tiers/. */
fa_tally_loop *fa_tally_loop_for(fa_tier tier);

#endif
