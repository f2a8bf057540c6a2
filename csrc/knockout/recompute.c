/* The plain method: builds the graph that a set leaves, and measures it with every shortcut
 * that the planner knows. */
#include "knockout/batch.h"
#include "knockout/mask.h"
#include "reduce/fold.h"

fa_outcome fa_outcome_of(fa_run *run, const fa_graph *graph, fa_trace *trace) {
    fa_pool pool = {run, NULL};
    fa_outcome outcome = {0};
    fa_query query = fa_all_pairs(graph->n);
    query.trace = trace;
    int64_t *histogram = FA_ZEROS(&pool, int64_t, (size_t)graph->n + 1);
    fa_path_sums sums = {0, 0, 0, 0};
    fa_run inner;
    fa_run_within(&inner, run, run->has.threads);
    if (graph->n && fa_ok(run))
        fa_fail(run, fa_path_stats(&inner, graph, query, histogram, &sums));
    if (fa_ok(run))
        fa_set_outcome(run, &outcome, histogram, 1, (int32_t)sums.longest);
    fa_release(&pool);
    return outcome;
}

typedef struct {
    fa_run *run;
    fa_batch *batch;
    int threads; /* for each set */
} job;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const fa_batch *batch = ((const job *)shared)->batch;
    fa_mask_init(state, pool, batch->sets, batch->graph, NULL);
}

static void recompute_set(void *shared, void *state, int64_t task) {
    const job *j = shared;
    const int32_t set = j->batch->chosen[task];
    fa_mask *mask = state;
    fa_run own;
    fa_run_within(&own, j->run, j->threads);
    fa_pool pool = {&own, NULL};
    fa_mask_apply(mask, set);
    const fa_graph left = fa_what_is_left(&pool, &mask->graph, mask->is_removed,
                                          FA_TAKE(&pool, int32_t, mask->graph.n));
    fa_mask_undo(mask);
    if (fa_ok(&own) && left.lengths.out) {
        fa_path_stats(&own, &left, fa_all_pairs(left.n), NULL, &j->batch->sums[set]);
        j->batch->outcomes[set].pairs = (int64_t)j->batch->sums[set].pairs;
    } else if (fa_ok(&own)) {
        j->batch->outcomes[set] = fa_outcome_of(&own, &left, NULL);
    }
    j->batch->is_done[set] = fa_ok(&own);
    fa_fail(j->run, fa_finish(&pool));
    fa_take_steps(j->batch, 1);
}

void fa_recompute(fa_run *run, fa_batch *batch) {
    const fa_graph *graph = batch->graph;
    const double arcs = (double)fa_arcs(graph), n = graph->n;
    /* With enough sets, each thread takes whole sets. Otherwise the sets go one at a time, and the
     * threads divide each set's sources. */
    const bool apart = batch->count >= FA_SETS_PER_THREAD * run->has.threads;
    /* `rival_ns` is the planner's forecast for a set. It is zero if there were too few sets to plan
     * for, and infinite if the caller asked for a method. */
    const double passes = graph->lengths.out ? 1 + n / FA_LANES_SPEEDUP : 1,
                 set_ns = FA_MAX(batch->rival_ns, passes * (n + arcs) * FA_LAYOUT_ARC_NS);
    const double row_bytes =
        graph->lengths.out ? 256 + FA_MIN(8 * n, FA_TABLE_BYTES / (n + 1)) : FA_MOST_LANES / 4;
    batch->steps = batch->count;
    fa_run_job(run, &(fa_job){
                        .tasks = batch->count,
                        .work_ns = apart ? batch->count * set_ns : 0,
                        .scratch_bytes = (size_t)(n * row_bytes + 24 * arcs),
                        .state_size = sizeof(fa_mask),
                        .shared = &(job){run, batch, apart ? 1 : run->has.threads},
                        .prepare = prepare,
                        .task = recompute_set,
                    });
}
