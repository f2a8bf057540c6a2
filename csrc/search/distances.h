/* Searches from a query's sources by the distance lanes or Dijkstra's method, on threads, and hands
 * the distances to a consumer. */
#ifndef FA_LENGTH_SEARCH_H
#define FA_LENGTH_SEARCH_H

#include "hierarchy/lanes.h"
#include "search/plan.h"

/* Everything that such a search needs, built from its plan before the search starts. */
typedef struct {
    fa_plan plan;
    fa_graph graph;
    fa_query query;
    const int32_t *positions; /* the order of the sources, as places in query.sources */
    /* The rest is for the lanes. */
    const int32_t *source_rows; /* beside `positions` */
    fa_hierarchy hierarchy;
    fa_core_table table;
} fa_length_search;

/* The result lives in `pool`, and is complete only if the run is still ok. Sources are sorted by
 * their rows, so that a block climbs together, unless it `keeps_order`. */
fa_length_search fa_prepare_length_search(fa_pool *pool, const fa_planned *planned,
                                          bool keeps_order);

/* Sources that follow each other in the prepared order. Those of a block have a lane each. */
typedef struct {
    int32_t first, count;
} fa_sources;

/* The threads call a consumer at the same time. Distances may exceed the query's max_length.
 * `state_size`, `prepare` and `merge` are as in fa_job. */
typedef struct {
    void *shared;
    /* The distances of a block, which may be overwritten. When halving, they end with the rows of
     * the block's own sources. */
    void (*block)(void *shared, void *state, fa_doubles *rows, fa_sources sources);
    /* A finished search from the source at `position` in the query. */
    void (*source)(void *shared, const fa_dijkstra *search, int32_t position);
    /* Call it one thread at a time, in a fixed order, so that it can add to shared floats. */
    bool in_turn;
    size_t state_size;
    void (*prepare)(void *shared, void *state, fa_pool *pool);
    void (*merge)(void *shared, void *state);
} fa_length_consumer;

/* Advances the run by each source that it finishes. */
fa_status fa_search_lengths(fa_run *run, const fa_length_search *search,
                            const fa_length_consumer *consumer);

#endif
