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
    fa_method method; /* never FA_AUTO */
    double work_ns;
    fa_block_order order;
} fa_plan;

/* Settles the method and estimates the work, from a few trial searches. */
fa_plan fa_plan_query(fa_run *run, const fa_graph *graph, fa_query query);

/* Counts progress in sources. */
fa_status fa_traverse(fa_run *run, const fa_graph *graph, fa_query query, fa_plan plan,
                      const fa_consumer *consumer);

#endif
