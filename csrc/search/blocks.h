/* The order in which the sweep takes its sources: each run of 512 is a block. */
#ifndef FA_BLOCKS_H
#define FA_BLOCKS_H

#include "graph/layout.h"

typedef struct {
    int32_t *positions; /* in the list of sources */
    int32_t *rows;
    const int32_t *last_block; /* per row: the last that needs it computed. NULL for all. */
    bool are_balls;
} fa_blocks;

typedef enum {
    FA_AS_GIVEN,
    FA_BY_ROW,   /* keeps each component's sources together */
    FA_BY_DEPTH, /* and also those that lie close together in a small world */
    FA_IN_BALLS, /* or in a graph of long paths */
} fa_block_order;

fa_blocks fa_form_blocks(fa_pool *pool, const fa_layout *layout, fa_nodes sources,
                         fa_block_order order);

#endif
