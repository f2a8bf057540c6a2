#include "reduce/dominated.h"
#include "sweep/steps.h"
#include "runtime/bits.h"

/* Gives the profile of each node that is left. */
static const fa_profile *fold(fa_pool *pool, fa_prepared *prepared) {
    int64_t *pairs = FA_ZEROS(pool, int64_t, prepared->graph.n + 1);
    fa_folded folded = fa_fold(pool, &prepared->graph, pairs);
    prepared->graph = folded.graph;
    prepared->folded_pairs = pairs;
    prepared->query.sources.count = prepared->query.targets.count = folded.graph.n;
    return folded.profiles;
}

static fa_node_keys find_keys(fa_pool *pool, const fa_prepared *prepared,
                              const fa_profile *profiles, const int32_t *reads) {
    const int32_t n = prepared->graph.n;
    const uint8_t *is_dominated = prepared->is_dominated;
    int32_t *component = FA_ZEROS(pool, int32_t, n), *group = FA_TAKE(pool, int32_t, n), count = 1;
    if (!prepared->plan.connected && fa_ok(pool->run))
        count = fa_label_components(pool->run, &prepared->graph, NULL, component);
    int32_t *sizes = FA_ZEROS(pool, int32_t, count);
    if (!fa_ok(pool->run))
        return (fa_node_keys){0};
    if (count == 1)
        sizes[0] = n;
    for (int32_t v = 0; count > 1 && v < n && !fa_stopped_at(pool->run, v); v++)
        sizes[component[v]]++;
    FA_EACH_STRETCH (stretch, pool->run, ((fa_range){0, n}))
        for (int32_t v = stretch.from; v < stretch.to; v++)
            group[v] = is_dominated && is_dominated[v] ? FA_DOMINATED : FA_PLAIN;
    for (int32_t v = 0; profiles && v < n && fa_going(pool->run, v); v++)
        group[v] = fa_has_folded_nodes(&profiles[v]) ? FA_WITH_FOLDED : group[v];
    return (fa_node_keys){component, count, sizes, group, reads};
}

static void place_profiles(fa_pool *pool, fa_prepared *prepared, const fa_profile *of_nodes) {
    const int32_t n = prepared->graph.n;
    fa_profile *of_rows = FA_TAKE(pool, fa_profile, n);
    uint64_t *has_folded = FA_ZEROS(pool, uint64_t, n / 64 + 1);
    for (int32_t row = 0; row < n && fa_going(pool->run, row); row++) {
        of_rows[row] = of_nodes[prepared->node_of[row]];
        if (fa_has_folded_nodes(&of_rows[row]))
            fa_set_bit(has_folded, row);
    }
    prepared->profiles = of_rows;
    prepared->has_folded = has_folded;
}

static void lay_out(fa_pool *pool, fa_prepared *prepared, const fa_profile *profiles) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    fa_trace *trace = prepared->query.trace;
    int64_t now = fa_start_phase(trace);
    const int32_t n = prepared->graph.n;
    int32_t *row_of = FA_TAKE(pool, int32_t, n);
    int32_t *reads = fa_count_reads(&scratch, n, prepared->graph.in, prepared->is_dominated);
    fa_node_keys keys = {0};
    if (prepared->plan.renumber) {
        keys = find_keys(&scratch, prepared, profiles, reads);
        prepared->node_of = fa_order_rows(pool, prepared, keys);
    } else {
        prepared->node_of = row_of;
    }
    for (int32_t row = 0; row < n && fa_going(run, row); row++)
        row_of[prepared->plan.renumber ? prepared->node_of[row] : row] = row;
    prepared->row_of = row_of;
    if (profiles)
        place_profiles(pool, prepared, profiles);
    fa_form_blocks(pool, prepared, keys);
    now = fa_end_phase(trace, FA_ORDERING, now);

    bool as_it_is = !prepared->plan.renumber && !prepared->is_dominated;
    prepared->rows = as_it_is ? prepared->graph : fa_list_rows(pool, prepared, reads);
    fa_release(&scratch);
    fa_end_phase(trace, FA_LISTING, now);
}

fa_prepared fa_prepare(fa_pool *pool, const fa_graph *graph, fa_query query, fa_plan plan) {
    fa_prepared prepared = {.plan = plan, .graph = *graph, .query = query};
    pool->run->total = prepared.query.sources.count;
    const fa_profile *profiles = NULL;
    int32_t dominated = 0;
    int64_t now = fa_start_phase(query.trace);
    if (plan.fold && fa_ok(pool->run)) {
        profiles = fold(pool, &prepared);
        now = fa_end_phase(query.trace, FA_FOLDING, now);
    }
    const double left = graph->n ? (double)prepared.graph.n / graph->n : 0;
    if (query.most_ns && query.most_ns < plan.work_ns * left * left) {
        if (query.trace)
            query.trace->plan.work_ns *= left * left;
        pool->run->total = 0;
        fa_fail(pool->run, FA_TOO_COSTLY);
    }
    if (plan.skip_dominated && fa_ok(pool->run)) {
        prepared.is_dominated = fa_find_dominated(pool, &prepared.graph, &dominated);
        fa_end_phase(query.trace, FA_DOMINATING, now);
    }
    if (plan.engine == FA_QUEUE)
        fa_form_queue_blocks(pool, &prepared);
    else if (fa_ok(pool->run))
        lay_out(pool, &prepared, profiles);
    if (query.trace) {
        query.trace->folded = graph->n - prepared.graph.n;
        query.trace->dominated = dominated;
        query.trace->blocks = prepared.block_count;
    }
    return prepared;
}
