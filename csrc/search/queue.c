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

static int32_t top_down(fa_queue *queue) {
    const fa_lists out = queue->graph.out;
    int32_t *depths = queue->depths, *order = queue->order;
    const int32_t n = queue->graph.n, end = queue->tail, depth = queue->depth + 1;
    int32_t tail = end;
    for (int32_t i = queue->head; i < end && tail < n && !fa_stopped_at(queue->run, i); i++) {
        queue->steps += fa_degree(out, order[i]);
        FA_EACH (p, out, order[i])
            if (depths[*p] < 0) {
                depths[*p] = depth;
                order[tail++] = *p;
            }
    }
    return tail;
}

/* Appends the nodes at the next depth, in order. */
static int32_t collect(fa_queue *queue) {
    const int32_t n = queue->graph.n, depth = queue->depth + 1, *depths = queue->depths;
    int32_t *order = queue->order, tail = queue->tail;
    for (int32_t v = 0; v < n; v++) {
        order[tail] = v;
        tail += depths[v] == depth;
    }
    return tail;
}

/* For a frontier that finds much of the graph, where a branch on each find would mostly miss. As
 * unsigned, the -1 of an unseen node is the greatest depth. */
static int32_t top_down_blindly(fa_queue *queue) {
    const fa_lists out = queue->graph.out;
    uint32_t *depths = (uint32_t *)queue->depths, depth = (uint32_t)queue->depth + 1;
    for (int32_t i = queue->head; i < queue->tail && !fa_stopped_at(queue->run, i); i++) {
        queue->steps += fa_degree(out, queue->order[i]);
        FA_EACH (p, out, queue->order[i])
            depths[*p] = FA_MIN(depths[*p], depth);
    }
    return collect(queue);
}

static int32_t bottom_up(fa_queue *queue) {
    const fa_lists in = queue->graph.in;
    const int32_t n = queue->graph.n, frontier = queue->depth;
    const uint32_t last_arc = in.offsets[n] - 1;
    int32_t *depths = queue->depths, *left = queue->order + queue->tail, count = 0;
    for (int32_t v = 0; v < n; v++) {
        left[count] = v;
        count += depths[v] < 0;
    }
    /* The first neighbour is so often a parent that all try theirs at once, without a branch. */
    int32_t unfound = 0;
    for (int32_t i = 0; i < count && !fa_stopped_at(queue->run, i); i++) {
        int32_t v = left[i], first = in.items[FA_MIN(in.offsets[v], last_arc)];
        bool found = (depths[first] == frontier) & (fa_degree(in, v) > 0);
        depths[v] = found ? frontier + 1 : -1;
        left[unfound] = v;
        unfound += !found & (fa_degree(in, v) > 1);
    }
    int64_t steps = n;
    for (int32_t i = 0; i < unfound && !fa_stopped_at(queue->run, i); i++)
        FA_EACH (p, in, left[i]) {
            steps++;
            if (depths[*p] == frontier) {
                depths[left[i]] = frontier + 1;
                break;
            }
        }
    queue->steps += steps;
    return collect(queue);
}

int32_t fa_queue_wide_step(fa_queue *queue) {
    const fa_graph *graph = &queue->graph;
    if (queue->tail == graph->n)
        return queue->tail;
    if (queue->tail - queue->head <= graph->n / FA_WIDE_FRONTIER_SHARE)
        return top_down(queue);
    int64_t frontier_arcs = 0;
    for (int32_t i = queue->head; i < queue->tail && !fa_stopped_at(queue->run, i); i++)
        frontier_arcs += fa_degree(graph->out, queue->order[i]);
    if (frontier_arcs <= graph->n / 2)
        return top_down(queue);
    for (; queue->counted < queue->tail && !fa_stopped_at(queue->run, queue->counted);
         queue->counted++)
        queue->seen_arcs += fa_degree(graph->in, queue->order[queue->counted]);
    int64_t unseen_arcs = fa_arcs(graph) - queue->seen_arcs;
    bool up = frontier_arcs + FA_LIST_COST * (int64_t)(queue->tail - queue->head) >
              unseen_arcs / FA_BOTTOM_UP_SAVING + FA_LIST_COST * (int64_t)(graph->n - queue->tail);
    return up ? bottom_up(queue) : top_down_blindly(queue);
}
