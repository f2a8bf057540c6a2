#include "search/probe.h"
#include "single/dijkstra.h"
#include "single/queue.h"

/* Spreads the trial sources. Multiples of the golden ratio, modulo 1, are evenly spaced and do not
 * line up with any regular pattern in the numbering of the nodes. */
#define SCATTER 0.6180339887

static void note_trial(fa_probe *sum, int32_t reach, int32_t depth, int32_t usual_depth) {
    sum->mean_reach += reach;
    sum->reach = FA_MAX(sum->reach, reach);
    sum->depth = FA_MAX(sum->depth, depth);
    sum->usual_depth = FA_MAX(sum->usual_depth, usual_depth);
}

/* The sweep visits a row once per block for each level in which it changes, which is about as many
 * levels as the block's sources are hops apart. */
static double sweep_ns_of(const fa_queue *queue, fa_query query, double lanes, int32_t radius) {
    const fa_graph *graph = &queue->graph;
    const double nodes = queue->tail, arcs = nodes * (double)fa_arcs(graph) / graph->n;
    const double changes = FA_MIN(2.0 * radius, lanes);
    const double block_ns = changes * (nodes * FA_SWEEP_ROW_NS + arcs * FA_SWEEP_ARC_NS);
    /* Each level also passes over every slice of rows that holds part of its frontier. */
    const double levels_ns =
        queue->depth * FA_MIN(changes, graph->n / FA_SLICE_ROWS + 1) * FA_SWEEP_SLICE_NS;
    /* Lanes share work only if they reach the same nodes, and a block clears rows that no search
     * may get to. */
    const bool partial = graph->directed || queue->depth >= query.cutoff;
    return (block_ns + levels_ns) / FA_MIN(lanes, nodes) +
           (partial ? graph->n * FA_CLEAR_ROW_NS / lanes : 0);
}

/* Without a cutoff this serves for lengths too, since it reaches the same nodes. */
static void try_hops(fa_probe *sum, fa_queue *queue, fa_query query, fa_nodes starts) {
    const fa_graph *graph = &queue->graph;
    const double lanes = FA_MIN(query.sources.count, FA_BALL_SOURCES),
                 block_nodes = lanes * graph->n / query.sources.count;
    int32_t block_radius = 1;
    fa_queue_clear(queue);
    for (int32_t i = 0; i < starts.count; i++)
        fa_queue_add(queue, fa_node_at(starts, i));
    while (queue->depth < query.cutoff && fa_queue_advance(queue))
        if (queue->head < block_nodes)
            block_radius = queue->depth;
    sum->sweep_ns += sweep_ns_of(queue, query, lanes, block_radius);
    sum->singly_ns += graph->lengths.out ? fa_dijkstra_ns(graph) * queue->tail / graph->n
                                         : fa_queue_work_ns(queue);
    note_trial(sum, queue->tail, queue->depths[queue->order[queue->tail - 1]],
               queue->depths[queue->order[(int32_t)(0.9 * queue->tail)]]);
}

static void try_lengths(fa_probe *sum, fa_dijkstra *search, const fa_graph *graph, fa_query query,
                        int32_t source) {
    fa_dijkstra_clear(search);
    fa_dijkstra_lower(search, source, 0, -1);
    fa_dijkstra_run(search, query.max_length, graph->n / 2 + 1);
    if (!fa_ok(search->run))
        return;
    int64_t arcs = 0;
    for (int32_t i = 0; i < search->settled; i++)
        arcs += fa_degree(graph->out, search->order[i]);
    int32_t depth = 0;
    for (int32_t v = search->order[(int32_t)(0.9 * search->settled)]; v != source; depth++)
        v = search->parents[v];
    sum->singly_ns +=
        search->waiting ? fa_dijkstra_ns(graph)
                        : search->settled * FA_DIJKSTRA_NODE_NS + (double)arcs * FA_DIJKSTRA_ARC_NS;
    note_trial(sum, search->waiting ? graph->n : search->settled, depth, depth);
}

/* A search that reaches most of the graph is like most others. One that ends at once says little,
 * so such trials go on while they are cheap. */
static bool wants_more(const fa_probe *sum, int trials, int32_t n, int32_t sources) {
    const int most = FA_MIN(FA_MOST_TRIALS, sources / FA_SOURCES_PER_TRIAL);
    return sum->reach <= n / 2 &&
           (trials < FA_TRIALS || (trials < most && sum->mean_reach < n / 2));
}

fa_probe fa_try_searches(fa_run *run, const fa_graph *graph, fa_query query, bool together) {
    fa_pool pool = {run, NULL};
    const fa_nodes sources = query.sources;
    const bool by_lengths = graph->lengths.out && query.max_length < DBL_MAX;
    fa_queue queue;
    fa_dijkstra search;
    if (by_lengths)
        search = fa_dijkstra_of(&pool, graph->n, fa_out_arcs(graph));
    else
        fa_queue_init(&queue, &pool, graph);
    fa_probe sum = {0};
    int trials = 0;
    for (; sources.count && fa_ok(run) &&
           (together ? !trials : wants_more(&sum, trials, graph->n, sources.count));
         trials++) {
        const double share = fmod((trials + 0.5) / FA_TRIALS + trials / FA_TRIALS * SCATTER, 1);
        const int32_t source = fa_node_at(sources, (int64_t)(sources.count * share));
        if (by_lengths)
            try_lengths(&sum, &search, graph, query, source);
        else
            try_hops(&sum, &queue, query, together ? sources : (fa_nodes){&source, 1});
    }
    sum.mean_reach /= FA_MAX(trials, 1);
    sum.singly_ns *= (double)sources.count / FA_MAX(trials, 1);
    sum.sweep_ns *= (double)sources.count / FA_MAX(trials, 1);
    fa_release(&pool);
    return sum;
}
