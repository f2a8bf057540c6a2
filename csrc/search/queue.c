#include "search/queue.h"

#include <string.h>

void fa_queue_init(fa_queue *queue, fa_pool *pool, const fa_graph *graph) {
    *queue = (fa_queue){
        .run = pool->run,
        .graph = *graph,
        .depths = FA_TAKE(pool, int32_t, graph->n),
        .order = FA_TAKE(pool, int32_t, graph->n + 1), /* written one entry ahead of `tail` */
    };
    if (queue->depths)
        memset(queue->depths, -1, (size_t)graph->n * sizeof(int32_t));
}

void fa_queue_clear(fa_queue *queue) {
    if (queue->tail > queue->graph.n / 16)
        memset(queue->depths, -1, (size_t)queue->graph.n * sizeof(int32_t));
    else
        for (int32_t i = 0; i < queue->tail; i++)
            queue->depths[queue->order[i]] = -1;
    queue->head = queue->tail = queue->depth = queue->counted = 0;
    queue->seen_arcs = queue->steps = 0;
}

static bool bottom_up_is_cheaper(fa_queue *queue) {
    const fa_graph *graph = &queue->graph;
    if (queue->tail - queue->head <= graph->n / FA_BOTTOM_UP_MIN_SHARE)
        return false;
    int64_t frontier_arcs = 0;
    for (int32_t i = queue->head; i < queue->tail && !fa_stopped_at(queue->run, i); i++)
        frontier_arcs += fa_degree(graph->out, queue->order[i]);
    if (frontier_arcs <= graph->n)
        return false;
    for (; queue->counted < queue->tail && !fa_stopped_at(queue->run, queue->counted);
         queue->counted++)
        queue->seen_arcs += fa_degree(graph->in, queue->order[queue->counted]);
    return frontier_arcs > graph->n + (fa_arcs(graph) - queue->seen_arcs) / FA_BOTTOM_UP_SAVING;
}

static int32_t top_down(fa_queue *queue) {
    const fa_lists out = queue->graph.out;
    int32_t *depths = queue->depths, *order = queue->order;
    const int32_t n = queue->graph.n, end = queue->tail, depth = queue->depth + 1;
    int32_t tail = end;
    for (int32_t i = queue->head; i < end && tail < n && !fa_stopped_at(queue->run, i); i++) {
        queue->steps += fa_degree(out, order[i]);
        /* No branch on whether a neighbour is new: it would often miss. */
        FA_EACH (p, out, order[i]) {
            int32_t v = *p, known = depths[v];
            order[tail] = v;
            tail += known < 0;
            depths[v] = known < 0 ? depth : known;
        }
    }
    return tail;
}

static int32_t bottom_up(fa_queue *queue) {
    const fa_lists in = queue->graph.in;
    int32_t *depths = queue->depths, *order = queue->order;
    const int32_t n = queue->graph.n, frontier = queue->depth;
    int32_t tail = queue->tail;
    int64_t steps = n;
    for (int32_t v = 0; v < n && !fa_stopped_at(queue->run, v); v++) {
        if (depths[v] >= 0)
            continue;
        FA_EACH (p, in, v) {
            steps++;
            if (depths[*p] == frontier) {
                depths[v] = frontier + 1;
                order[tail++] = v;
                break;
            }
        }
    }
    queue->steps += steps;
    return tail;
}

int32_t fa_queue_wide_step(fa_queue *queue) {
    if (queue->tail == queue->graph.n)
        return queue->tail;
    return bottom_up_is_cheaper(queue) ? bottom_up(queue) : top_down(queue);
}
