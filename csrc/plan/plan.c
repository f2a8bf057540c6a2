/* The plan of a search in hops.
 *
 * The queue BFS visits a row once for each source. The sweep visits it once per block for each
 * level in which it changes, which is about as many levels as the block's sources are hops apart.
 * So the sweep wins unless sources are few, searches end early, or the graph is long and thin. A
 * shortcut is used only if it should save more than it costs to find.
 */
#include "plan/plan.h"
#include "graph/queue.h"
#include "prepare/dominated.h"

#include <math.h>

/* What it costs to put a graph's nodes in row order and to list their neighbours that way. */
static double layout_ns_of(const fa_graph *graph) {
    return graph->n * FA_LAYOUT_NODE_NS + (double)fa_arcs(graph) * FA_LAYOUT_ARC_NS;
}

/* Spreads the trial sources. Multiples of the golden ratio, modulo 1, are evenly spaced and do not
 * line up with any regular pattern in the numbering of the nodes. */
#define SCATTER 0.6180339887

/* What trial searches say about a query. The costs are for all of its sources. */
typedef struct {
    double queue_ns, sweep_ns;
    /* Each is the greatest of any trial. Nine tenths of the nodes that a search reaches lie within
     * `usual_depth`, and `reach` is the number of nodes that it reaches. */
    int32_t depth, usual_depth, reach;
} forecast;

static void add_trial(forecast *sum, fa_queue *queue, fa_query query, int32_t source) {
    const fa_graph *graph = &queue->graph;
    const double sources = query.sources.count, lanes = FA_MIN(sources, FA_BALL_SOURCES);
    const double block_nodes = lanes * graph->n / sources;
    int32_t block_radius = 1;
    fa_queue_clear(queue);
    fa_queue_add(queue, source);
    while (queue->depth < query.cutoff && fa_queue_advance(queue))
        if (queue->head < block_nodes)
            block_radius = queue->depth;

    const double nodes = queue->tail, arcs = nodes * (double)fa_arcs(graph) / graph->n;
    const double changes = FA_MIN(2.0 * block_radius, lanes);
    const double block_ns = changes * (nodes * FA_SWEEP_ROW_NS + arcs * FA_SWEEP_ARC_NS);
    /* Each level also passes over every slice of rows that holds part of its frontier. */
    const double levels_ns =
        queue->depth * FA_MIN(changes, graph->n / FA_SLICE_ROWS + 1) * FA_SWEEP_SLICE_NS;
    /* Lanes share work only if they reach the same nodes, and a block clears rows that no search
     * may get to. */
    const bool partial = graph->directed || queue->depth >= query.cutoff;
    sum->sweep_ns += sources * ((block_ns + levels_ns) / FA_MIN(lanes, nodes) +
                                (partial ? graph->n * FA_CLEAR_ROW_NS / lanes : 0));
    sum->queue_ns += sources * fa_queue_work_ns(queue);
    sum->depth = FA_MAX(sum->depth, queue->depths[queue->order[queue->tail - 1]]);
    sum->usual_depth =
        FA_MAX(sum->usual_depth, queue->depths[queue->order[(int32_t)(0.9 * nodes)]]);
    sum->reach = FA_MAX(sum->reach, queue->tail);
}

static forecast try_searches(fa_run *run, const fa_graph *graph, fa_query query) {
    fa_pool pool = {run, NULL};
    fa_queue queue;
    fa_queue_init(&queue, &pool, graph);
    forecast sum = {0};
    int trials = 0;
    const double budget_ns = graph->n * FA_QUEUE_NODE_NS * query.sources.count;
    /* A search that reaches most of the graph is like most others. One that ends at once says
     * little, so such trials go on while they are cheap. */
    while (query.sources.count && sum.reach <= graph->n / 2 && fa_ok(run) &&
           (trials < FA_TRIALS || (trials < FA_MOST_TRIALS && sum.queue_ns < budget_ns))) {
        const double share = fmod((trials + 0.5) / FA_TRIALS + trials / FA_TRIALS * SCATTER, 1);
        add_trial(&sum, &queue, query,
                  fa_node_at(query.sources, (int64_t)(query.sources.count * share)));
        trials++;
    }
    sum.queue_ns /= FA_MAX(trials, 1);
    sum.sweep_ns /= FA_MAX(trials, 1);
    fa_release(&pool);
    return sum;
}

