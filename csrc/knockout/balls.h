/* Keeps the sweep's bitsets of every level for a block of sources, so that a knockout method can
 * ask which sources lie within d hops of a node (its ball of radius d), for any d. */
#ifndef FA_BALLS_H
#define FA_BALLS_H

#include "sweep/sweep.h"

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

/* Renumbers an undirected graph by falling degree, and sorts its lists. In the result, nodes and
 * rows are the same numbers. `row_of` gets the new number of each node of the given graph. */
fa_prepared fa_hubs_first(fa_pool *pool, const fa_graph *graph, const int32_t **row_of);

void fa_balls_init(fa_balls *balls, fa_pool *pool, const fa_prepared *prepared, int32_t diameter);

/* Fills in `within`. The sources are distinct rows: at least 1, and at most FA_BALL_LANES. */
void fa_find_balls(fa_balls *balls, fa_nodes sources);

#endif
