/* For each of many sets, every node's distance from the nearest member. */
#include "graph/queue.h"

#include <string.h>

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    fa_lists sets;
    fa_matrix out;
} request;

static void prepare(void *shared, void *state, fa_pool *pool) {
    fa_queue_init(state, pool, ((request *)shared)->graph);
}

static void search_from_set(void *shared, void *state, int64_t set) {
    const request *r = shared;
    fa_queue *queue = state;
    fa_queue_clear(queue);
    FA_EACH (p, r->sets, (int32_t)set)
        fa_queue_add(queue, *p);
    while (fa_queue_advance(queue))
        ;
    const int32_t n = r->graph->n, *depths = queue->depths;
    char *row = r->out.entries + set * r->out.row_stride;
    if (r->out.entry_size == 4)
        memcpy(row, depths, (size_t)n * sizeof *depths);
    else if (queue->depth > INT8_MAX + 1)
        fa_fail(r->run, FA_OVERFLOW);
    else
        for (int32_t v = 0; v < n; v++)
            ((int8_t *)row)[v] = (int8_t)depths[v];
    fa_advance(r->run, 1);
}

fa_status fa_nearest(fa_run *run, const fa_graph *graph, fa_lists sets, int32_t count,
                     fa_matrix out) {
    request request = {run, graph, sets, out};
    run->total = count;
    fa_job job = {
        .tasks = count,
        .work_ns = (double)count * graph->n * FA_QUEUE_NODE_NS,
        .scratch_bytes = (size_t)graph->n * FA_QUEUE_BYTES_PER_NODE,
        .state_size = sizeof(fa_queue),
        .shared = &request,
        .prepare = prepare,
        .task = search_from_set,
    };
    return fa_run_job(run, &job);
}
