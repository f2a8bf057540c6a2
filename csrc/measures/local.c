/* Local efficiency: cuts out each node's neighbourhood, and takes the histogram of that. */
#include "graph/graph.h"

#include <string.h>

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    double *efficiency;
} request;

typedef struct {
    int32_t *members; /* the neighbours, sorted */
    int32_t *local;   /* each node's place among them, or -1 */
} neighbourhood;

static void prepare(void *shared, void *state, fa_pool *pool) {
    neighbourhood *self = state;
    int32_t n = ((request *)shared)->graph->n;
    self->members = FA_TAKE(pool, int32_t, n);
    if ((self->local = FA_TAKE(pool, int32_t, n)))
        memset(self->local, -1, (size_t)n * sizeof(int32_t));
}

static int32_t list_neighbours(const fa_graph *graph, int32_t v, int32_t *members) {
    const int32_t *a = fa_begin(graph->out, v), *a_end = fa_end(graph->out, v);
    const int32_t *b = fa_begin(graph->in, v), *b_end = fa_end(graph->in, v);
    int32_t count = 0;
    while (a < a_end || b < b_end) {
        int32_t least = b == b_end || (a < a_end && *a < *b) ? *a : *b;
        a += a < a_end && *a == least;
        b += b < b_end && *b == least;
        members[count++] = least;
    }
    return count;
}

static fa_lists induced(fa_pool *pool, const neighbourhood *hood, int32_t count, fa_lists lists) {
    size_t room = 1;
    for (int32_t i = 0; i < count; i++)
        room += (size_t)FA_MIN(fa_degree(lists, hood->members[i]), count);
    uint32_t *offsets = FA_ZEROS(pool, uint32_t, count + 1), size = 0;
    int32_t *items = FA_TAKE(pool, int32_t, room);
    for (int32_t i = 0; i < count && fa_ok(pool->run) && !fa_stopped_at(pool->run, i); i++) {
        FA_EACH (p, lists, hood->members[i]) {
            items[size] = hood->local[*p];
            size += hood->local[*p] >= 0;
        }
        offsets[i + 1] = size;
    }
    return (fa_lists){offsets, items};
}

static void measure_node(void *shared, void *state, int64_t node) {
    const request *r = shared;
    neighbourhood *hood = state;
    int32_t count = list_neighbours(r->graph, (int32_t)node, hood->members), longest = 0;
    fa_pool pool = {r->run, NULL};
    for (int32_t i = 0; i < count; i++)
        hood->local[hood->members[i]] = i;
    const bool directed = r->graph->directed;
    const fa_lists out = induced(&pool, hood, count, r->graph->out);
    const fa_graph inner = fa_graph_of(count, directed, out,
                                       directed ? induced(&pool, hood, count, r->graph->in) : out);
    for (int32_t i = 0; i < count; i++)
        hood->local[hood->members[i]] = -1;

    int64_t *histogram = FA_ZEROS(&pool, int64_t, count + 1);
    if (fa_ok(r->run) && fa_arcs(&inner)) {
        fa_run serial;
        fa_run_within(&serial, r->run);
        if (fa_histogram(&serial, &inner, fa_all_pairs(count), histogram, &longest) != FA_OK)
            fa_fail(r->run, fa_status_of(&serial));
    }
    double sum = 0;
    for (int32_t d = 1; d <= longest; d++)
        sum += (double)histogram[d] / d;
    r->efficiency[node] = count < 2 ? 0 : sum / ((double)count * (count - 1));
    fa_release(&pool);
    fa_advance(r->run, 1);
}

fa_status fa_local_efficiency(fa_run *run, const fa_graph *graph, double *efficiency) {
    request request = {run, graph, efficiency};
    double arcs = (double)fa_arcs(graph);
    run->total = graph->n;
    fa_job job = {
        .tasks = graph->n,
        .work_ns = arcs * (FA_LAYOUT_NODE_NS + arcs / (graph->n + 1) * FA_LAYOUT_ARC_NS),
        .scratch_bytes = (size_t)graph->n * 2 * sizeof(int32_t),
        .state_size = sizeof(neighbourhood),
        .shared = &request,
        .prepare = prepare,
        .task = measure_node,
    };
    return fa_run_job(run, &job);
}
