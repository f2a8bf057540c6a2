/* The planner. It first picks the best engine that suits any graph. If paths are long, it then
 * spends part of that engine's forecast on contracting the whole graph, for the cells or the lanes.
 * If that is not enough, the first choice stands. */
#include "search/engines.h"
#include "simd/simd.h"

#include <math.h>

/* Whoever asks for a search from each source gets the lengths added arc by arc, as other programs
 * add them. A product gives the same bits only if the length has few. */
static void count_equal_lengths_as_hops(fa_planned *p, fa_needs needs) {
    const int32_t asked = p->query.asked.engine;
    if (asked == FA_DISTANCE_LANES || asked == FA_DIJKSTRA ||
        (p->query.mass && needs == FA_NEEDS_COUNTS))
        return;
    const double length = fa_common_length(&p->graph);
    if (!length || (asked == FA_QUEUE && (uint32_t)fa_bits_of(length)))
        return;
    p->unit = length;
    p->graph.lengths = (fa_lengths){NULL, NULL};
    p->query.cutoff = (int32_t)FA_MIN(p->query.max_length / length, INT32_MAX);
}

static void choose_direction(fa_planned *p, fa_needs needs, bool *reverse) {
    /* A matrix is quickest to write along its rows, so it is reversed only for a clear gain. */
    const int64_t handicap = needs == FA_NEEDS_DISTANCES ? FA_REVERSED_MATRIX_COST : 1;
    const fa_nodes sources = p->query.sources, targets = p->query.targets;
    *reverse = FA_DECIDE(p->query.asked.reverse,
                         needs == FA_NEEDS_COUNTS || needs == FA_NEEDS_DISTANCES ||
                             needs == FA_NEEDS_PATH_COUNTS,
                         handicap * targets.count < sources.count);
    if (*reverse) {
        p->graph = fa_reversed(&p->graph);
        p->query.sources = targets;
        p->query.targets = sources;
    }
}

static fa_plan plan_for_any_graph(fa_run *run, const fa_planned *p, fa_needs needs) {
    if (p->graph.lengths.out)
        return fa_plan_lengths(run, &p->graph, p->query, needs);
    if (needs == FA_NEEDS_PATH_COUNTS)
        return fa_plan_path_counts(run, &p->graph, p->query);
    if (p->query.asked.engine == FA_DISTANCE_LANES)
        return fa_plan_lanes(&p->graph, p->query, needs);
    return fa_plan_hops(run, &p->graph, p->query, needs);
}

/* The first choice's forecast, with its shortcuts. */
static double rival_ns_of(fa_run *run, const fa_planned *p) {
    const fa_plan plan = p->plan;
    const double left =
        plan.fold ? 1 - (double)fa_count_tree_nodes(run, &p->graph) / p->graph.n : 1;
    return plan.work_ns * left * left / (plan.halve ? 2 : 1);
}

/* ---- Graphs of long paths ---- */

static bool suits_cells(const fa_planned *p, fa_needs needs) {
    const fa_query *query = &p->query;
    /* A histogram can be cut off afterwards, but sums cannot. */
    const bool is_cut = p->graph.lengths.out
                            ? query->max_length < DBL_MAX
                            : needs != FA_NEEDS_COUNTS && query->cutoff < p->graph.n;
    return (needs == FA_NEEDS_COUNTS || needs == FA_NEEDS_PER_SOURCE) && p->graph.n && !is_cut &&
           query->targets.count == p->graph.n && query->shard.parts == 1 &&
           (!query->mass || needs == FA_NEEDS_PER_SOURCE);
}

static double cells_ns_of(const fa_planned *p, fa_needs needs) {
    const fa_graph *graph = &p->graph;
    const bool is_halved =
        needs == FA_NEEDS_COUNTS && !graph->directed && p->query.sources.count == graph->n;
    const double node_ns = graph->lengths.out         ? FA_CELL_LENGTH_NS
                           : needs == FA_NEEDS_COUNTS ? FA_CELL_COUNT_NS
                                                      : FA_CELL_SUM_NS;
    return pow(graph->n, FA_CELL_GROWTH) * node_ns * (is_halved ? 1 : 2);
}

static bool try_cells(fa_pool *pool, fa_planned *p, fa_needs needs, double budget_ns) {
    /* The cells give sums per target. */
    const fa_graph graph = needs == FA_NEEDS_PER_SOURCE ? fa_reversed(&p->graph) : p->graph;
    const fa_cells *cells = fa_cells_of(pool, &graph, budget_ns, p->query.trace);
    if (!cells || fa_classes_bytes(cells) > pool->run->has.memory)
        return false;
    p->cells = cells;
    p->plan =
        (fa_plan){.engine = FA_CELLS, .depth = p->plan.depth, .work_ns = cells_ns_of(p, needs)};
    return true;
}

static bool suits_complete_lanes(const fa_run *run, const fa_planned *p, fa_needs needs) {
    const fa_plan asked = p->query.asked;
    const bool may_switch = fa_may_choose_engine(asked) && needs != FA_NEEDS_EVERY_PATH &&
                            (p->graph.lengths.out || needs != FA_NEEDS_PATH_COUNTS) &&
                            fa_fits(run, p->query, 2.0 * p->graph.n * sizeof(fa_doubles));
    return asked.complete && asked.eliminate && (may_switch || p->plan.engine == FA_DISTANCE_LANES);
}

