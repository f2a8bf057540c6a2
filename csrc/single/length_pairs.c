/* The search that length_meeting.h describes, and the kernels for given pairs that use it. */
#include "single/length_meeting.h"

typedef fa_length_meeting meeting;

/* The scratch starts with a word that says whether it has been used before. */
meeting fa_length_meeting_in(fa_run *run, const fa_graph *graph, void *scratch) {
    uint64_t *used = scratch;
    char *room = (char *)(used + 1);
    const bool fresh = !*used;
    *used = 1;
    return (meeting){.halves = {fa_dijkstra_in(run, graph->n, fa_out_arcs(graph), room, fresh),
                                fa_dijkstra_in(run, graph->n, fa_in_arcs(graph),
                                               room + FA_DIJKSTRA_BYTES(graph->n), fresh)}};
}

static void reach(meeting *m, int side, int32_t v, double distance, int32_t parent) {
    const fa_dijkstra *other = &m->halves[!side];
    fa_dijkstra_lower(&m->halves[side], v, distance, parent);
    if (distance + other->distances[v] < m->best) {
        m->best = distance + other->distances[v];
        m->middle = v;
        m->parents[side] = parent;
        m->parents[!side] = other->parents[v];
    }
}

static double bound_of(const meeting *m) {
    return m->slack ? m->best * (1 + m->slack) + DBL_MIN : m->best;
}

double fa_meet_by_lengths(meeting *m, const fa_length_pair_query *query, int32_t source,
                          int32_t target) {
    fa_dijkstra *halves = m->halves;
    int64_t arcs[2] = {0, 0};
    m->best = INFINITY;
    reach(m, 0, source, 0, -1);
    reach(m, 1, target, 0, -1);
    for (int64_t steps = 0, degree = 0; halves[0].waiting && halves[1].waiting &&
                                        !fa_stopped_after(halves->run, &steps, degree);) {
        const double least = halves[0].heap->distance + halves[1].heap->distance;
        if (least >= bound_of(m) || least > query->max_length)
            break;
        const int side = arcs[1] < arcs[0];
        fa_dijkstra *half = &halves[side];
        const fa_length_lists lists = half->lists;
        const int32_t ignored = !query->skip_edge || half->settled ? -1 : side ? source : target;
        const int32_t u = fa_dijkstra_next(half);
        degree = lists.offsets[u + 1] - lists.offsets[u];
        arcs[side] += degree + FA_LIST_COST;
        m->work_ns += FA_DIJKSTRA_NODE_NS + (double)degree * FA_MEETING_ARC_NS;
        /* A path on from v is at least as long as v's distance in the other half, or as the least
         * distance in that half's heap. If even that cannot beat the best path, v is skipped. */
        const double here = half->distances[u], beyond = halves[!side].heap->distance;
        FA_EACH_ARC (arc, lists, u) {
            const int32_t v = lists.items[arc];
            const double distance = here + lists.lengths[arc];
            if (distance < half->distances[v] && v != ignored &&
                distance + FA_MIN(beyond, halves[!side].distances[v]) < bound_of(m))
                reach(m, side, v, distance, u);
        }
    }
    return m->best <= query->max_length ? m->best : INFINITY;
}

void fa_end_meeting(meeting *m) {
    fa_dijkstra_clear(&m->halves[0]);
    fa_dijkstra_clear(&m->halves[1]);
}

fa_nodes fa_path_of_meeting(meeting *m, int32_t n) {
    fa_end_meeting(m);
    /* The path is stored in a heap that is no longer needed. That has room for n nodes on each side
     * of `start`, so the path can grow both ways from the node where the halves met. */
    int32_t *start = (int32_t *)m->halves[0].heap + n, *end = start;
    if (m->best < INFINITY) {
        *end++ = m->middle;
        for (int32_t v = m->parents[0]; v >= 0; v = m->halves[0].parents[v])
            *--start = v;
        for (int32_t v = m->parents[1]; v >= 0; v = m->halves[1].parents[v])
            *end++ = v;
    }
    return (fa_nodes){start, (int32_t)(end - start)};
}

fa_status fa_length_pair_path(fa_run *run, const fa_graph *graph, fa_length_pair_query query,
                              int32_t source, int32_t target, fa_nodes *path) {
    meeting m = fa_length_meeting_in(run, graph, query.scratch);
    if (!fa_ok(run) || fa_meet_by_lengths(&m, &query, source, target) == INFINITY)
        m.best = INFINITY;
    *path = fa_path_of_meeting(&m, graph->n);
    return fa_status_of(run);
}

double fa_length_pair_ns(fa_run *run, const fa_graph *graph, fa_length_pair_query query,
                         const int32_t *sources, const int32_t *targets, int64_t count) {
    meeting m = fa_length_meeting_in(run, graph, query.scratch);
    for (int64_t i = 0; i < count && fa_ok(run); i++) {
        fa_meet_by_lengths(&m, &query, sources[i], targets[i]);
        fa_end_meeting(&m);
    }
    return FA_MEETING_NS + m.work_ns / (double)count;
}

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    fa_length_pair_query query;
    const int32_t *sources, *targets;
    double *distances;
    _Atomic int workers;
} batch;

static void prepare(void *shared, void *state, fa_pool *pool) {
    batch *b = shared;
    void *scratch = b->query.scratch;
    if (atomic_fetch_add(&b->workers, 1) > 0)
        scratch = FA_ZEROS(pool, char, FA_LENGTH_PAIR_SCRATCH(b->graph->n));
    if (scratch)
        *(meeting *)state = fa_length_meeting_in(b->run, b->graph, scratch);
}

static void answer_pair(void *shared, void *state, int64_t i) {
    const batch *b = shared;
    b->distances[i] = fa_meet_by_lengths(state, &b->query, b->sources[i], b->targets[i]);
    fa_end_meeting(state);
    fa_advance(b->run, 1);
}

fa_status fa_length_pair_distances(fa_run *run, const fa_graph *graph, fa_length_pair_query query,
                                   const int32_t *sources, const int32_t *targets, int64_t count,
                                   double *distances) {
    batch batch = {run, graph, query, sources, targets, distances, 0};
    run->total = count;
    /* Each extra thread must first initialise its own scratch, which a short batch cannot repay. */
    const double work_ns = (double)count * sqrt(graph->n) * 4 * FA_DIJKSTRA_NODE_NS;
    return fa_run_job(run, &(fa_job){
                               .tasks = count,
                               .work_ns = work_ns > 8.0 * graph->n ? work_ns : 0,
                               .scratch_bytes = FA_LENGTH_PAIR_SCRATCH(graph->n),
                               .state_size = sizeof(meeting),
                               .shared = &batch,
                               .prepare = prepare,
                               .task = answer_pair,
                           });
}
