/* One search from all the sources gives the distances. Then each source in turn claims what is left
 * of the nodes that it reaches by shortest paths, so the earliest of those that tie wins. */
#include "single/dijkstra.h"
#include "single/queue.h"

/* Sums of lengths that differ by less than this share differ only by rounding. */
#define ROUNDING 1e-12

static void find_hops(fa_pool *pool, const fa_graph *graph, fa_query query, double *distances) {
    fa_queue queue;
    fa_queue_init(&queue, pool, graph);
    for (int32_t i = 0; i < query.sources.count && fa_going(pool->run, i); i++)
        fa_queue_add(&queue, fa_node_at(query.sources, i));
    while (fa_ok(pool->run) && queue.depth < query.cutoff && fa_queue_advance(&queue))
        continue;
    for (int32_t v = 0; v < graph->n && fa_going(pool->run, v); v++)
        distances[v] = queue.depths[v] < 0 ? INFINITY : (double)queue.depths[v];
}

static void find_lengths(fa_pool *pool, const fa_graph *graph, fa_query query, double *distances) {
    fa_dijkstra search = fa_dijkstra_of(pool, graph->n, fa_out_arcs(graph));
    for (int32_t i = 0; i < query.sources.count && fa_going(pool->run, i); i++)
        fa_dijkstra_lower(&search, fa_node_at(query.sources, i), 0, -1);
    if (fa_ok(pool->run))
        fa_dijkstra_run(&search, query.max_length, graph->n);
    fa_copy(pool->run, distances, search.distances, (size_t)graph->n * sizeof *distances);
}

fa_status fa_nearest_sources(fa_run *run, const fa_graph *graph, fa_query query, double *distances,
                             int32_t *nearest) {
    fa_pool pool = {run, NULL};
    const double *lengths = graph->lengths.out;
    (lengths ? find_lengths : find_hops)(&pool, graph, query, distances);
    fa_release(&pool);
    int32_t *queue = FA_TAKE(&pool, int32_t, graph->n);
    fa_fill(run, nearest, -1, (size_t)graph->n * sizeof *nearest);
    int64_t steps = 0;
    for (int32_t i = 0; i < query.sources.count && fa_ok(run); i++) {
        const int32_t source = queue[0] = fa_node_at(query.sources, i);
        if (nearest[source] >= 0)
            continue;
        nearest[source] = i;
        for (int32_t head = 0, tail = 1; head < tail; head++) {
            const int32_t u = queue[head];
            if (fa_stopped_after(run, &steps, fa_degree(graph->out, u)))
                break;
            FA_EACH_ARC (arc, graph->out, u) {
                const int32_t v = graph->out.items[arc];
                const double through = distances[u] + (lengths ? lengths[arc] : 1);
                if (nearest[v] < 0 && through * (1 - ROUNDING) <= distances[v] &&
                    distances[v] < INFINITY)
                    nearest[queue[tail++] = v] = i;
            }
        }
    }
    return fa_finish(&pool);
}
