/* The one engine: searches from many sources, on threads, and hands each level to a consumer. */
#ifndef FA_TRAVERSE_H
#define FA_TRAVERSE_H

#include "search/blocks.h"
#include "search/level.h"

/* `level` gets the levels of a block of sources in order, from depth 1. The threads call it at
 * the same time, each with its own state. The rest is as in fa_job. */
typedef struct {
    void *shared;
    size_t state_size;
    void (*prepare)(void *shared, void *state, fa_pool *pool);
    void (*level)(void *shared, void *state, const fa_level *level);
    void (*merge)(void *shared, void *state);
} fa_consumer;

typedef struct {
    fa_method method; /* FA_BITSET or FA_BFS */
    double work_ns;
    fa_block_order order;
    enum { FA_NEVER, FA_WHERE_THEY_PAY, FA_ALWAYS } shortcuts;
} fa_plan;

/* Settles the method and estimates the work, from a few trial searches. */
fa_plan fa_plan_query(fa_run *run, const fa_graph *graph, fa_query query);

/* Counts progress in sources. */
fa_status fa_traverse(fa_run *run, const fa_graph *graph, fa_query query, fa_plan plan,
                      const fa_consumer *consumer);

/* fa_find_sinks, if the plan allows. */
const uint8_t *fa_planned_sinks(fa_pool *pool, const fa_graph *graph, fa_plan plan);

/* fa_traverse by the sweep, for a caller that has its own layout and blocks. */
fa_status fa_sweep_blocks(fa_run *run, const fa_layout *layout, fa_blocks blocks, fa_query query,
                          fa_plan plan, const fa_consumer *consumer);

#endif
