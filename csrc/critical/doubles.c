/* A task is a block of sources. Losses are integers, so the threads' sums add up in any order. */
#include "critical/doubles.h"
#include "runtime/bits.h"

#include <string.h>

enum { WORDS = FA_DOUBLED_LANES / 64, BITSETS = 6 };

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    const int32_t *number;
    int64_t entries;
    double most_ns;
    _Atomic int64_t work_ns, blocks;
    fa_inverses *losses;
} request;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const request *r = shared;
    const size_t n = (size_t)r->graph->n;
    fa_doubling *d = state;
    *d = (fa_doubling){.pool = pool,
                       .graph = r->graph,
                       .number = r->number,
                       .family_at = FA_TAKE(pool, uint32_t, n * FA_DOUBLED_LANES),
                       .work = fa_take(pool, FA_DOUBLED_LANES + 2, sizeof *d->work, false),
                       .losses = FA_ZEROS(pool, fa_inverses, r->entries)};
    uint64_t **bitsets[] = {&d->was_clear, &d->passing, &d->changed,
                            &d->reached,   &d->clear,   &d->changing};
    for (int i = 0; i < BITSETS; i++)
        *bitsets[i] = FA_TAKE(pool, uint64_t, n * WORDS);
}

static void end_level(fa_doubling *d) {
    const fa_family_update *updates = d->updates.at;
    for (size_t i = 0; i < d->pending; i++)
        d->family_at[updates[i].place] = updates[i].family;
    d->pending = 0;
    for (size_t v = 0; v < (size_t)d->graph->n; v++) {
        memcpy(d->was_clear + v * WORDS, d->clear + v * WORDS, WORDS * sizeof(uint64_t));
        if (d->number[v] < 0)
            memcpy(d->passing + v * WORDS, d->clear + v * WORDS, WORDS * sizeof(uint64_t));
    }
    uint64_t *old = d->changed;
    d->changed = d->changing;
    d->changing = old;
    d->work_ns += FA_DOUBLED_ARC_NS * FA_ROW_COST * d->graph->n;
}

static void sweep_block(void *shared, void *state, int64_t task) {
    request *r = shared;
    fa_doubling *d = state;
    const int32_t n = r->graph->n, first = d->first = (int32_t)task * FA_DOUBLED_LANES,
                  count = FA_MIN(n - first, FA_DOUBLED_LANES);
    uint64_t *started[] = {d->was_clear, d->passing, d->changed, d->reached, d->clear};
    _Alignas(64) uint64_t lanes[WORDS] = {0};
    for (int i = 0; i < BITSETS - 1; i++) {
        fa_fill(r->run, started[i], 0, (size_t)n * sizeof lanes);
        for (int32_t lane = 0; lane < count; lane++) {
            fa_set_bit(started[i] + (size_t)(first + lane) * WORDS, lane);
            fa_set_bit(lanes, lane);
        }
    }
    d->used = 0;
    /* A block is allowed its share of the work, and a twentieth of the whole beside. */
    const double share = (double)(atomic_fetch_add(&r->blocks, 1) + 1) * FA_DOUBLED_LANES / n;
    fa_doubling_loop *loop = fa_doubling_loop_for(r->run->has.tier);
    for (int64_t level = 1, goes_on = true; goes_on && !fa_stopped(r->run); level++) {
        d->inverse = (FA_INVERSE_UNIT + level / 2) / level;
        goes_on = false;
        FA_EACH_STRETCH (targets, r->run, ((fa_range){0, n}))
            goes_on |= loop(d, lanes, targets);
        end_level(d);
        if ((double)atomic_fetch_add(&r->work_ns, (int64_t)d->work_ns) >
            r->most_ns * (FA_MIN(share, 1) + 0.05))
            fa_fail(r->run, FA_TOO_COSTLY);
        d->work_ns = 0;
    }
    fa_advance(r->run, fa_ok(r->run) * count);
}

static void merge(void *shared, void *state) {
    const request *r = shared;
    const fa_inverses *own = ((fa_doubling *)state)->losses;
    for (int64_t i = 0; i < r->entries && !fa_stopped_at(r->run, i); i++) {
        r->losses[i].low += own[i].low;
        r->losses[i].high += own[i].high + (r->losses[i].low < own[i].low);
    }
}

fa_status fa_double_knockouts(fa_run *run, const fa_graph *graph, fa_nodes candidates,
                              double most_ns, fa_inverses *losses) {
    fa_pool pool = {run, NULL};
    const size_t n = (size_t)graph->n;
    int32_t *number = FA_TAKE(&pool, int32_t, n);
    fa_fill(run, number, -1, n * sizeof *number);
    for (int32_t i = 0; i < candidates.count && fa_going(run, i); i++)
        number[fa_node_at(candidates, i)] = i;
    request r = {run,     graph, number, (int64_t)candidates.count * (candidates.count + 1) / 2,
                 most_ns, 0,     0,      losses};
    const size_t bytes =
        n * FA_DOUBLED_LANES * 2 * sizeof(uint32_t) + (size_t)r.entries * sizeof *losses;
    const int64_t blocks = fa_batches(graph->n, FA_DOUBLED_LANES);
    /* Any graph takes a few levels. */
    const double least_ns = (double)blocks * (double)(fa_arcs(graph) + FA_ROW_COST * (int64_t)n) *
                            3 * FA_DOUBLED_ARC_NS;
    if (bytes > run->has.memory || least_ns > most_ns)
        fa_fail(run, FA_TOO_COSTLY);
    run->total = graph->n;
    if (blocks && fa_ok(run))
        fa_run_job(run, &(fa_job){.tasks = blocks,
                                  .work_ns = least_ns,
                                  .scratch_bytes = bytes,
                                  .state_size = sizeof(fa_doubling),
                                  .shared = &r,
                                  .prepare = prepare,
                                  .task = sweep_block,
                                  .merge = merge});
    return fa_finish(&pool);
}
