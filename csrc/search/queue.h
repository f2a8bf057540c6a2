/* Breadth-first search on arrays, a level at a time.
 *
 * It stops as soon as every node is seen, which on a dense graph skips nearly all arcs. When the
 * frontier is large it turns bottom-up: each unseen node looks for one parent in the frontier
 * (Beamer, Asanovic and Patterson 2012). O(n + m). The verifier is fastasp/reference/_queues.py.
 */
#ifndef FA_QUEUE_H
#define FA_QUEUE_H

#include "graph/graph.h"

typedef struct {
    fa_run *run;
    fa_graph graph;
    int32_t *depths; /* -1 if unseen */
    /* The nodes seen, in order. The frontier is order[head..tail), at `depth`. */
    int32_t *order, head, tail, depth;
    /* The in-arcs of order[0..counted), summed only when a bottom-up step is weighed. */
    int32_t counted;
    int64_t seen_arcs;
    int64_t steps; /* arcs and nodes looked at since the last clear */
} fa_queue;

#define FA_QUEUE_BYTES_PER_NODE (2 * sizeof(int32_t))

void fa_queue_init(fa_queue *queue, fa_pool *pool, const fa_graph *graph);

/* Forgets the last search, in time proportional to what it saw. */
void fa_queue_clear(fa_queue *queue);

/* Puts v in the frontier, unless it has been seen. */
static inline void fa_queue_add(fa_queue *queue, int32_t v) {
    if (queue->depths[v] < 0) {
        queue->depths[v] = queue->depth;
        queue->order[queue->tail++] = v;
    }
}

/* Replaces the frontier with the next. False if that is empty, or the run has stopped. */
bool fa_queue_advance(fa_queue *queue);

#endif
