/* The queue or the sweep. The sweep wins unless sources are few, searches end early, or the graph
 * is long and thin. A shortcut is used only if it should save more than it costs to find. */
#include "reduce/dominated.h"
#include "search/engines.h"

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
    if (query.mass)
        return line; /* the lanes decide how masses are rounded, so they cannot depend on threads */
    const double cache = (double)run->has.cache, both_levels = 2 * level_bytes(graph, line);
    const double sources_each = (double)query.sources.count / run->has.threads / query.shard.parts;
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
                          fa_probe seen, bool fold) {
    const fa_plan asked = query.asked;
    const double blocks = (double)query.sources.count / FA_BALL_SOURCES;
    const bool deep = seen.usual_depth >= FA_DEEP;
    fa_plan plan = {.engine = FA_SWEEP,
                    .fold = fold,
                    .connected = seen.reach == graph->n,
                    .depth = seen.usual_depth,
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

fa_plan fa_plan_hops(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs) {
    const fa_plan asked = query.asked;
    const double sources = query.sources.count, n = graph->n, arcs = (double)fa_arcs(graph);
    const bool all_counts = needs == FA_NEEDS_COUNTS && fa_is_every_node(query.sources, graph) &&
                            fa_is_every_node(query.targets, graph);
    const bool is_free = fa_may_choose_engine(asked);
    if (is_free && all_counts && n <= FA_TINY_NODES && query.cutoff >= n && query.shard.parts == 1)
        return (fa_plan){.engine = FA_WORD};
    fa_plan by_queue = {.engine = FA_QUEUE,
                        .work_ns = sources * (n * FA_QUEUE_NODE_NS + arcs * FA_QUEUE_ARC_NS)};
    if (asked.engine == FA_QUEUE || (is_free && sources <= FA_FEW_SOURCES))
        return by_queue;

    fa_probe seen = fa_try_searches(run, graph, query, false);
    seen.sweep_ns *= query.mass ? FA_MASS_SWEEP_COST : 1;
    const bool symmetric = all_counts && !graph->directed;
    const double layout_ns = fa_layout_ns(graph);
    const double layouts = FA_MIN(seen.singly_ns, seen.sweep_ns) / layout_ns;
    const bool is_long =
        sources > FA_SHORTCUT_BLOCKS * FA_BALL_SOURCES || layouts > FA_TREE_LAYOUTS;
    /* Twins do not show in the degrees, so a long search always looks for them. */
    const bool fold = FA_DECIDE(asked.fold, symmetric,
                                seen.depth < query.cutoff &&
                                    (layouts > FA_TWIN_LAYOUTS || (is_long && has_trees(graph))));
    by_queue.work_ns = seen.singly_ns;
    by_queue.depth = seen.usual_depth;
    /* On a long thin graph the queue wins, unless folding takes most of the graph away. */
    if (is_free && seen.singly_ns <= seen.sweep_ns + layout_ns &&
        !(fold && fa_count_tree_nodes(run, graph) > n / 2))
        return by_queue;
    fa_plan plan = plan_sweep(run, graph, query, needs, seen, fold);
    plan.halve = FA_DECIDE(asked.halve, symmetric, true);
    return plan;
}
