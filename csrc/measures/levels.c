/* One level of the sweep on whole n-bit sets, as Naylor, Moore and Mokhov state it. The sets are
 * cut into columns of 512 bits, and each column takes one pull. */
#include "sweep/sweep.h"

#include <string.h>

enum { COLUMN_LANES = 512, COLUMN_BYTES = COLUMN_LANES / 8 };

typedef struct {
    fa_prepared prepared;
    const uint8_t *level;
    uint8_t *next;
    size_t width;
    _Atomic int changed;
} step;

static void prepare(void *shared, void *state, fa_pool *pool) {
    fa_sweep_init(state, pool, &((step *)shared)->prepared);
}

static void pull_column(void *shared, void *state, int64_t column) {
    step *s = shared;
    fa_sweep *sweep = state;
    size_t n = (size_t)s->prepared.rows.n, start = (size_t)column * COLUMN_BYTES;
    size_t bytes = FA_MIN(s->width - start, COLUMN_BYTES);
    for (size_t v = 0; v < n; v++) {
        char *bitset = (char *)sweep->now + v * COLUMN_BYTES;
        memset(bitset, 0, COLUMN_BYTES);
        memcpy(bitset, s->level + v * s->width + start, bytes);
    }
    if (fa_sweep_pull_all(sweep))
        atomic_store(&s->changed, 1);
    for (size_t v = 0; v < n; v++)
        memcpy(s->next + v * s->width + start, (char *)sweep->now + v * COLUMN_BYTES, bytes);
    fa_advance(sweep->run, 1);
}

fa_status fa_next_level(fa_run *run, const fa_graph *graph, const uint8_t *level, uint8_t *next,
                        bool *changed) {
    /* Here a bitset is what its node reaches, so it is pulled from out-neighbours. */
    step s = {{.plan.lanes = COLUMN_LANES, .rows = fa_reversed(graph)},
              level,
              next,
              ((size_t)graph->n + 7) / 8,
              0};
    run->total = fa_batches(graph->n, COLUMN_LANES);
    double column_ns = graph->n * FA_SWEEP_ROW_NS + (double)fa_arcs(graph) * FA_SWEEP_ARC_NS;
    fa_job job = {
        .tasks = run->total,
        .work_ns = (double)run->total * column_ns,
        .scratch_bytes = fa_sweep_bytes(&s.prepared),
        .state_size = sizeof(fa_sweep),
        .shared = &s,
        .prepare = prepare,
        .task = pull_column,
    };
    fa_run_job(run, &job);
    *changed = atomic_load(&s.changed);
    return fa_status_of(run);
}
