/* How many sources reach each node, and from how far. Hops are summed as integers, and lengths in
 * the order of the blocks, so that no result depends on the number of threads. */
#include "measures/measures.h"
#include "search/distances.h"

typedef struct {
    fa_run *run;
    int32_t n;
    double *reach, *total;
    const int32_t *node_of; /* of each row; NULL if rows are nodes */
    const int32_t *source_rows;
    const fa_measure_loops *loops;
} request;

/* ---- From levels ---- */

typedef struct {
    int64_t (*sums)[2]; /* each row's reach and total */
} tally;

static void prepare(void *shared, void *state, fa_pool *pool) {
    tally *self = state;
    self->sums = fa_take(pool, (size_t)((const request *)shared)->n, sizeof *self->sums, true);
}

static void add_sweep_level(void *shared, void *state, const fa_sweep *sweep) {
    ((const request *)shared)->loops->count_rows(sweep, ((tally *)state)->sums);
}

static void add_queue_level(void *shared, void *state, const fa_queue *queue, int32_t position) {
    (void)shared, (void)position;
    for (int32_t i = queue->head; i < queue->tail && !fa_stopped_at(queue->run, i); i++) {
        int64_t *sums = ((tally *)state)->sums[queue->order[i]];
        sums[0]++;
        sums[1] += queue->depth;
    }
}

static void merge(void *shared, void *state) {
    const request *r = shared;
    const tally *self = state;
    for (int32_t row = 0; row < r->n && !fa_stopped_at(r->run, row); row++) {
        const int32_t v = r->node_of ? r->node_of[row] : row;
        r->reach[v] += (double)self->sums[row][0];
        r->total[v] += (double)self->sums[row][1];
    }
}

static void by_levels(fa_pool *pool, request *r, const fa_planned *planned) {
    const fa_plan plan = planned->plan;
    const fa_prepared prepared = fa_prepare(pool, &planned->graph, planned->query, plan);
    r->node_of = plan.engine == FA_SWEEP ? prepared.node_of : NULL;
    r->loops = fa_measure_loops_for(r->run->has.tier, plan.lanes);
    fa_search(r->run, &prepared,
              &(fa_consumer){.shared = r,
                             .state_size = sizeof(tally),
                             .prepare = prepare,
                             .sweep_level = add_sweep_level,
                             .queue_level = add_queue_level,
                             .merge = merge});
}

/* ---- From distances ---- */

static void add_block(void *shared, void *state, fa_doubles *rows, fa_sources sources) {
    (void)state;
    const request *r = shared;
    for (int32_t lane = 0; lane < sources.count; lane++)
        rows[r->source_rows[sources.first + lane]].lane[lane] = INFINITY;
    for (int32_t row = 0; row < r->n && !fa_stopped_at(r->run, row); row++) {
        int32_t reach = 0;
        double total = 0;
        for (int32_t lane = 0; lane < sources.count; lane++) {
            const double distance = rows[row].lane[lane];
            reach += distance < INFINITY;
            total += distance < INFINITY ? distance : 0;
        }
        r->reach[r->node_of[row]] += reach;
        r->total[r->node_of[row]] += total;
    }
}

static void add_source(void *shared, const fa_dijkstra *search, int32_t position) {
    (void)position;
    const request *r = shared;
    for (int32_t i = 1; i < search->settled && !fa_stopped_at(r->run, i); i++) {
        r->reach[search->order[i]]++;
        r->total[search->order[i]] += search->distances[search->order[i]];
    }
}

static void by_distances(fa_pool *pool, request *r, const fa_planned *planned) {
    const fa_length_search search = fa_prepare_length_search(pool, planned, false);
    r->node_of = search.hierarchy.node_of;
    r->source_rows = search.source_rows;
    fa_search_lengths(r->run, &search,
                      &(fa_length_consumer){
                          .shared = r, .block = add_block, .source = add_source, .in_turn = true});
}

fa_status fa_target_totals(fa_run *run, const fa_graph *graph, fa_query query, double *reach,
                           double *total) {
    fa_pool pool = {run, NULL};
    request r = {.run = run, .n = graph->n, .reach = reach, .total = total};
    query.targets = (fa_nodes){NULL, graph->n};
    query.cutoff = INT32_MAX;
    query.max_length = DBL_MAX;
    const fa_planned planned = fa_plan_search(&pool, graph, query, FA_NEEDS_PER_TARGET);
    (fa_gives_distances(planned.plan) ? by_distances : by_levels)(&pool, &r, &planned);
    for (int32_t v = 0; v < graph->n && fa_going(run, v); v++)
        total[v] *= planned.unit;
    return fa_finish(&pool);
}
