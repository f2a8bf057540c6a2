#include "search/distances.h"

/* If the whole table does not fit, its first columns still spare the sweeps the longest lists. */
static int32_t columns_of(const fa_run *run, fa_plan plan, int32_t core) {
    const size_t bytes = FA_MIN(FA_TABLE_BYTES, run->has.memory / 4);
    const size_t columns = bytes / sizeof(double) / (size_t)FA_MAX(core, 1);
    return core > plan.table ? 0 : (int32_t)FA_MIN(columns, (size_t)core);
}

fa_length_search fa_prepare_length_search(fa_pool *pool, const fa_planned *planned,
                                          bool keeps_order) {
    fa_run *run = pool->run;
    fa_trace *trace = planned->query.trace;
    fa_length_search s = {.plan = planned->plan, .graph = planned->graph, .query = planned->query};
    const fa_nodes sources = s.query.sources;
    run->total = sources.count;
    if (s.plan.engine == FA_DIJKSTRA || !fa_ok(run))
        return s;
    const fa_hierarchy *hierarchy = s.plan.complete
                                        ? planned->hierarchy
                                        : fa_hierarchy_of(pool, &s.graph, s.plan.eliminate, trace);
    if (!hierarchy)
        return s;
    s.hierarchy = *hierarchy;
    fa_order_sources(pool, sources, hierarchy->n, hierarchy->row_of, !keeps_order, &s.positions,
                     &s.source_rows);
    const int32_t columns = columns_of(run, s.plan, hierarchy->core);
    if (columns && fa_ok(run)) {
        const int64_t started = fa_start_phase(trace);
        s.table = fa_tabulate_core(pool, hierarchy, columns);
        fa_end_phase(trace, FA_TABULATING, started);
    }
    if (trace) {
        trace->eliminated = hierarchy->n - hierarchy->core;
        trace->tabulated = columns;
    }
    return s;
}

typedef struct {
    fa_run *run;
    const fa_length_search *search;
    const fa_length_consumer *consumer;
    int32_t batch; /* sources in a task */
    int64_t tasks;
} job;

typedef struct {
    union {
        fa_distance_lanes lanes;
        fa_dijkstra dijkstra;
    };
    void *consumer_state;
} searcher;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const fa_length_search *s = ((const job *)shared)->search;
    const fa_length_consumer *consumer = ((const job *)shared)->consumer;
    searcher *self = state;
    if (s->plan.engine == FA_DIJKSTRA)
        self->dijkstra = fa_dijkstra_of(pool, s->graph.n, fa_out_arcs(&s->graph));
    else
        fa_distance_lanes_init(&self->lanes, pool, &s->hierarchy, s->table);
    if (consumer->prepare && (self->consumer_state = fa_take(pool, 1, consumer->state_size, true)))
        consumer->prepare(consumer->shared, self->consumer_state, pool);
}

static void merge(void *shared, void *state) {
    const fa_length_consumer *consumer = ((const job *)shared)->consumer;
    consumer->merge(consumer->shared, ((searcher *)state)->consumer_state);
}

/* When halving, later blocks cost more. They go first so that the threads finish together. */
static fa_sources sources_of(const job *j, int64_t task) {
    const fa_query *query = &j->search->query;
    const int64_t first =
        ((j->tasks - 1 - task) * query->shard.parts + query->shard.part) * j->batch;
    return (fa_sources){(int32_t)first, (int32_t)FA_MIN(query->sources.count - first, j->batch)};
}

/* Gives the consumer a block, or the search from the first of the sources. */
static void hand_over(const job *j, searcher *self, fa_sources sources) {
    if (j->search->plan.engine == FA_DIJKSTRA)
        j->consumer->source(j->consumer->shared, &self->dijkstra, sources.first);
    else
        j->consumer->block(j->consumer->shared, self->consumer_state, self->lanes.rows, sources);
}

static void search_batch(void *shared, void *state, int64_t task) {
    const job *j = shared;
    const fa_length_search *s = j->search;
    searcher *self = state;
    const fa_sources sources = sources_of(j, task);
    if (s->plan.engine == FA_DIJKSTRA) {
        for (int32_t i = sources.first; i < sources.first + sources.count && fa_ok(j->run); i++) {
            fa_dijkstra_clear(&self->dijkstra);
            fa_dijkstra_lower(&self->dijkstra, fa_node_at(s->query.sources, i), 0, -1);
            fa_dijkstra_run(&self->dijkstra, s->query.max_length, s->graph.n);
            if (!j->consumer->in_turn)
                hand_over(j, self, (fa_sources){i, 1});
        }
    } else {
        fa_find_distances(&self->lanes, s->source_rows + sources.first, sources.count,
                          s->plan.halve ? sources.first + sources.count : s->graph.n);
        if (fa_ok(j->run) && !j->consumer->in_turn)
            hand_over(j, self, sources);
    }
    fa_advance(j->run, sources.count);
}

static void hand_over_in_turn(void *shared, void *state, int64_t task) {
    hand_over(shared, state, sources_of(shared, task));
}

fa_status fa_search_lengths(fa_run *run, const fa_length_search *search,
                            const fa_length_consumer *consumer) {
    const fa_query query = search->query;
    const int64_t started = fa_start_phase(query.trace);
    const bool by_lanes = search->plan.engine == FA_DISTANCE_LANES;
    const int32_t count = query.sources.count;
    const int32_t searches =
        consumer->in_turn ? 1 : FA_MIN(count / FA_POLL_STEPS + 1, FA_QUEUE_BATCH);
    job j = {run, search, consumer, by_lanes ? FA_DOUBLE_LANES : searches, 0};
    j.tasks =
        fa_batches(FA_MAX(fa_batches(count, j.batch) - query.shard.part, 0), query.shard.parts);
    if (j.tasks && fa_ok(run))
        fa_run_job(run, &(fa_job){
                            .tasks = j.tasks,
                            .work_ns = search->plan.work_ns / query.shard.parts,
                            .scratch_bytes = by_lanes ? fa_distance_lanes_bytes(&search->hierarchy)
                                                      : FA_DIJKSTRA_BYTES(search->graph.n),
                            .state_size = sizeof(searcher),
                            .shared = &j,
                            .prepare = prepare,
                            .task = search_batch,
                            .commit = consumer->in_turn ? hand_over_in_turn : NULL,
                            .merge = consumer->merge ? merge : NULL,
                        });
    if (query.trace) {
        query.trace->blocks = (int32_t)j.tasks;
        query.trace->work_ns = search->plan.work_ns;
    }
    fa_end_phase(query.trace, FA_SEARCHING, started);
    return fa_status_of(run);
}
