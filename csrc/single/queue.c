#include "single/queue.h"
#include "runtime/bits.h"

#include <string.h>

void fa_queue_init(fa_queue *queue, fa_pool *pool, const fa_graph *graph) {
    *queue = (fa_queue){
        .run = pool->run,
        .graph = *graph,
        .depths = FA_TAKE(pool, int32_t, graph->n),
        .order = FA_TAKE(pool, int32_t, graph->n),
    };
    fa_fill(pool->run, queue->depths, -1, (size_t)graph->n * sizeof(int32_t));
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

/* Lists the nodes at a depth, in order, and gives their number. They are compared 64 at a time,
 * which compilers turn into vector code, so that only the matches cost a step each. */
static int32_t list_at_depth(const fa_queue *queue, int32_t depth, int32_t *list) {
    const int32_t n = queue->graph.n, *depths = queue->depths;
    int32_t count = 0, first = 0;
    for (; n - first >= 64; first += 64) {
        uint8_t flags[64];
        for (int i = 0; i < 64; i++)
            flags[i] = depths[first + i] == depth;
        uint64_t matches = 0, eight;
        for (int i = 0; i < 64; i += 8) {
            memcpy(&eight, flags + i, 8);
            matches |= (eight * 0x0102040810204080u) >> 56 << i;
        }
        for (; matches; matches &= matches - 1)
            list[count++] = first + fa_lowest_bit(matches);
    }
    for (; first < n; first++)
        if (depths[first] == depth)
            list[count++] = first;
    return count;
}

static int32_t collect(fa_queue *queue) {
    return queue->tail + list_at_depth(queue, queue->depth + 1, queue->order + queue->tail);
}

/* A top-down step with no test of whether a node is new. It suits a frontier that finds much of the
 * graph, where that branch would often be mispredicted. As unsigned, the -1 of an unseen node is
 * the greatest depth, so taking the minimum changes only those nodes. */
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
    int32_t *depths = queue->depths, *left = queue->order + queue->tail;
    /* A node's first neighbour is often in the frontier, so every unseen node tries that one first,
     * without a branch. Its depth becomes frontier + 1 if so, and otherwise stays -1. */
    int32_t count = list_at_depth(queue, -1, left);
    for (int32_t i = 0; i < count && !fa_stopped_at(queue->run, i); i++) {
        int32_t v = left[i], first = in.items[FA_MIN(in.offsets[v], last_arc)];
        depths[v] = (frontier + 2) * ((depths[first] == frontier) & (fa_degree(in, v) > 0)) - 1;
    }
    int32_t unfound = list_at_depth(queue, -1, left);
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
        return fa_queue_top_down(queue);
    int64_t frontier_arcs = 0;
    for (int32_t i = queue->head; i < queue->tail && !fa_stopped_at(queue->run, i); i++)
        frontier_arcs += fa_degree(graph->out, queue->order[i]);
    if (frontier_arcs <= graph->n / 2)
        return fa_queue_top_down(queue);
    /* In an undirected graph the frontier's in-arcs are its out-arcs, which were just counted. */
    int32_t uncounted_end = graph->directed ? queue->tail : queue->head;
    for (int32_t i = queue->counted; i < uncounted_end && !fa_stopped_at(queue->run, i); i++)
        queue->seen_arcs += fa_degree(graph->in, queue->order[i]);
    queue->seen_arcs += graph->directed ? 0 : frontier_arcs;
    queue->counted = queue->tail;
    int64_t unseen_arcs = fa_arcs(graph) - queue->seen_arcs;
    bool up = frontier_arcs + FA_LIST_COST * (int64_t)(queue->tail - queue->head) >
              unseen_arcs / FA_BOTTOM_UP_SAVING + FA_LIST_COST * (int64_t)(graph->n - queue->tail);
    return up ? bottom_up(queue) : top_down_blindly(queue);
}
