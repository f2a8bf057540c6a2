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

/* What the search since the last clear has cost. */
static inline double fa_queue_work_ns(const fa_queue *queue) {
    return queue->tail * FA_QUEUE_NODE_NS + (double)queue->steps * FA_QUEUE_ARC_NS +
           queue->depth * FA_QUEUE_LEVEL_NS;
}

/* Puts v in the frontier, unless it has been seen. */
static inline void fa_queue_add(fa_queue *queue, int32_t v) {
    if (queue->depths[v] < 0) {
        queue->depths[v] = queue->depth;
        queue->order[queue->tail++] = v;
    }
}

/* Appends the next frontier to `order` in whichever way is cheapest, and gives the new tail. */
int32_t fa_queue_wide_step(fa_queue *queue);

/* The plain way. It is inline because on a long thin graph a call costs more than a level. */
static inline int32_t fa_queue_top_down(fa_queue *queue) {
    const fa_lists out = queue->graph.out;
    int32_t *depths = queue->depths, *order = queue->order;
    const int32_t end = queue->tail, depth = queue->depth + 1;
    int32_t tail = end;
    for (int32_t i = queue->head; i < end && tail < queue->graph.n && !fa_stopped_at(queue->run, i);
         i++) {
        queue->steps += fa_degree(out, order[i]);
        FA_EACH (p, out, order[i])
            if (depths[*p] < 0) {
                depths[*p] = depth;
                order[tail++] = *p;
            }
    }
    return tail;
}

/* Replaces the frontier with the next. False if that is empty, or the run has stopped. */
static inline bool fa_queue_advance(fa_queue *queue) {
    bool thin = queue->tail - queue->head <= FA_THIN_FRONTIER;
    int32_t tail = thin ? fa_queue_top_down(queue) : fa_queue_wide_step(queue);
    queue->head = queue->tail;
    queue->tail = tail;
    queue->depth++;
    return queue->head < tail && fa_ok(queue->run);
}

#endif
