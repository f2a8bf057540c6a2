/* Shares repairs among threads. A task takes one block of sources through a chunk of the sets. */
#include "knockout/batch.h"
#include "knockout/outcome.h"
#include "knockout/repair.h"
#include "measures/grouping.h"
#include "search/plan.h"

#include <string.h>

typedef struct {
    fa_run *run;
    fa_batch *batch;
    fa_prepared prepared;
    int64_t chunks; /* the sets are cut into this many */
    /* These two have an entry for each set in batch->chosen. */
    _Atomic int64_t *spent_ns; /* GIVEN_UP or more, once a set has overrun */
    fa_outcome *outcomes;
} job;

#define GIVEN_UP (INT64_C(1) << 61)

typedef struct {
    fa_mask mask;
    fa_sweep sweep;
    fa_repair repair;
    fa_outcome *outcomes;
} worker;

double fa_keeping_ns(const fa_batch *batch) {
    const double n = batch->graph->n, levels = batch->diameter + 1;
    return (double)fa_batches(batch->graph->n, FA_REPAIR_LANES) *
               (levels * n * FA_KEEP_ROW_NS + (double)fa_arcs(batch->graph) * FA_KEEP_ARC_NS) +
           levels * n * FA_FRESH_ROW_NS;
}

/* Puts sources with like distances in one block, since a set tends to take their bits from the same
 * rows. A source can move only between blocks that cover the same rows, so only the longest series
 * of such blocks is regrouped. */
static void regroup_sources(fa_pool *pool, fa_prepared *prepared) {
    const fa_block *blocks = prepared->blocks;
    int32_t *sources = FA_TAKE(pool, int32_t, prepared->rows.n);
    if (!sources)
        return;
    prepared->source_rows =
        memcpy(sources, prepared->source_rows, (size_t)prepared->rows.n * sizeof *sources);
    int32_t first = 0, last = 0;
    for (int32_t from = 0, to = 0; from < prepared->block_count; from = ++to) {
        while (to + 1 < prepared->block_count &&
               blocks[to + 1].first_row == blocks[from].first_row &&
               blocks[to + 1].end_row == blocks[from].end_row)
            to++;
        if (to - from > last - first)
            first = from, last = to;
    }
    if (first < last)
        fa_group_sources(pool->run, &prepared->rows, sources + blocks[first].first,
                         blocks[last].first + blocks[last].count - blocks[first].first);
}

static fa_prepared lay_out(fa_pool *pool, const fa_batch *batch) {
    const fa_graph *graph = batch->graph;
    fa_query all = fa_all_pairs(graph->n);
    all.asked.engine = FA_SWEEP;
    all.asked.lanes = FA_REPAIR_LANES;
    fa_prepared prepared =
        fa_prepare(pool, graph, all, fa_plan_search(pool, graph, all, FA_NEEDS_EVERY_PATH).plan);
    if (prepared.plan.order == FA_BY_DEPTH &&
        batch->count * batch->rival_ns > graph->n * FA_REGROUPING_NS && fa_ok(pool->run))
        regroup_sources(pool, &prepared);
    return prepared;
}

static void prepare(void *shared, void *state, fa_pool *pool) {
    const job *j = shared;
    worker *self = state;
    fa_mask_init(&self->mask, pool, j->batch->sets, &j->prepared.rows, j->prepared.row_of);
    fa_sweep_init(&self->sweep, pool, &j->prepared);
    fa_repair_init(&self->repair, pool, &self->mask, j->batch->diameter);
    self->outcomes = FA_ZEROS(pool, fa_outcome, j->batch->count);
}

/* The blocks are taken from the middle on. The early ones forecast the cost of the rest, and the
 * first and the last block are the least typical. */
static fa_block block_at(const job *j, int64_t turn) {
    const int32_t blocks = j->prepared.block_count;
    return j->prepared.blocks[(turn + (blocks - 1) / 2) % blocks];
}

static void keep_block(const job *j, worker *self, int64_t turn) {
    fa_repair_keep(&self->repair, &self->sweep, block_at(j, turn));
}

/* The fraction of all sources that lie in a block. */
static double share_of(const job *j, int64_t turn) {
    return (double)block_at(j, turn).count / j->prepared.rows.n;
}

/* Gives the work, which is over `limit_ns` if the repair was left unfinished. */
static double repair_set(const job *j, worker *self, int32_t place, double limit_ns) {
    fa_mask_apply(&self->mask, j->batch->chosen[place]);
    const double work_ns = fa_repair_measure(&self->repair, &self->outcomes[place], limit_ns);
    fa_mask_undo(&self->mask);
    return work_ns;
}

/* The most that a set may spend on the next block, which is the fraction `share` of the work. It
 * has already spent `spent_ns` on the fraction `done`. */
static double limit_for(double spent_ns, double done, double share, double rival_ns) {
    if (done < FA_TRIAL_SHARE)
        return rival_ns * (done + share + FA_SET_CREDIT) - spent_ns;
    /* What is spent cannot be won back. So the set is dropped only if the rest, at the same pace,
     * would cost more than the next best method takes for the whole set. */
    return spent_ns * (1 - done) > rival_ns * done ? 0 : rival_ns * (share + FA_SET_CREDIT);
}

