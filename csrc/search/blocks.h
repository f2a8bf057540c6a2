/* The order in which the sweep takes its sources: each run of 512 is a block. */
#ifndef FA_BLOCKS_H
#define FA_BLOCKS_H

#include "graph/layout.h"

typedef struct {
    int32_t *positions; /* in the list of sources */
    int32_t *rows;
} fa_blocks;

/* Keeps each component's sources together. With `gather`, also those that lie close together. */
fa_blocks fa_form_blocks(fa_pool *pool, const fa_layout *layout, fa_nodes sources, bool gather);

#endif
