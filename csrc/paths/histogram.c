/* The number of pairs at each distance. A count is below n^2, so it fits; sums of counts may
 * not, and are left to the caller. */
#include "paths/halved.h"

#include <string.h>

typedef struct {
    int64_t *counts;
    int32_t longest;
} tally;

typedef struct {
    int32_t n;
    const uint8_t *is_target;
    tally result;
} request;

static void prepare(void *shared, void *state, fa_pool *pool) {
    ((tally *)state)->counts = FA_ZEROS(pool, int64_t, ((request *)shared)->n + 1);
}

static void count_level(void *shared, void *state, const fa_level *level) {
    const uint8_t *is_target = ((request *)shared)->is_target;
    tally *mine = state;
    int64_t pairs = is_target ? 0 : level->pairs;
    for (int32_t i = 0; is_target && i < level->count; i++)
        if (is_target[fa_level_node(level, i)])
            pairs += level->gained ? level->gained[i] : 1;
    mine->counts[level->depth] += pairs;
    if (pairs && level->depth > mine->longest)
        mine->longest = level->depth;
}

static void merge(void *shared, void *state) {
    tally *result = &((request *)shared)->result, *mine = state;
    for (int32_t d = 1; d <= mine->longest; d++)
        result->counts[d] += mine->counts[d];
    result->longest = FA_MAX(result->longest, mine->longest);
}

/* For all pairs of an undirected graph. False, with nothing counted, if no shortcut applies. */
static bool count_by_shortcuts(fa_run *run, const fa_graph *graph, fa_plan plan,
                               int64_t *histogram) {
    fa_pool pool = {run, NULL};
    fa_folded folded = {*graph, NULL};
    if (plan.shortcuts == FA_ALWAYS || fa_worth_folding(graph))
        folded = fa_fold(&pool, graph, histogram);
    /* On a long thin graph the queue wins, unless folding has taken much of it away. */
    bool sweeps = fa_ok(run) && (plan.method == FA_BITSET || folded.graph.n < graph->n / 2);
    plan.order = plan.method == FA_BITSET ? plan.order : FA_IN_BALLS;
    const uint8_t *is_sink = sweeps ? fa_planned_sinks(&pool, &folded.graph, plan) : NULL;
    bool counted = sweeps && (folded.profiles || is_sink);
    if (folded.profiles && (!counted || run->part > 0)) /* the pairs within folds go to part 0 */
        memset(histogram, 0, ((size_t)graph->n + 1) * sizeof *histogram);
    if (counted)
        fa_halved_histogram(run, folded, is_sink, plan, histogram, graph->n + 1);
    fa_release(&pool);
    return counted;
}

fa_status fa_histogram(fa_run *run, const fa_graph *graph, fa_query query, const uint8_t *is_target,
                       int64_t *histogram, int32_t *longest) {
    bool all_pairs = !query.sources.nodes && query.sources.count == graph->n && !is_target &&
                     query.cutoff >= graph->n;
    if (all_pairs && query.method == FA_AUTO && graph->n <= FA_TINY_NODES && run->parts == 1) {
        *longest = fa_tiny_histogram(graph, histogram);
        run->total = graph->n;
        return fa_status_of(run);
    }
    fa_plan plan = fa_plan_query(run, graph, query);
    if (plan.shortcuts && all_pairs && !graph->directed && fa_ok(run) &&
        count_by_shortcuts(run, graph, plan, histogram)) {
        for (*longest = graph->n; *longest > 0 && !histogram[*longest];)
            --*longest;
        return fa_status_of(run);
    }
    request request = {graph->n, is_target, {histogram, 0}};
    fa_consumer consumer = {&request, sizeof(tally), prepare, count_level, merge};
    fa_traverse(run, graph, query, plan, &consumer);
    *longest = request.result.longest;
    return fa_status_of(run);
}