static bool has_trees(const fa_graph *graph) {
    int32_t leaves = 0;
    for (int32_t v = 0; v < graph->n; v++)
        leaves += fa_degree(graph->out, v) == 1;
    /* A path has only two leaves, so also check for fewer edges than nodes, as in any forest. */
    return leaves > graph->n / FA_FOLD_LEAF_SHARE || fa_arcs(graph) < 2 * (int64_t)graph->n;
}

static bool has_hubs(const fa_graph *graph) {
    int32_t top = 0;
    for (int32_t v = 0; v < graph->n; v++)
        top = FA_MAX(top, fa_degree(graph->in, v));
    return (int64_t)top * graph->n > FA_HUB_DEGREE * fa_arcs(graph);
}

static double level_bytes(const fa_graph *graph, int32_t lanes) {
    return (double)graph->n * lanes / 8;
}

/* A bitset of one cache line wastes none of what a read fetches. A wider one spreads the cost of a
 * row over more sources, which pays while the bitsets of both levels fit the L2 cache. A narrower
 * one pays if that keeps them in the L3 cache, or if there are too few sources to fill the lanes of
 * every thread. */
static int32_t choose_lanes(const fa_run *run, const fa_graph *graph, fa_query query,
                            fa_plan plan) {
    const int32_t line = 512;
    const double cache = (double)run->has.cache, both_levels = 2 * level_bytes(graph, line);
    const double sources_each = (double)query.sources.count / run->has.threads / query.share.parts;
    if (sources_each <= line / 2)
        return line / 2;
    if (plan.band)
        return line;
    if (2 * both_levels <= cache && sources_each >= 4 * line)
        return 2 * line;
    const double outer_cache = FA_OUTER_CACHES * cache;
    return both_levels > outer_cache && both_levels / 2 <= outer_cache ? line / 2 : line;
}

static fa_plan plan_sweep(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs,
                          forecast seen, bool fold) {
    const fa_plan asked = query.asked;
    const double blocks = (double)query.sources.count / FA_BALL_SOURCES;
    const bool deep = seen.usual_depth >= FA_DEEP;
    fa_plan plan = {.engine = FA_SWEEP,
                    .fold = fold,
                    .connected = seen.reach == graph->n,
                    .work_ns = seen.sweep_ns};
    plan.skip_dominated =
        FA_DECIDE(asked.skip_dominated, !graph->directed && needs != FA_NEEDS_EVERY_PATH,
                  blocks > FA_SHORTCUT_BLOCKS &&
                      blocks * fa_sample_dominated(graph, fold ? 2 : 1) >= FA_DOMINATED_BLOCKS);
    /* One block through a small world takes a third less time if the rows stay as they are. */
    const bool is_brief =
        blocks <= 1 && !deep && seen.reach > FA_MAX(graph->n / 2, 4 * FA_BALL_SOURCES);
    plan.renumber =
        FA_DECIDE(asked.renumber, true,
                  blocks > FA_SHORTCUT_BLOCKS || (graph->n < FA_UNCACHED_NODES && !is_brief));
    plan.band = FA_DECIDE(asked.band, true, deep);
    plan.order = asked.order;
    if (!plan.renumber || plan.order == FA_CHOOSE)
        plan.order = !plan.renumber || blocks <= 1                     ? FA_BY_DEGREE
                     : deep                                            ? FA_IN_BALLS
                     : seen.depth >= FA_ZONED_DEPTH && has_hubs(graph) ? FA_BY_DEPTH
                                                                       : FA_BY_DEGREE;
    plan.lanes = asked.lanes == FA_CHOOSE ? choose_lanes(run, graph, query, plan) : asked.lanes;
    plan.prefetch = level_bytes(graph, plan.lanes) > FA_PREFETCH_CACHES * (double)run->has.cache;
    return plan;
}

