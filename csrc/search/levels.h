/* Searches from a prepared graph's sources, on threads, and hands each level to a consumer. */
#ifndef FA_SEARCH_H
#define FA_SEARCH_H

#include "single/queue.h"
#include "sweep/sweep.h"

/* The threads call a consumer at the same time, each with its own state. A block's calls come in
 * order on one thread: `begin_block`, a level for each depth from 1, and `end_block`. The block
 * hooks may be NULL. `state_size`, `prepare` and `merge` are as in fa_job. */
typedef struct {
    void *shared;
    size_t state_size;
    void (*prepare)(void *shared, void *state, fa_pool *pool);
    void (*begin_block)(void *shared, void *state, fa_block block);
    void (*sweep_level)(void *shared, void *state, const fa_sweep *sweep);
    /* The level is the queue's frontier. `position` is its source's place in the query. */
    void (*queue_level)(void *shared, void *state, const fa_queue *queue, int32_t position);
    void (*end_block)(void *shared, void *state, fa_block block);
    void (*merge)(void *shared, void *state);
} fa_consumer;

/* Advances the run by each source that it finishes. */
fa_status fa_search(fa_run *run, const fa_prepared *prepared, const fa_consumer *consumer);

#endif
