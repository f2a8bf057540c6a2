/* Chooses between the sweep and the queue.
 *
 * The queue pays for every source. The sweep pays once per block for each level in which a row
 * changes, which is about as many as the block's sources are hops apart. So the sweep wins unless
 * sources are few, searches end early, or the graph is long and thin.
 */
#include "search/queue.h"
#include "search/traverse.h"

typedef struct {
    double queue_ns, sweep_ns, depth;
} costs;

/* The cost per source, if all were like `source`. */
static costs probe(fa_queue *queue, fa_query query, int32_t source) {
    const fa_graph *graph = &queue->graph;
    double lanes = FA_MIN(query.sources.count, FA_LANES);
    double block_nodes = lanes * graph->n / query.sources.count;
    int32_t block_radius = 1;
    fa_queue_clear(queue);
    fa_queue_add(queue, source);
    while (queue->depth < query.cutoff && fa_queue_advance(queue))
        if (queue->head < block_nodes)
            block_radius = queue->depth;

    double nodes = queue->tail, arcs = nodes * (double)fa_arcs(graph) / graph->n;
    double changes = FA_MIN(2.0 * block_radius, lanes);
    double shared_ns = changes * (nodes * FA_SWEEP_ROW_NS + arcs * FA_SWEEP_ARC_NS);
    /* Lanes share work only if they reach the same nodes, and a block clears rows that no
     * search may get to. */
    bool partial = graph->directed || queue->depth >= query.cutoff;
    return (costs){nodes * FA_QUEUE_NODE_NS + (double)queue->steps * FA_QUEUE_ARC_NS +
                       queue->depth * FA_QUEUE_LEVEL_NS,
                   shared_ns / FA_MIN(lanes, nodes) +
                       (partial ? graph->n * FA_CLEAR_ROW_NS / lanes : 0),
                   queue->head ? queue->depths[queue->order[queue->tail - 1]] : 0};
}

fa_plan fa_plan_query(fa_run *run, const fa_graph *graph, fa_query query) {
    double sources = query.sources.count, n = graph->n, arcs = (double)fa_arcs(graph);
    double layout_ns = n * FA_LAYOUT_NODE_NS + arcs * FA_LAYOUT_ARC_NS;
    double bound_ns = sources * (n * FA_QUEUE_NODE_NS + arcs * FA_QUEUE_ARC_NS);
    fa_plan plan = {FA_BFS, bound_ns, FA_AS_GIVEN, FA_NEVER};
    if (query.method == FA_SHORTCUTS)
        return (fa_plan){FA_BITSET, bound_ns, FA_IN_BALLS, FA_ALWAYS};
    if (query.method == FA_BFS || (query.method == FA_AUTO && sources <= FA_FEW_SOURCES))
        return plan;

    fa_pool pool = {run, NULL};
    fa_queue queue;
    fa_queue_init(&queue, &pool, graph);
    costs total = {0, 0, 0};
    int probes = 0;
    while (probes < FA_PROBES && sources > 0 && fa_ok(run)) {
        int64_t position = (int64_t)(sources * (probes++ + 0.5) / FA_PROBES);
        costs each = probe(&queue, query, fa_node_at(query.sources, position));
        total.queue_ns += each.queue_ns * sources;
        total.sweep_ns += each.sweep_ns * sources;
        total.depth = FA_MAX(total.depth, each.depth);
        if (queue.tail > graph->n / 2)
            break; /* most sources are like this one */
    }
    total.queue_ns /= FA_MAX(probes, 1);
    total.sweep_ns /= FA_MAX(probes, 1);
    fa_release(&pool);
    if (sources > FA_SHORTCUT_BLOCKS * FA_LANES)
        plan.shortcuts = FA_WHERE_THEY_PAY;
    if (query.method == FA_BITSET || total.sweep_ns + layout_ns < total.queue_ns) {
        plan.method = FA_BITSET;
        plan.work_ns = total.sweep_ns;
        plan.order = total.depth >= FA_DEEP      ? FA_IN_BALLS
                     : total.depth >= FA_SHALLOW ? FA_BY_DEPTH
                                                 : FA_BY_ROW;
    }
    return plan;
}

const uint8_t *fa_planned_sinks(fa_pool *pool, const fa_graph *graph, fa_plan plan) {
    return plan.shortcuts ? fa_find_sinks(pool, graph, plan.shortcuts == FA_ALWAYS) : NULL;
}
