/* The paper's step on whole n-bit sets, done as one pull per column of 512 bits. */
#include "search/sweep.h"

#include <string.h>

typedef struct {
    fa_layout layout;
    const uint8_t *level;
    uint8_t *next;
    size_t width;
    _Atomic int changed;
} step;

static void prepare(void *shared, void *state, fa_pool *pool) {
    fa_sweep_init(state, pool, &((step *)shared)->layout, false);
}

static void pull_column(void *shared, void *state, int64_t column) {
    step *s = shared;
    fa_sweep *sweep = state;
    size_t n = (size_t)s->layout.rows.n, start = (size_t)column * sizeof(fa_row);
    size_t bytes = FA_MIN(s->width - start, sizeof(fa_row));
    for (size_t v = 0; v < n; v++) {
        sweep->now[v] = (fa_row){{0}};
        memcpy(&sweep->now[v], s->level + v * s->width + start, bytes);
    }
    if (fa_sweep_pull_all(sweep))
        atomic_store(&s->changed, 1);
    for (size_t v = 0; v < n; v++)
        memcpy(s->next + v * s->width + start, &sweep->next[v], bytes);
    fa_advance(sweep->run, 1);
}

fa_status fa_next_level(fa_run *run, const fa_graph *graph, const uint8_t *level, uint8_t *next,
                        bool *changed) {
    /* Here a row is what its node reaches, so it is pulled from out-neighbours. */
    step s = {{.rows = fa_reversed(graph)}, level, next, ((size_t)graph->n + 7) / 8, 0};
    run->total = fa_batches(graph->n, FA_LANES);
    double column_ns = graph->n * FA_SWEEP_ROW_NS + (double)fa_arcs(graph) * FA_SWEEP_ARC_NS;
    fa_job job = {
        .tasks = run->total,
        .work_ns = (double)run->total * column_ns,
        .scratch_bytes = (size_t)graph->n * FA_SWEEP_BYTES_PER_NODE,
        .state_size = sizeof(fa_sweep),
        .shared = &s,
        .prepare = prepare,
        .task = pull_column,
    };
    fa_run_job(run, &job);
    *changed = atomic_load(&s.changed);
    return fa_status_of(run);
}
