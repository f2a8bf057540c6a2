/* The measures' parts for the distance lanes and Dijkstra's search. length_loops.h has the loop. */
#ifndef FA_LENGTH_MEASURES_H
#define FA_LENGTH_MEASURES_H

#include "search/distances.h"

/* An fa_path_sums for each lane. */
typedef struct {
    fa_doubles pairs, total, longest, inverses;
} fa_lane_sums;

/* Adds the distances up to `max_length` in some rows. `mass` has one for each of those rows, or is
 * NULL. */
typedef void fa_tally_loop(const fa_doubles *rows, const double *mass, int32_t count,
                           double max_length, fa_lane_sums *sums);

/* These carry out a plan for the lanes or Dijkstra's search: for fa_path_stats and
 * fa_source_totals, into an entry for each source that is zero to begin with, and for fa_distances.
 */
void fa_sum_distances(fa_pool *pool, const fa_planned *planned, fa_path_sums *sums);
void fa_write_distances(fa_pool *pool, const fa_planned *planned, fa_matrix out);

/* Defined in tiers/. */
fa_tally_loop *fa_tally_loop_for(fa_tier tier);

#endif
