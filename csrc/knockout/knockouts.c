/* The path statistics of a graph under each of many knockouts.
 *
 * A task takes one block of sources through a chunk of the sets. It repairs the block's levels
 * where that is cheaper, and otherwise sweeps afresh with the removed rows' bitsets held at zero.
 * Both give the same integers. The largest component often follows from them, and is searched for
 * if not.
 */
#include "knockout/outcome.h"
#include "knockout/repair.h"
#include "runtime/platform.h"
#include "plan/plan.h"

typedef struct {
    fa_run *run;
    const fa_sets *sets;
    fa_knockout_way way;
    fa_outcome *outcomes;
    uint8_t *outside;
    fa_prepared prepared;
    int64_t chunks;     /* the sets are cut into this many */
    int32_t *undecided; /* the sets whose components must be searched */
} batch;

typedef struct {
    fa_pool *pool;
    fa_mask mask;
    fa_sweep sweep;
    fa_repair repair; /* set up when it is first needed */
    int32_t *component, *sizes;
    fa_outcome *outcomes;
} worker;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const batch *b = shared;
    worker *self = state;
    self->pool = pool;
    fa_mask_init(&self->mask, pool, &b->prepared, b->sets->edges.offsets[b->sets->count] > 0);
    fa_sweep_init(&self->sweep, pool, &self->mask.prepared);
    self->component = FA_TAKE(pool, int32_t, b->prepared.rows.n);
    self->sizes = FA_ZEROS(pool, int32_t, b->prepared.rows.n);
    self->outcomes = FA_ZEROS(pool, fa_outcome, b->sets->count);
}

static void sweep_afresh(worker *self, fa_block block, fa_outcome *outcome) {
    fa_sweep *sweep = &self->sweep;
    const int32_t *rows = sweep->prepared->source_rows + block.first;
    int32_t left[FA_REPAIR_LANES], left_count = 0;
    for (int32_t lane = 0; lane < block.count; lane++)
        if (!self->mask.is_removed[rows[lane]])
            left[left_count++] = rows[lane];
    if (!left_count)
        return;
    block.count = left_count;
    fa_sweep_start(sweep, block, left, (fa_nodes){self->mask.rows, self->mask.row_count});
    while (fa_sweep_advance(sweep))
        fa_add_level(sweep->run, outcome, sweep->depth, sweep->pairs);
}

static bool keep_levels(const batch *b, worker *self, fa_block block) {
    size_t budget = FA_MIN(b->run->has.memory / (size_t)b->run->has.threads / 2, FA_REPAIR_BYTES);
    if (3 * (size_t)b->prepared.rows.n * sizeof(fa_repair_bits) > budget / FA_REPAIR_MIN_LEVELS)
        return false;
    if (!self->repair.pool)
        fa_repair_init(&self->repair, self->pool, &self->mask, budget);
    return fa_ok(b->run) && fa_repair_keep(&self->repair, &self->sweep, block);
}

static void measure_block(const batch *b, worker *self, int64_t index, int32_t first, int32_t end) {
    const fa_block block = b->prepared.blocks[index];
    bool always = b->way == FA_BY_REPAIR,
         pays = b->way == FA_FASTER_WAY && end - first >= FA_REPAIR_SETS;
    int64_t started = fa_now_ns();
    bool repairs = (always || pays) && keep_levels(b, self, block);
    /* Repair goes on while it is ahead of sweeping, as timed just now, with a little credit. */
    int64_t sweep_ns = (fa_now_ns() - started) / FA_KEEP_COST;
    int64_t deadline = fa_now_ns() + FA_REPAIR_SETS * sweep_ns;

    for (int32_t set = first; set < end && !fa_stopped(b->run); set++) {
        fa_mask_apply(&self->mask, b->sets, set);
        if (repairs)
            fa_repair_measure(&self->repair, &self->outcomes[set]);
        else
            sweep_afresh(self, block, &self->outcomes[set]);
        if (index == 0)
            self->outcomes[set].nodes = b->prepared.rows.n - self->mask.row_count;
        fa_mask_undo(&self->mask);
        repairs = repairs && (always || fa_now_ns() < (deadline += sweep_ns));
        fa_advance(b->run, set % b->prepared.block_count == index);
    }
}

