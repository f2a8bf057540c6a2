/* Every level of a block of sources, for the methods that look at them in any order. */
#ifndef FA_BALLS_H
#define FA_BALLS_H

#include "engine/sweep.h"

#define FA_BALL_LANES 256

typedef struct {
    _Alignas(32) uint64_t words[FA_BALL_LANES / 64];
} fa_source_bits;

typedef struct {
    fa_source_bits *within; /* [d * n + t]: the sources within d of t */
    int32_t levels;         /* d is less than this */
    int32_t diameter;
    fa_sweep sweep;
} fa_balls;

/* The undirected graph on rows by falling degree, with sorted lists. As `prepared` it has no other
 * numbering. `row_of` is per node of the given graph. */
fa_prepared fa_hubs_first(fa_pool *pool, const fa_graph *graph, const int32_t **row_of);

void fa_balls_init(fa_balls *balls, fa_pool *pool, const fa_prepared *prepared, int32_t diameter);

/* From 1 to FA_BALL_LANES distinct rows. */
void fa_find_balls(fa_balls *balls, fa_nodes sources);

#endif
