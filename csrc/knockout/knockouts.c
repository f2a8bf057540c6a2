/* The path statistics of a graph under each of many knockouts.
 *
 * The planner first measures the whole graph, which tells what recomputing a set would cost. The
 * methods are then tried in turn, the most specialised first. Each takes the sets that it is
 * forecast to measure more cheaply. One that overruns, or finds too little memory, leaves them to
 * the next. The size of the largest component often follows from the number of pairs, and is
 * searched for if not.
 */
#include "knockout/repair.h"
#include "knockout/set_lanes.h"
#include "knockout/singles.h"

typedef struct {
    fa_run *run;
    fa_knockout_method asked;
    fa_batch batch; /* what the methods share */
    int32_t *chosen;
    int64_t done;
    double plain_ns; /* what recomputing takes for a set */
    int32_t *tally;
} planner;

/* ---- Choosing the methods ---- */

typedef bool set_test(const fa_batch *batch, int32_t set);

static bool is_empty(const fa_batch *batch, int32_t set) { return !fa_set_size(batch, set); }

static bool is_of_nodes(const fa_batch *batch, int32_t set) {
    return !batch->graph->directed && !fa_degree(batch->sets->edges, set);
}

static bool is_single(const fa_batch *batch, int32_t set) {
    return is_of_nodes(batch, set) && batch->sizes[set] == 1;
}

static bool suits_lanes(const fa_batch *batch, int32_t set) {
    return is_of_nodes(batch, set) &&
           (double)batch->sizes[set] * batch->sizes[set] * FA_GONE_PAIR_NS <= batch->rival_ns;
}

/* Fills the batch with the sets that are not done and that pass `test`, which may be NULL. Gives
 * their number. */
static int32_t choose(planner *p, set_test *test) {
    fa_batch *batch = &p->batch;
    batch->rival_ns = p->asked ? INFINITY : p->plain_ns;
    batch->count = 0;
    for (int32_t set = 0; set < batch->sets->count; set++)
        if (!batch->is_done[set] && (!test || test(batch, set)))
            p->chosen[batch->count++] = set;
    return fa_ok(p->run) ? batch->count : 0;
}

static void note_done(planner *p, fa_knockout_method method) {
    for (int32_t i = 0; i < p->batch.count; i++) {
        p->done += p->batch.is_done[p->chosen[i]];
        p->tally[method] += p->batch.is_done[p->chosen[i]];
    }
}

static void attempt(planner *p, fa_knockout_method method) {
    static void (*const methods[])(fa_run *, fa_batch *) = {
        [FA_RECOMPUTE] = fa_recompute,
        [FA_REPAIR] = fa_repair_sets,
        [FA_SETS_IN_LANES] = fa_sets_in_lanes,
        [FA_SINGLES] = fa_singles,
    };
    fa_run inner;
    fa_run_within(&inner, p->run, p->run->has.threads);
    p->batch.done_before = p->done;
    p->batch.steps_done = p->batch.spent_ns = 0;
    methods[method](&inner, &p->batch);
    note_done(p, method);
    if (method == FA_RECOMPUTE)
        fa_fail(p->run, fa_status_of(&inner));
}

/* Whether a method is to be tried, given the work and the memory that it needs at the least. */
static bool is_promising(const planner *p, fa_knockout_method method, double work_ns,
                         size_t bytes) {
    if (bytes > FA_MIN(p->run->has.memory / 2, FA_KNOCKOUT_BYTES))
        return false;
    return p->asked ? p->asked == method : work_ns < p->batch.count * p->batch.rival_ns;
}

static bool can_repair(const planner *p) {
    return is_promising(p, FA_REPAIR, fa_keeping_ns(&p->batch) / FA_KEEP_SHARE,
                        fa_repair_bytes(p->batch.graph->n, p->batch.diameter));
}

static void weigh_repair(planner *p) {
    if (p->asked || !can_repair(p))
        return;
    fa_run inner;
    fa_run_within(&inner, p->run, 1);
    const double work_ns =
        fa_try_repair(&inner, &p->batch) + fa_keeping_ns(&p->batch) / p->batch.count;
    p->batch.rival_ns = FA_MIN(p->batch.rival_ns, work_ns);
}

