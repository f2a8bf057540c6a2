/* Clustering with weights (Onnela, Saramaki, Kertesz and Kaski 2005) or direction (Fagiolo 2007).
 *
 * The *tie* between two nodes is the sum, over the arcs between them, of the cube root of the arc's
 * strength over the greatest. A node's clustering is the sum over its triangles of the product of
 * their ties, over the number of pairs of its arcs that lead to different neighbours. An undirected
 * edge is two arcs.
 *
 * One thread adds up each node's triangles, so no result depends on the number of threads. The far
 * side of a triangle is listed only at its end of lower degree, which keeps those lists short.
 */
#include "smallworld/triangles.h"

#include <math.h>

/* Each node's neighbours in either direction. Those that outrank it come first, up to `upward`. */
typedef struct {
    fa_run *run;
    const fa_graph *graph;
    uint32_t *offsets, *upward;
    int32_t *neighbours;
    double *ties;
    double *clustering;
} request;

static int64_t arcs_at(const fa_graph *graph, int32_t v) {
    return (int64_t)fa_degree(graph->out, v) + fa_degree(graph->in, v);
}

static double shortest_arc(fa_run *run, const fa_graph *graph) {
    double shortest = DBL_MAX;
    for (int64_t arc = 0; graph->lengths.out && arc < fa_arcs(graph) && fa_going(run, arc); arc++)
        shortest = FA_MIN(shortest, graph->lengths.out[arc]);
    return shortest;
}

static double root_at(const double *lengths, uint32_t arc, double shortest) {
    return lengths ? cbrt(shortest / lengths[arc]) : 1;
}

/* Merges v's two lists into its ties, and gives how many pairs of its arcs could close a triangle.
 */
static double list_ties(request *r, int32_t v, double shortest) {
    const fa_graph *graph = r->graph;
    const fa_length_lists out = fa_out_arcs(graph), in = fa_in_arcs(graph);
    uint32_t a = out.offsets[v], b = in.offsets[v], end = r->offsets[v], up = end;
    while (a < out.offsets[v + 1] || b < in.offsets[v + 1]) {
        const int32_t head = a < out.offsets[v + 1] ? out.items[a] : INT32_MAX;
        const int32_t tail = b < in.offsets[v + 1] ? in.items[b] : INT32_MAX;
        const int32_t w = FA_MIN(head, tail);
        double tie = head == w ? root_at(out.lengths, a++, shortest) : 0;
        if (tail == w)
            tie += graph->directed ? root_at(in.lengths, b, shortest) : tie;
        b += tail == w;
        const bool outranks = arcs_at(graph, w) + (w > v) > arcs_at(graph, v);
        const uint32_t place = outranks ? up++ : end;
        if (place < end) {
            r->neighbours[end] = r->neighbours[place];
            r->ties[end] = r->ties[place];
        }
        r->neighbours[place] = w;
        r->ties[place] = tie;
        end++;
    }
    r->upward[v] = up;
    r->offsets[v + 1] = end;
    const double arcs = (double)arcs_at(graph, v), mutual = arcs - (end - r->offsets[v]);
    return arcs * (arcs - 1) - 2 * mutual;
}

static void prepare(void *shared, void *state, fa_pool *pool) {
    *(double **)state = FA_ZEROS(pool, double, ((const request *)shared)->graph->n);
}

static void add_triangles(void *shared, void *state, int64_t batch) {
    const request *r = shared;
    double *own_ties = *(double **)state; /* per node: its tie to u, or 0 */
    const int32_t first = (int32_t)batch * FA_TRIANGLE_BATCH;
    const int32_t end = first + FA_MIN(r->graph->n - first, FA_TRIANGLE_BATCH);
    int64_t steps = 0;
    for (int32_t u = first; u < end; u++) {
        FA_EACH_ARC (tie, *r, u)
            own_ties[r->neighbours[tie]] = r->ties[tie];
        double sum = 0;
        FA_EACH_ARC (tie, *r, u) {
            const int32_t v = r->neighbours[tie];
            double closed = 0;
            for (uint32_t far = r->offsets[v]; far < r->upward[v]; far++)
                closed += r->ties[far] * own_ties[r->neighbours[far]];
            sum += r->ties[tie] * closed;
            if (fa_stopped_after(r->run, &steps, r->upward[v] - r->offsets[v]))
                return;
        }
        FA_EACH_ARC (tie, *r, u)
            own_ties[r->neighbours[tie]] = 0;
        r->clustering[u] = sum > 0 ? sum / r->clustering[u] : 0;
    }
    fa_advance(r->run, end - first);
}

fa_status fa_weighted_clustering(fa_run *run, const fa_graph *graph, double *clustering) {
    fa_pool pool = {run, NULL};
    const int32_t n = graph->n;
    const int64_t most = 2 * fa_edge_count(graph);
    request r = {run,
                 graph,
                 FA_ZEROS(&pool, uint32_t, (size_t)n + 1),
                 FA_TAKE(&pool, uint32_t, n),
                 FA_TAKE(&pool, int32_t, most),
                 FA_TAKE(&pool, double, most),
                 clustering};
    const double shortest = shortest_arc(run, graph);
    double paths = 0;
    int64_t steps = 0;
    /* Each entry of `clustering` holds its divisor until its triangles are added up. */
    for (int32_t v = 0; v < n && fa_ok(run); v++) {
        clustering[v] = list_ties(&r, v, shortest);
        paths += (double)(r.upward[v] - r.offsets[v] + 1) * (r.offsets[v + 1] - r.offsets[v]);
        fa_stopped_after(run, &steps, arcs_at(graph, v));
    }
    run->total = n;
    if (fa_ok(run))
        fa_run_job(run, &(fa_job){.tasks = fa_batches(n, FA_TRIANGLE_BATCH),
                                  .work_ns = paths * FA_TWO_ARCS_NS,
                                  .scratch_bytes = (size_t)n * sizeof(double),
                                  .state_size = sizeof(double *),
                                  .shared = &r,
                                  .prepare = prepare,
                                  .task = add_triangles});
    return fa_finish(&pool);
}
