/* A shortest path for each of many pairs: by a search from both ends, or on the complete hierarchy
 * if the pairs are enough to repay it. There both ends only climb, and shortcuts are then unpacked.
 */
#include "hierarchy/hierarchy.h"
#include "paths/lists.h"
#include "single/bidirectional.h"
#include "single/length_meeting.h"

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    const fa_hierarchy *hierarchy; /* may be NULL */
    const int32_t *sources, *targets;
    int64_t count;
    fa_list_builder lists;
} request;

typedef struct {
    fa_meeting in_hops;
    fa_length_meeting by_lengths;     /* on the hierarchy too */
    int32_t *to_come, *path, *places; /* for unpacking; a place counts from 1, and 0 is none */
    fa_list_builder lists;            /* of this task */
} worker;

static void prepare(void *shared, void *state, fa_pool *pool) {
    const request *r = shared;
    const fa_hierarchy *h = r->hierarchy;
    const size_t n = (size_t)r->graph->n;
    worker *self = state;
    self->lists.pool = pool;
    const bool in_hops = !h && !r->graph->lengths.out;
    void *scratch = FA_ZEROS(pool, char, in_hops ? FA_PAIR_SCRATCH(n) : FA_LENGTH_PAIR_SCRATCH(n));
    if (!scratch)
        return;
    if (in_hops) {
        self->in_hops = fa_meeting_in(r->run, r->graph, scratch, true);
        return;
    }
    const fa_graph searched = h ? fa_graph_with_lengths(h->n, true, h->out, h->in) : *r->graph;
    self->by_lengths = fa_length_meeting_in(r->run, &searched, scratch);
    if (h) {
        self->to_come = FA_TAKE(pool, int32_t, 3 * n);
        self->path = FA_TAKE(pool, int32_t, n);
        self->places = FA_ZEROS(pool, int32_t, n);
    }
}

/* ---- On the hierarchy ---- */

static void climb(fa_length_meeting *m, int32_t from, int32_t to) {
    for (int side = 0; side < 2; side++) {
        fa_dijkstra_lower(&m->halves[side], side ? to : from, 0, -1);
        fa_dijkstra_run(&m->halves[side], DBL_MAX, INT32_MAX);
    }
    m->best = INFINITY;
    for (int32_t i = 0; i < m->halves[0].settled; i++) {
        const int32_t row = m->halves[0].order[i];
        const double length = m->halves[0].distances[row] + m->halves[1].distances[row];
        if (length < m->best) {
            m->best = length;
            m->middle = row;
        }
    }
    for (int side = 0; side < 2 && m->best < INFINITY; side++)
        m->parents[side] = m->halves[side].parents[m->middle];
}

/* An arc is listed at its later row. */
static int32_t middle_of(const fa_hierarchy *h, int32_t tail, int32_t head) {
    const bool in = head > tail;
    const fa_length_lists lists = in ? h->in : h->out;
    uint32_t arc = lists.offsets[FA_MAX(tail, head)];
    while (lists.items[arc] != FA_MIN(tail, head))
        arc++;
    return h->middles[in][arc];
}

/* Arcs of length 0 can bring a path back to a row. Such a loop is cut out. */
static fa_nodes unpack(const request *r, worker *self, fa_nodes rows) {
    int32_t waiting = 0, size = 0, *path = self->path;
    for (int32_t i = rows.count - 1; i >= 0; i--)
        self->to_come[waiting++] = rows.nodes[i];
    for (int64_t step = 0; waiting && fa_going(r->run, step); step++) {
        const int32_t row = self->to_come[waiting - 1];
        const int32_t middle = size ? middle_of(r->hierarchy, path[size - 1], row) : -1;
        if (middle >= 0) {
            self->to_come[waiting++] = middle;
            continue;
        }
        while (self->places[row])
            self->places[path[--size]] = 0;
        path[size++] = row;
        self->places[row] = size;
        waiting--;
    }
    for (int32_t i = 0; i < size; i++) {
        self->places[path[i]] = 0;
        path[i] = r->hierarchy->node_of[path[i]];
    }
    return (fa_nodes){path, size};
}