static double complete_lanes_ns_of(const fa_planned *p, fa_plan lanes) {
    const double blocks = (double)fa_batches(p->query.sources.count, FA_DOUBLE_LANES);
    return p->graph.n * (FA_CONTRACT_NODE_NS + blocks * FA_DESCENT_NS / (lanes.halve ? 2 : 1));
}

/* What the order may cost. A map is about as deep as the root of its size. The shallower a graph
 * is, the less likely it is to contract well, and the fewer of its sources share a class. */
static double budget_of(const fa_planned *p, double saving_ns) {
    return saving_ns * FA_ORDER_SHARE * FA_MIN(p->plan.depth / sqrt(p->graph.n), 1);
}

static void plan_for_long_paths(fa_pool *pool, fa_planned *p, fa_needs needs) {
    const fa_plan asked = p->query.asked;
    const bool may_count = fa_may_choose_engine(asked) && suits_cells(p, needs),
               may_descend = suits_complete_lanes(pool->run, p, needs);
    if (may_count && asked.engine == FA_CELLS && try_cells(pool, p, needs, INFINITY))
        return;
    if (p->plan.depth < FA_DEEP && asked.complete <= 0)
        return;
    fa_plan lanes = fa_plan_lanes(&p->graph, p->query, needs);
    const double rival_ns = rival_ns_of(pool->run, p), cells_ns = cells_ns_of(p, needs),
                 lanes_ns = may_descend ? complete_lanes_ns_of(p, lanes) : INFINITY;
    if (may_count && asked.complete <= 0 && cells_ns < FA_MIN(rival_ns, lanes_ns)) {
        try_cells(pool, p, needs, budget_of(p, rival_ns - cells_ns));
        return;
    }
    if (!may_descend || (asked.complete < 0 && lanes_ns >= rival_ns))
        return;
    p->hierarchy = fa_complete_hierarchy_of(
        pool, &p->graph, asked.complete > 0 ? INFINITY : budget_of(p, rival_ns - lanes_ns),
        p->query.trace);
    lanes.complete = lanes.eliminate = true;
    lanes.depth = p->plan.depth;
    lanes.work_ns = lanes_ns;
    p->plan = p->hierarchy ? lanes : p->plan;
}

/* ---- The planner ---- */

/* It builds nothing. */
static fa_planned first_choice(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs) {
    const int64_t started = fa_start_phase(query.trace);
    fa_planned p = {.graph = *graph, .query = query, .unit = 1};
    count_equal_lengths_as_hops(&p, needs);
    if (!p.graph.lengths.out)
        p.query.max_length = p.query.cutoff < INT32_MAX ? p.query.cutoff : DBL_MAX;
    bool reverse;
    choose_direction(&p, needs, &reverse);
    p.plan = plan_for_any_graph(run, &p, needs);
    p.plan.reverse = reverse;
    fa_end_phase(query.trace, FA_PLANNING, started);
    return p;
}

fa_planned fa_plan_search(fa_pool *pool, const fa_graph *graph, fa_query query, fa_needs needs) {
    fa_planned p = first_choice(pool->run, graph, query, needs);
    const bool reverse = p.plan.reverse;
    if (!query.most_ns && fa_ok(pool->run))
        plan_for_long_paths(pool, &p, needs);
    p.plan.reverse = reverse;
    if (query.trace)
        query.trace->plan = p.plan;
    return p;
}

void fa_search_cells(fa_run *run, const fa_planned *planned, fa_class_results results) {
    fa_pool pool = {run, NULL};
    fa_trace *trace = planned->query.trace;
    const int64_t started = fa_start_phase(trace);
    const fa_nodes sources = planned->query.sources;
    if (!results.to_target && sources.count < planned->graph.n) {
        uint8_t *is_source = FA_ZEROS(&pool, uint8_t, planned->graph.n);
        for (int32_t i = 0; i < sources.count && fa_going(run, i); i++)
            is_source[fa_node_at(sources, i)] = 1;
        results.is_source = is_source;
    }
    results.mass = planned->query.mass;
    const int32_t tasks = fa_ok(run) ? fa_count_by_classes(run, planned->cells, results) : 0;
    if (trace) {
        trace->blocks = tasks;
        trace->eliminated = planned->graph.n;
        trace->work_ns = planned->cells->work_ns + planned->plan.work_ns;
    }
    fa_end_phase(trace, FA_SEARCHING, started);
    fa_release(&pool);
}

bool fa_counts_on_cells(fa_run *run, const fa_graph *graph, fa_query query, bool per_source) {
    fa_pool pool = {run, NULL};
    const bool does =
        fa_plan_search(&pool, graph, query, per_source ? FA_NEEDS_PER_SOURCE : FA_NEEDS_COUNTS)
            .cells;
    fa_release(&pool);
    return does;
}

double fa_distances_ns(fa_run *run, const fa_graph *graph, fa_query query) {
    const fa_planned p = first_choice(run, graph, query, FA_NEEDS_DISTANCES);
    const double layout_ns = fa_layout_ns(graph);
    const double work_ns = p.plan.engine == FA_DISTANCE_LANES
                               ? FA_LANES_SLACK * (p.plan.work_ns + layout_ns)
                               : p.plan.work_ns + (p.plan.engine == FA_SWEEP ? layout_ns : 0);
    return p.plan.depth >= FA_DEEP ? FA_MIN(work_ns, complete_lanes_ns_of(&p, (fa_plan){0}))
                                   : work_ns;
}
