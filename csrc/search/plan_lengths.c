/* Dijkstra's search or the distance lanes. The lanes win unless sources are few, or reach little.
 */
#include "search/engines.h"
#include "simd/simd.h"

fa_plan fa_plan_lanes(const fa_graph *graph, fa_query query, fa_needs needs) {
    const fa_plan asked = query.asked;
    const double sources = query.sources.count, n = graph->n, arcs = (double)fa_arcs(graph);
    const bool symmetric = needs == FA_NEEDS_COUNTS && !graph->directed &&
                           fa_is_every_node(query.sources, graph) &&
                           fa_is_every_node(query.targets, graph);
    int32_t least_degree = INT32_MAX;
    for (int32_t v = 0; v < graph->n; v++)
        least_degree = FA_MIN(least_degree, fa_degree(graph->out, v));
    /* In a dense graph, too few nodes can be eliminated to pay for trying. */
    const bool can_shrink = n > FA_SMALL_CORE && least_degree <= FA_ELIMINATED_DEGREE / 2;
    /* The sources must repay a table. It costs a search from each core node, or half of that if the
     * graph is undirected. */
    const double largest_table = sources / query.shard.parts * (graph->directed ? 0.8 : 1.6);
    return (fa_plan){
        .engine = FA_DISTANCE_LANES,
        .halve = FA_DECIDE(asked.halve, symmetric, true),
        .lanes = FA_DOUBLE_LANES,
        .eliminate = FA_DECIDE(
            asked.eliminate, true,
            can_shrink && (sources >= FA_ELIMINATION_SOURCES || arcs < FA_SPARSE_DEGREE * n)),
        .table = asked.table == FA_CHOOSE ? (int32_t)FA_MIN(largest_table, n) : asked.table,
        .work_ns = sources / FA_DOUBLE_LANES * FA_MIN(arcs + 4 * n, 32 * n) * FA_RELAX_NS,
    };
}

fa_plan fa_plan_lengths(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs) {
    const fa_plan asked = query.asked;
    const double sources = query.sources.count, whole_ns = fa_dijkstra_ns(graph);
    const bool is_free = fa_may_choose_engine(asked);
    if (asked.engine == FA_QUEUE || asked.engine == FA_DIJKSTRA ||
        (is_free && (sources <= FA_FEW_LENGTH_SOURCES ||
                     !fa_fits(run, query, 2.0 * graph->n * sizeof(fa_doubles)))))
        return (fa_plan){.engine = FA_DIJKSTRA, .work_ns = sources * whole_ns};
    fa_plan lanes = fa_plan_lanes(graph, query, needs);
    if (graph->n < FA_TRIAL_NODES)
        return lanes;
    /* A lane costs something for every node, however few its source reaches. */
    const fa_probe seen = fa_try_searches(run, graph, query, false);
    const double speedup =
        needs == FA_NEEDS_PATH_COUNTS ? FA_COUNTING_LANES_SPEEDUP : FA_LANES_SPEEDUP;
    if (is_free && seen.singly_ns < whole_ns * (FA_FEW_LENGTH_SOURCES / 2 + sources / speedup))
        return (fa_plan){.engine = FA_DIJKSTRA, .work_ns = seen.singly_ns};
    lanes.depth = seen.usual_depth;
    return lanes;
}