static void try_lanes(planner *p) {
    fa_batch *batch = &p->batch;
    const int32_t n = batch->graph->n;
    if (n > FA_MOST_LANE_NODES || !choose(p, suits_lanes))
        return;
    const double chunk_ns =
        (double)n * n / 2 * FA_LANE_PAIR_NS * fa_set_lanes_slowness(n) + FA_CHUNK_NS;
    const double survey_ns =
        (double)n * (double)fa_arcs(batch->graph) * FA_SURVEY_ARC_NS / FA_SURVEYED;
    const int64_t chunks = fa_batches(batch->count, FA_SET_LANES);
    const double work_ns = survey_ns + (double)(chunks + 1) * chunk_ns;
    const size_t bytes = fa_set_lanes_bytes(n) + (size_t)(chunks * n) * sizeof(fa_set_bits);
    if (!is_promising(p, FA_SETS_IN_LANES, work_ns, bytes))
        return;
    /* A trial of repair shows whether it would beat the lanes. If the lanes are forecast to be very
     * cheap, the trial would cost more than it could save. */
    if (work_ns > FA_CLEAR_WIN * FA_MIN(batch->count, FA_SET_LANES) * p->plain_ns)
        weigh_repair(p);
    if (!is_promising(p, FA_SETS_IN_LANES, work_ns, bytes))
        return;
    /* A chunk costs nearly as much when it is nearly empty, so a last chunk with few sets is left
     * to the other methods. */
    if (chunks > 1 && batch->count % FA_SET_LANES * p->plain_ns < chunk_ns)
        batch->count -= batch->count % FA_SET_LANES;
    attempt(p, FA_SETS_IN_LANES);
}

static void try_special_methods(planner *p) {
    fa_batch *batch = &p->batch;
    const fa_graph *graph = batch->graph;
    fa_trace trace = {0};
    const fa_outcome whole = fa_outcome_of(p->run, graph, &trace);
    batch->diameter = (int32_t)whole.diameter;
    p->plain_ns =
        trace.work_ns + graph->n * FA_PLAIN_NODE_NS + (double)fa_arcs(graph) * FA_PLAIN_ARC_NS;
    for (int32_t i = 0, count = choose(p, is_empty); i < count; i++) {
        batch->outcomes[p->chosen[i]] = whole;
        batch->is_done[p->chosen[i]] = true;
    }
    note_done(p, FA_RECOMPUTE);

    if (batch->diameter <= FA_SMALL_DIAMETER) {
        if (choose(p, is_single) &&
            is_promising(p, FA_SINGLES, fa_keeping_ns(batch) / FA_KEEP_SHARE,
                         fa_singles_bytes(graph, batch->diameter)))
            attempt(p, FA_SINGLES);
        try_lanes(p);
    }
    if (choose(p, NULL) && can_repair(p))
        attempt(p, FA_REPAIR);
}

static int32_t *sizes_of(fa_pool *pool, int32_t n, const fa_sets *sets) {
    int32_t *sizes = FA_ZEROS(pool, int32_t, sets->count), *last_in = FA_ZEROS(pool, int32_t, n);
    int64_t steps = 0;
    for (int32_t set = 0; set < sets->count && fa_ok(pool->run) &&
                          !fa_stopped_after(pool->run, &steps, fa_degree(sets->nodes, set));
         set++)
        FA_EACH (p, sets->nodes, set) {
            sizes[set] += last_in[*p] != set + 1;
            last_in[*p] = set + 1;
        }
    return sizes;
}

fa_status fa_knockouts(fa_run *run, const fa_graph *graph, const fa_sets *sets,
                       fa_knockout_method asked, fa_knockout_results results) {
    fa_pool pool = {run, NULL};
    planner p = {.run = run,
                 .asked = asked,
                 .chosen = FA_TAKE(&pool, int32_t, sets->count),
                 .tally = results.tally};
    p.batch = (fa_batch){.graph = graph,
                         .sets = sets,
                         .chosen = p.chosen,
                         .sizes = sizes_of(&pool, graph->n, sets),
                         .outcomes = results.outcomes,
                         .sums = results.sums,
                         .is_done = FA_ZEROS(&pool, uint8_t, sets->count),
                         .caller = run};
    run->total = sets->count;
    if (fa_ok(run) && graph->n && !graph->lengths.out &&
        (asked ? asked != FA_RECOMPUTE : sets->count >= FA_PLANNED_SETS))
        try_special_methods(&p);
    if (fa_ok(run) && choose(&p, NULL))
        attempt(&p, FA_RECOMPUTE);
    if (fa_ok(run))
        fa_find_largest(run, &p.batch, results.outside);
    return fa_finish(&pool);
}