/* ---- The job ---- */

static void route(const request *r, worker *self, int32_t source, int32_t target) {
    const fa_hierarchy *h = r->hierarchy;
    fa_length_meeting *m = &self->by_lengths;
    if (self->in_hops.graph) {
        const int32_t hops = fa_meet(&self->in_hops, source, target, INT32_MAX, false);
        fa_add_list(&self->lists, (fa_nodes){self->in_hops.path, hops + 1},
                    hops < 0 ? INFINITY : (double)hops);
        return;
    }
    if (h)
        climb(m, h->row_of[source], h->row_of[target]);
    else
        fa_meet_by_lengths(m, &(fa_length_pair_query){.max_length = DBL_MAX}, source, target);
    const fa_nodes path = fa_path_of_meeting(m, r->graph->n);
    fa_add_list(&self->lists, h ? unpack(r, self, path) : path, m->best);
}

static void route_batch(void *shared, void *state, int64_t task) {
    const request *r = shared;
    const int64_t first = task * FA_PAIR_BATCH, end = FA_MIN(first + FA_PAIR_BATCH, r->count);
    for (int64_t i = first; i < end && !fa_stopped(r->run); i++)
        route(r, state, r->sources[i], r->targets[i]);
    fa_advance(r->run, end - first);
}

static void hand_in(void *shared, void *state, int64_t task) {
    (void)task;
    fa_list_builder *own = &((worker *)state)->lists;
    for (int64_t i = 0; i < own->count; i++)
        fa_add_list(&((request *)shared)->lists, fa_list_at(own, i), fa_length_at(own, i));
    own->count = own->size = 0;
}

/* What a search from both ends takes for a pair, or 0 if paths are too short for a hierarchy. */
static double try_meetings(request *r) {
    fa_pool pool = {r->run, NULL};
    worker trial = {0};
    prepare(r, &trial, &pool);
    for (int64_t i = 0; i < FA_TRIAL_ROUTES && fa_ok(r->run); i++) {
        const int64_t pair = (2 * i + 1) * r->count / (2 * FA_TRIAL_ROUTES);
        route(r, &trial, r->sources[pair], r->targets[pair]);
    }
    fa_release(&pool);
    const double work_ns = trial.by_lengths.work_ns +
                           (double)trial.in_hops.nodes * FA_MEETING_NODE_NS +
                           (double)trial.in_hops.arcs * FA_QUEUE_ARC_NS;
    return trial.lists.size < FA_TRIAL_ROUTES * FA_DEEP ? 0 : work_ns / FA_TRIAL_ROUTES;
}

fa_status fa_routes(fa_run *run, const fa_graph *graph, const int32_t *sources,
                    const int32_t *targets, int64_t count, int32_t complete, fa_path_lists *paths) {
    fa_pool pool = {run, NULL}, result = pool;
    request r = {run, graph, NULL, sources, targets, count, {.pool = &result}};
    const double pair_ns =
        complete == FA_CHOOSE && count >= 4 * FA_TRIAL_ROUTES ? try_meetings(&r) : 0;
    const double saving_ns =
        (double)count * (pair_ns - FA_ROUTE_NS) - graph->n * FA_CONTRACT_NODE_NS;
    if ((complete > 0 || saving_ns > 0) && fa_ok(run))
        r.hierarchy = fa_complete_hierarchy_of(
            &pool, graph, complete > 0 ? INFINITY : saving_ns * FA_ORDER_SHARE, NULL);
    run->total = count;
    if (count && fa_ok(run))
        fa_run_job(run, &(fa_job){.tasks = fa_batches(count, FA_PAIR_BATCH),
                                  .work_ns = (double)count * FA_MAX(pair_ns, FA_EXACT_PAIR_NS),
                                  .scratch_bytes = 2 * FA_LENGTH_PAIR_SCRATCH(graph->n),
                                  .state_size = sizeof(worker),
                                  .shared = &r,
                                  .prepare = prepare,
                                  .task = route_batch,
                                  .commit = hand_in});
    *paths = fa_built_lists(&r.lists);
    return fa_finish(&pool);
}
