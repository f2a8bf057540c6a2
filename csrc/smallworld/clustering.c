/* The clustering coefficient of each node (Watts and Strogatz 1998), from a count of triangles.
 *
 * A small or dense graph counts them on bitsets: the neighbours that an edge's ends share are one
 * AND and one popcount for each block of nodes. Any other graph turns each edge towards its end of
 * higher degree, which leaves every list short, and follows each pair of arcs (Chiba and Nishizeki
 * 1985). Both count, for each node, the ordered pairs of its neighbours that are joined.
 */
#include "runtime/bits.h"
#include "smallworld/triangles.h"

#include <string.h>

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    int32_t lanes;   /* for bitsets */
    fa_lists upward; /* for lists */
    double *joined;  /* the sum of the threads' counts */
} request;

typedef struct {
    int64_t *corners;
    uint64_t *bitsets;
    uint8_t *is_marked;
} tally;

static size_t scratch_bytes(const request *r) {
    return (size_t)r->graph->n * (size_t)(9 + r->lanes / 8);
}

static void prepare(void *shared, void *state, fa_pool *pool) {
    const request *r = shared;
    const size_t n = (size_t)r->graph->n;
    *(tally *)state =
        (tally){FA_ZEROS(pool, int64_t, n), FA_TAKE(pool, uint64_t, n * (size_t)r->lanes / 64),
                FA_ZEROS(pool, uint8_t, n)};
}

static void merge(void *shared, void *state) {
    const request *r = shared;
    for (int32_t v = 0; v < r->graph->n && !fa_stopped_at(r->run, v); v++)
        r->joined[v] += (double)((const tally *)state)->corners[v];
}

static fa_range block_of(const request *r, int64_t index, int32_t size) {
    return (fa_range){(int32_t)(index * size), (int32_t)FA_MIN((index + 1) * size, r->graph->n)};
}

/* Counts the triangles that each edge makes with the nodes of one block. */
static void count_on_bitsets(void *shared, void *state, int64_t index) {
    const request *r = shared;
    const tally *t = state;
    const fa_graph *graph = r->graph;
    const fa_range block = block_of(r, index, r->lanes);
    const size_t words = (size_t)r->lanes / 64;
    fa_triangle_loop *loop = fa_triangle_loop_for(r->run->has.tier, r->lanes);
    memset(t->bitsets, 0, (size_t)graph->n * words * sizeof(uint64_t));
    for (int32_t v = block.from; v < block.to; v++)
        FA_EACH (p, graph->out, v)
            fa_set_bit(t->bitsets + (size_t)*p * words, v - block.from);
    for (int64_t i = 0; i < fa_batches(graph->n, FA_TRIANGLE_BATCH) && !fa_stopped(r->run); i++)
        loop(graph->out, block_of(r, i, FA_TRIANGLE_BATCH), t->bitsets, t->corners);
    fa_advance(r->run, block.to - block.from);
}

/* The triangles whose node of least degree is in one batch. */
static void count_on_lists(void *shared, void *state, int64_t index) {
    const request *r = shared;
    const fa_lists upward = r->upward;
    const fa_range batch = block_of(r, index, FA_TRIANGLE_BATCH);
    uint8_t *is_marked = ((tally *)state)->is_marked;
    int64_t *corners = ((tally *)state)->corners;
    for (int32_t u = batch.from; u < batch.to; u++) {
        FA_EACH (v, upward, u)
            is_marked[*v] = 1;
        FA_EACH (v, upward, u) {
            int64_t found = 0;
            FA_EACH (w, upward, *v) {
                const int64_t twice = 2 * is_marked[*w];
                corners[*w] += twice;
                found += twice;
            }
            corners[*v] += found;
            corners[u] += found;
        }
        FA_EACH (v, upward, u)
            is_marked[*v] = 0;
    }
    fa_advance(r->run, batch.to - batch.from);
}

/* Lists each edge only at its end of lower degree, or of lower number if the degrees are equal.
 * Adds to `paths` the number of two-arc paths in those lists, which is the work of
 * count_on_lists. */
static fa_lists turn_upward(fa_pool *pool, const fa_graph *graph, double *paths) {
    uint32_t *offsets = FA_ZEROS(pool, uint32_t, (size_t)graph->n + 1), size = 0;
    int32_t *items = FA_TAKE(pool, int32_t, fa_edge_count(graph) + 1);
    int64_t steps = 0;
    for (int32_t u = 0; u < graph->n && fa_ok(pool->run); u++) {
        const int32_t degree = fa_degree(graph->out, u);
        FA_EACH (v, graph->out, u) {
            items[size] = *v;
            size += fa_degree(graph->out, *v) + (*v > u) > degree;
        }
        offsets[u + 1] = size;
        const double up = size - offsets[u];
        *paths += up * (degree - up);
        fa_stopped_after(pool->run, &steps, degree);
    }
    return (fa_lists){offsets, items};
}

fa_status fa_clustering(fa_run *run, const fa_graph *graph, double *clustering) {
    if (graph->directed || graph->lengths.out)
        return fa_weighted_clustering(run, graph, clustering);
    fa_pool pool = {run, NULL};
    const int32_t n = graph->n;
    request r = {.run = run, .graph = graph, .lanes = FA_FEWEST_LANES, .joined = clustering};
    while (r.lanes < FA_MIN(n, FA_MOST_LANES))
        r.lanes *= 2;
    fa_job job = {.tasks = fa_batches(n, r.lanes),
                  .state_size = sizeof(tally),
                  .shared = &r,
                  .prepare = prepare,
                  .task = count_on_bitsets,
                  .merge = merge};
    job.work_ns =
        (double)job.tasks * (double)(fa_edge_count(graph) + n) * r.lanes * FA_SHARED_BIT_NS;
    if (job.tasks > 1) {
        double paths = 0;
        r.upward = turn_upward(&pool, graph, &paths);
        const double lists_ns =
            paths * FA_TWO_ARCS_NS + (double)fa_edge_count(graph) * FA_SHORT_LIST_NS;
        if (lists_ns < job.work_ns) {
            r.lanes = 0;
            job.tasks = fa_batches(n, FA_TRIANGLE_BATCH);
            job.task = count_on_lists;
            job.work_ns = lists_ns;
        }
    }
    job.scratch_bytes = scratch_bytes(&r);
    run->total = n;
    fa_fill(run, clustering, 0, (size_t)n * sizeof *clustering);
    if (fa_run_job(run, &job) == FA_OK)
        for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++) {
            const double degree = fa_degree(graph->out, v);
            clustering[v] /= FA_MAX(degree * (degree - 1), 1);
        }
    return fa_finish(&pool);
}
