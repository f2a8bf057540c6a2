#include "search/traverse.h"
#include "search/queue.h"
#include "search/sweep.h"

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    fa_query query;
    const fa_consumer *consumer;
    const fa_layout *layout; /* this and `blocks` are for the sweep; NULL for the queue */
    fa_blocks blocks;
} traversal;

typedef struct {
    fa_sweep sweep;
    fa_queue queue;
    void *consumer_state;
} searcher;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const traversal *t = shared;
    searcher *self = state;
    if (t->layout)
        fa_sweep_init(&self->sweep, pool, t->layout, t->blocks.are_balls);
    else
        fa_queue_init(&self->queue, pool, t->graph);
    self->consumer_state = fa_take(pool, 1, t->consumer->state_size, true);
    if (self->consumer_state && t->consumer->prepare)
        t->consumer->prepare(t->consumer->shared, self->consumer_state, pool);
}

static void sweep_block(void *shared, void *state, int64_t task) {
    const traversal *t = shared;
    int64_t block = task * t->run->parts + t->run->part;
    searcher *self = state;
    fa_sweep *sweep = &self->sweep;
    int64_t first = block * FA_LANES;
    int32_t count = (int32_t)FA_MIN(t->query.sources.count - first, FA_LANES);
    fa_sweep_start(sweep, t->blocks.rows + first, count);
    sweep->level.positions = t->blocks.positions + first;
    sweep->level.block = (int32_t)block;
    sweep->last_block = t->blocks.last_block;
    while (sweep->level.depth < t->query.cutoff && fa_sweep_advance(sweep))
        t->consumer->level(t->consumer->shared, self->consumer_state, &sweep->level);
    fa_advance(t->run, count);
}

static void queue_batch(void *shared, void *state, int64_t task) {
    const traversal *t = shared;
    int64_t batch = task * t->run->parts + t->run->part;
    searcher *self = state;
    fa_queue *queue = &self->queue;
    int32_t first = (int32_t)(batch * FA_QUEUE_BATCH);
    int32_t end = first + FA_MIN(t->query.sources.count - first, FA_QUEUE_BATCH);
    for (int32_t position = first; position < end && fa_ok(t->run); position++) {
        fa_level level = {.lane_count = 1, .positions = &position};
        fa_queue_clear(queue);
        fa_queue_add(queue, fa_node_at(t->query.sources, position));
        while (queue->depth < t->query.cutoff && fa_queue_advance(queue)) {
            level.depth = queue->depth;
            level.pairs = level.count = queue->tail - queue->head;
            level.rows = queue->order + queue->head;
            t->consumer->level(t->consumer->shared, self->consumer_state, &level);
        }
    }
    fa_advance(t->run, end - first);
}

static void merge(void *shared, void *state) {
    const fa_consumer *consumer = ((const traversal *)shared)->consumer;
    if (consumer->merge)
        consumer->merge(consumer->shared, ((searcher *)state)->consumer_state);
}

static fa_status share_out(traversal *t, fa_plan plan) {
    bool sweeps = t->layout;
    t->run->total = t->query.sources.count;
    int64_t batches = fa_batches(t->query.sources.count, sweeps ? FA_LANES : FA_QUEUE_BATCH);
    fa_job job = {
        .tasks = fa_batches(batches - t->run->part, t->run->parts),
        .work_ns = plan.work_ns,
        .scratch_bytes =
            (size_t)t->graph->n * (sweeps ? FA_SWEEP_BYTES_PER_NODE : FA_QUEUE_BYTES_PER_NODE),
        .state_size = sizeof(searcher),
        .shared = t,
        .prepare = prepare,
        .task = sweeps ? sweep_block : queue_batch,
        .merge = merge,
    };
    return fa_run_job(t->run, &job);
}

fa_status fa_sweep_blocks(fa_run *run, const fa_layout *layout, fa_blocks blocks, fa_query query,
                          fa_plan plan, const fa_consumer *consumer) {
    return share_out(&(traversal){run, &layout->rows, query, consumer, layout, blocks}, plan);
}

fa_status fa_traverse(fa_run *run, const fa_graph *graph, fa_query query, fa_plan plan,
                      const fa_consumer *consumer) {
    if (plan.method == FA_BFS)
        return share_out(
            &(traversal){.run = run, .graph = graph, .query = query, .consumer = consumer}, plan);
    fa_pool pool = {run, NULL};
    bool as_is = !plan.shortcuts && graph->n >= FA_UNCACHED_NODES;
    fa_layout layout = as_is ? fa_lay_out_as_is(&pool, graph)
                             : fa_lay_out(&pool, graph, fa_planned_sinks(&pool, graph, plan));
    fa_blocks blocks = fa_form_blocks(&pool, &layout, query.sources, plan.order);
    fa_sweep_blocks(run, &layout, blocks, query, plan, consumer);
    return fa_finish(&pool);
}
