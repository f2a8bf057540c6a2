#include "search/levels.h"

typedef struct {
    fa_run *run;
    const fa_prepared *prepared;
    const fa_consumer *consumer;
} search;

typedef struct {
    fa_sweep sweep;
    fa_queue queue;
    void *consumer_state;
    double queue_ns;
} searcher;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const search *s = shared;
    searcher *self = state;
    if (s->prepared->plan.engine == FA_SWEEP)
        fa_sweep_init(&self->sweep, pool, s->prepared);
    else
        fa_queue_init(&self->queue, pool, &s->prepared->graph);
    self->consumer_state = fa_take(pool, 1, s->consumer->state_size, true);
    if (self->consumer_state && s->consumer->prepare)
        s->consumer->prepare(s->consumer->shared, self->consumer_state, pool);
}

static void by_sweep(const search *s, searcher *self, fa_block block) {
    fa_sweep *sweep = &self->sweep;
    fa_sweep_start(sweep, block, s->prepared->source_rows + block.first);
    while (sweep->depth < s->prepared->query.cutoff && fa_sweep_advance(sweep))
        s->consumer->sweep_level(s->consumer->shared, self->consumer_state, sweep);
}

static void by_queue(const search *s, searcher *self, fa_block block) {
    const fa_query *query = &s->prepared->query;
    fa_queue *queue = &self->queue;
    for (int32_t i = block.first; i < block.first + block.count && fa_ok(s->run); i++) {
        const int32_t position = s->prepared->positions[i];
        fa_queue_clear(queue);
        fa_queue_add(queue, fa_node_at(query->sources, position));
        while (queue->depth < query->cutoff && fa_queue_advance(queue))
            s->consumer->queue_level(s->consumer->shared, self->consumer_state, queue, position);
        self->queue_ns += fa_queue_work_ns(queue);
    }
}

static void search_block(void *shared, void *state, int64_t task) {
    const search *s = shared;
    const fa_consumer *consumer = s->consumer;
    searcher *self = state;
    /* Later blocks tend to cost more. They go first so that the threads finish together. */
    const fa_block block = s->prepared->blocks[s->prepared->block_count - 1 - task];
    if (consumer->begin_block)
        consumer->begin_block(consumer->shared, self->consumer_state, block);
    (s->prepared->plan.engine == FA_SWEEP ? by_sweep : by_queue)(s, self, block);
    if (consumer->end_block && fa_ok(s->run))
        consumer->end_block(consumer->shared, self->consumer_state, block);
    fa_advance(s->run, block.count);
}

static void merge(void *shared, void *state) {
    const search *s = shared;
    const searcher *self = state;
    const double lines = s->prepared->plan.lanes / 512.0;
    if (s->prepared->query.trace)
        s->prepared->query.trace->work_ns +=
            self->queue_ns + self->sweep.steps * (FA_SWEEP_STEP_NS + lines * FA_SWEEP_LINE_NS);
    if (s->consumer->merge)
        s->consumer->merge(s->consumer->shared, self->consumer_state);
}

fa_status fa_search(fa_run *run, const fa_prepared *prepared, const fa_consumer *consumer) {
    const int64_t started = fa_start_phase(prepared->query.trace);
    fa_job job = {
        .tasks = prepared->block_count,
        .work_ns = prepared->plan.work_ns,
        .scratch_bytes = prepared->plan.engine == FA_SWEEP
                             ? fa_sweep_bytes(prepared)
                             : (size_t)prepared->graph.n * FA_QUEUE_BYTES_PER_NODE,
        .state_size = sizeof(searcher),
        .shared = &(search){run, prepared, consumer},
        .prepare = prepare,
        .task = search_block,
        .merge = merge,
    };
    if (job.tasks)
        fa_run_job(run, &job);
    fa_end_phase(prepared->query.trace, FA_SEARCHING, started);
    return fa_status_of(run);
}
