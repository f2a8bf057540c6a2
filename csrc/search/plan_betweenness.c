/* The plan for betweenness. In hops, lanes win unless sources are few, or reach little. */
#include "search/engines.h"
#include "simd/simd.h"

/* The bytes that the path lanes may touch for each node. */
enum { LANE_BYTES = 5 * sizeof(fa_doubles) };

fa_plan fa_plan_path_counts(fa_run *run, const fa_graph *graph, fa_query query) {
    const fa_plan asked = query.asked;
    const double sources = query.sources.count, n = graph->n, arcs = (double)fa_arcs(graph);
    const bool is_free = fa_may_choose_engine(asked);
    const bool all_pairs = fa_is_every_node(query.sources, graph) &&
                           fa_is_every_node(query.targets, graph) && query.cutoff >= graph->n;
    /* Folding credits a tree's flows to the arcs in their given direction, so it cannot be used on
     * a directed graph that is searched in reverse. */
    const bool can_fold = all_pairs && !(graph->directed && asked.reverse > 0);
    fa_plan plan = {.engine = FA_QUEUE,
                    .fold = FA_DECIDE(asked.fold, can_fold, n > FA_DOUBLE_LANES),
                    .work_ns = sources * (n + arcs) * FA_LAYOUT_ARC_NS};
    if (asked.engine == FA_QUEUE || asked.engine == FA_DIJKSTRA || !sources ||
        (is_free && (sources <= FA_FEW_COUNTED_SOURCES || !fa_fits(run, query, n * LANE_BYTES))))
        return plan;
    const fa_probe seen = fa_try_searches(run, graph, query, false);
    const bool deep = seen.usual_depth >= FA_DEEP;
    if (is_free && seen.mean_reach < n * FA_LITTLE_COUNTED_REACH && seen.reach < n / 2) {
        plan.work_ns *= seen.mean_reach / n;
        return plan;
    }
    plan.engine = deep ? FA_LEVEL_STEPS : FA_PATH_LANES;
    if (asked.engine == FA_PATH_LANES || asked.engine == FA_LEVEL_STEPS)
        plan.engine = asked.engine;
    plan.halve =
        FA_DECIDE(asked.halve, all_pairs && !graph->directed && plan.engine == FA_PATH_LANES, true);
    plan.lanes = FA_DOUBLE_LANES;
    plan.renumber = true;
    plan.order = asked.order != FA_CHOOSE ? asked.order : deep ? FA_IN_BALLS : FA_BY_DEGREE;
    plan.work_ns /= 8;
    return plan;
}