/* Plans a search in hops. The graph and the query are already reversed, if they are to be. */
static fa_plan choose(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs) {
    const fa_plan asked = query.asked;
    const double sources = query.sources.count, n = graph->n, arcs = (double)fa_arcs(graph);
    const bool all_counts = needs == FA_NEEDS_COUNTS && fa_is_every_node(query.sources, graph) &&
                            fa_is_every_node(query.targets, graph);
    const bool is_free = fa_may_choose_engine(asked);
    if (is_free && all_counts && n <= FA_TINY_NODES && query.cutoff >= n && query.share.parts == 1)
        return (fa_plan){.engine = FA_WORD};
    fa_plan by_queue = {.engine = FA_QUEUE,
                        .work_ns = sources * (n * FA_QUEUE_NODE_NS + arcs * FA_QUEUE_ARC_NS)};
    if (asked.engine == FA_QUEUE || (is_free && sources <= FA_FEW_SOURCES))
        return by_queue;

    const forecast seen = try_searches(run, graph, query);
    const bool symmetric = all_counts && !graph->directed;
    const double layout_ns = layout_ns_of(graph);
    const double layouts = FA_MIN(seen.queue_ns, seen.sweep_ns) / layout_ns;
    const bool is_long =
        sources > FA_SHORTCUT_BLOCKS * FA_BALL_SOURCES || layouts > FA_TREE_LAYOUTS;
    /* Twins do not show in the degrees, so a long search always looks for them. */
    const bool fold = FA_DECIDE(asked.fold, symmetric,
                                seen.depth < query.cutoff &&
                                    (layouts > FA_TWIN_LAYOUTS || (is_long && has_trees(graph))));
    by_queue.work_ns = seen.queue_ns;
    /* On a long thin graph the queue wins, unless folding takes most of the graph away. */
    if (is_free && seen.queue_ns <= seen.sweep_ns + layout_ns &&
        !(fold && fa_count_tree_nodes(run, graph) > n / 2))
        return by_queue;
    fa_plan plan = plan_sweep(run, graph, query, needs, seen, fold);
    plan.halve = FA_DECIDE(asked.halve, symmetric, true);
    return plan;
}

fa_plan fa_plan_either_way(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs,
                           fa_chooser *chooser) {
    const int64_t started = fa_start_phase(query.trace);
    /* A matrix is quickest to write along its rows, so it is reversed only for a clear gain. */
    const int64_t handicap = needs == FA_NEEDS_DISTANCES ? FA_REVERSED_MATRIX_COST : 1;
    const bool reverse =
        FA_DECIDE(query.asked.reverse, needs != FA_NEEDS_PER_SOURCE && needs != FA_NEEDS_EVERY_PATH,
                  handicap * query.targets.count < query.sources.count);
    const fa_graph reversed = fa_reversed(graph);
    fa_plan plan = chooser(run, reverse ? &reversed : graph,
                           reverse ? fa_reversed_query(query) : query, needs);
    plan.reverse = reverse;
    if (query.trace)
        query.trace->plan = plan;
    fa_end_phase(query.trace, FA_PLANNING, started);
    return plan;
}

double fa_distances_ns(fa_run *run, const fa_graph *graph, fa_query query) {
    const fa_plan plan = (graph->lengths.out ? fa_plan_length_search : fa_plan_search)(
        run, graph, query, FA_NEEDS_DISTANCES);
    const double layout_ns = layout_ns_of(graph);
    if (plan.engine == FA_DISTANCE_LANES)
        return FA_LANES_SLACK * (plan.work_ns + layout_ns);
    return plan.work_ns + (plan.engine == FA_SWEEP ? layout_ns : 0);
}

fa_plan fa_plan_search(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs) {
    return fa_plan_either_way(run, graph, query, needs, choose);
}
