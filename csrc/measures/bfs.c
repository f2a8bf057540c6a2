/* One search from a set of sources, each of which joins at its own starting level. */
#include "single/queue.h"

#include <string.h>

fa_status fa_bfs(fa_run *run, const fa_graph *graph, fa_nodes sources, const int32_t *levels,
                 int32_t cutoff, int32_t *distances) {
    fa_pool pool = {run, NULL};
    fa_queue queue;
    fa_queue_init(&queue, &pool, graph);
    for (int32_t next = 0; fa_ok(run);) {
        if (queue.head == queue.tail) {
            if (next == sources.count || levels[next] > cutoff)
                break;
            queue.depth = levels[next];
        }
        for (; next < sources.count && levels[next] == queue.depth; next++)
            fa_queue_add(&queue, fa_node_at(sources, next));
        if (queue.depth == cutoff)
            break;
        fa_queue_advance(&queue);
    }
    if (fa_ok(run))
        memcpy(distances, queue.depths, (size_t)graph->n * sizeof *distances);
    return fa_finish(&pool);
}