static void repair_chunk(void *shared, void *state, int64_t task) {
    const job *j = shared;
    fa_batch *batch = j->batch;
    const int64_t turn = task / j->chunks, chunk = task % j->chunks;
    const int32_t first = (int32_t)(batch->count * chunk / j->chunks),
                  end = (int32_t)(batch->count * (chunk + 1) / j->chunks);
    const double done = (double)turn / j->prepared.block_count, share = share_of(j, turn);
    int32_t alive = 0;
    for (int32_t place = first; place < end; place++)
        alive += atomic_load(&j->spent_ns[place]) < GIVEN_UP;
    const double fair_ns = share * (batch->rival_ns * FA_TRIAL_PACE -
                                    fa_keeping_ns(batch) * (1 - done) / FA_MAX(alive, 1));
    /* `behind_ns` is how far the recent sets together have run over `fair_ns` each. If it passes
     * this limit early in the work, sets as large as the current one are left to the next
     * method. */
    const double most_behind_ns =
        fair_ns * (FA_SETS_BEHIND + FA_TRIAL_CREDIT / FA_TRIAL_SHARE * alive);
    double behind_ns = 0;
    int32_t too_large = fair_ns > 0 ? INT32_MAX : 0;
    bool kept = false;
    for (int32_t place = first; place < end && !fa_stopped(j->run); place++) {
        const int32_t size = fa_set_size(batch, batch->chosen[place]);
        const int64_t spent_ns = atomic_load(&j->spent_ns[place]);
        if (spent_ns >= GIVEN_UP)
            continue;
        const double limit_ns =
            size < too_large ? limit_for((double)spent_ns, done, share, batch->rival_ns) : 0;
        if (limit_ns > 0 && !kept)
            keep_block(j, state, turn);
        kept |= limit_ns > 0;
        const double work_ns =
            limit_ns > 0 && fa_ok(j->run) ? repair_set(j, state, place, limit_ns) : 0;
        const bool finished = limit_ns > 0 && work_ns <= limit_ns;
        if (finished) {
            atomic_fetch_add(&j->spent_ns[place], (int64_t)work_ns);
            fa_take_steps(batch, 1);
        } else {
            atomic_store(&j->spent_ns[place], GIVEN_UP);
        }
        behind_ns = FA_MAX(behind_ns + FA_MIN(work_ns, FA_SETS_BEHIND / 2 * fair_ns) -
                               (finished ? fair_ns : 0),
                           0);
        if (done < FA_TRIAL_SHARE && behind_ns > most_behind_ns)
            too_large = FA_MIN(too_large, size);
    }
}

static void merge(void *shared, void *state) {
    const job *j = shared;
    for (int32_t place = 0; place < j->batch->count; place++)
        fa_add_outcome(j->run, &j->outcomes[place], &((worker *)state)->outcomes[place]);
}

void fa_repair_sets(fa_run *run, fa_batch *batch) {
    fa_pool pool = {run, NULL};
    job j = {.run = run,
             .batch = batch,
             .prepared = lay_out(&pool, batch),
             .spent_ns = FA_ZEROS(&pool, _Atomic int64_t, batch->count),
             .outcomes = FA_ZEROS(&pool, fa_outcome, batch->count)};
    const int32_t blocks = FA_MAX(j.prepared.block_count, 1);
    j.chunks = FA_MIN(fa_batches((int64_t)FA_TASKS_PER_THREAD * (run->has.threads - 1) + 1, blocks),
                      fa_batches(batch->count, FA_REPAIR_CHUNK));
    batch->steps = (int64_t)blocks * batch->count;
    fa_run_job(run, &(fa_job){
                        .tasks = j.prepared.block_count * j.chunks,
                        .work_ns = j.prepared.plan.work_ns * batch->count,
                        .scratch_bytes = fa_repair_bytes(batch->graph->n, batch->diameter),
                        .state_size = sizeof(worker),
                        .shared = &j,
                        .prepare = prepare,
                        .task = repair_chunk,
                        .merge = merge,
                    });
    for (int32_t place = 0; place < batch->count && fa_ok(run); place++)
        if (j.spent_ns[place] < GIVEN_UP) {
            batch->outcomes[batch->chosen[place]] = j.outcomes[place];
            batch->is_done[batch->chosen[place]] = true;
        }
    fa_release(&pool);
}

double fa_try_repair(fa_run *run, fa_batch *batch) {
    fa_pool pool = {run, NULL};
    job j = {.run = run, .batch = batch, .prepared = lay_out(&pool, batch)};
    worker self = {0};
    if (fa_ok(run))
        prepare(&j, &self, &pool);
    if (fa_ok(run))
        keep_block(&j, &self, 0);
    const double blocks = fa_ok(run) ? 1 / share_of(&j, 0) : 1;
    double sum_ns = 0;
    for (int trial = 0; trial < FA_TRIAL_SETS && fa_ok(run); trial++) {
        const int32_t place = (int32_t)(batch->count * (trial + 0.5) / FA_TRIAL_SETS);
        const double work_ns = blocks * repair_set(&j, &self, place, batch->rival_ns / blocks);
        sum_ns += FA_MIN(work_ns, batch->rival_ns);
    }
    return fa_finish(&pool) == FA_OK ? sum_ns / FA_TRIAL_SETS : batch->rival_ns;
}