static void measure_components(const batch *b, worker *self, int32_t set) {
    const fa_mask *mask = &self->mask;
    const int32_t n = b->prepared.rows.n, *row_of = b->prepared.row_of;
    int32_t *component = self->component, *sizes = self->sizes, largest = 0;
    int32_t count = fa_label_components(b->run, &mask->prepared.rows, mask->is_removed, component);
    for (int32_t row = 0; row < n; row++)
        sizes[component[row]] += !mask->is_removed[row];
    for (int32_t c = 0; c < count; c++)
        largest = FA_MAX(largest, sizes[c]);
    b->outcomes[set].largest = largest;
    for (int32_t v = 0, chosen = -1; b->outside && v < n; v++) {
        if (chosen < 0 && sizes[component[row_of[v]]] == largest)
            chosen = component[row_of[v]];
        b->outside[(size_t)set * (size_t)n + (size_t)v] = component[row_of[v]] != chosen;
    }
    for (int32_t c = 0; c < count; c++)
        sizes[c] = 0;
}

static void block_task(void *shared, void *state, int64_t task) {
    const batch *b = shared;
    int64_t part = task % b->chunks, count = b->sets->count;
    measure_block(b, state, task / b->chunks, (int32_t)(count * part / b->chunks),
                  (int32_t)(count * (part + 1) / b->chunks));
}

static void components_task(void *shared, void *state, int64_t task) {
    const batch *b = shared;
    worker *self = state;
    fa_mask_apply(&self->mask, b->sets, b->undecided[task]);
    measure_components(b, self, b->undecided[task]);
    fa_mask_undo(&self->mask);
}

/* Undirected, a largest component of s nodes holds s(s - 1) pairs, and the other k nodes at most
 * k(k - 1). When few lie outside, only one s fits the number of pairs. Otherwise -1. */
static int64_t largest_from_pairs(int64_t nodes, int64_t pairs) {
    if (2 * pairs <= nodes * nodes)
        return -1;
    int64_t s = nodes;
    while (s * (s - 1) > pairs)
        s--;
    int64_t k = nodes - s + 1; /* were the largest one node smaller; smaller still holds fewer */
    return (s - 1) * (s - 2) + k * (k - 1) < pairs ? s : -1;
}

static void merge(void *shared, void *state) {
    const batch *b = shared;
    for (int32_t set = 0; set < b->sets->count; set++)
        fa_add_outcome(b->run, &b->outcomes[set], &((worker *)state)->outcomes[set]);
}

fa_status fa_knockouts(fa_run *run, const fa_graph *graph, const fa_sets *sets, fa_knockout_way way,
                       fa_outcome *outcomes, uint8_t *outside) {
    fa_pool pool = {run, NULL};
    fa_query all = fa_all_pairs(graph->n);
    all.asked.engine = FA_SWEEP;
    all.asked.lanes = FA_REPAIR_LANES;
    const fa_plan plan = fa_plan_search(run, graph, all, FA_NEEDS_EVERY_PATH);
    batch b = {.run = run, .sets = sets, .way = way, .outcomes = outcomes, .outside = outside};
    b.prepared = fa_prepare(&pool, graph, all, plan);
    b.chunks = fa_batches((int64_t)FA_TASKS_PER_THREAD * run->has.threads,
                          FA_MAX(b.prepared.block_count, 1));
    b.chunks = FA_MIN(b.chunks, fa_batches(sets->count, FA_REPAIR_CHUNK));
    run->total = sets->count;
    fa_job job = {
        .tasks = b.prepared.block_count * b.chunks,
        .work_ns = plan.work_ns * sets->count,
        .scratch_bytes = 2 * fa_sweep_bytes(&b.prepared),
        .state_size = sizeof(worker),
        .shared = &b,
        .prepare = prepare,
        .task = block_task,
        .merge = merge,
    };
    b.undecided = FA_TAKE(&pool, int32_t, sets->count);
    fa_run_job(run, &job);

    job.tasks = 0;
    for (int32_t set = 0; set < sets->count && fa_ok(run); set++) {
        fa_outcome *outcome = &outcomes[set];
        outcome->largest = largest_from_pairs(outcome->nodes, outcome->pairs);
        if (graph->directed || outside || outcome->largest < 0)
            b.undecided[job.tasks++] = set;
    }
    job.work_ns = (double)job.tasks * graph->n * FA_QUEUE_NODE_NS;
    job.task = components_task;
    job.merge = NULL;
    if (job.tasks)
        fa_run_job(run, &job);
    return fa_finish(&pool);
}
