/* Ties the edges, as they were given, to the arcs of the neighbour lists.
 *
 * Each edge is handled at its head: its target, or its later end if the graph is undirected. Since
 * the lists are sorted, taking the heads in order meets the arcs out of each tail in order too. So
 * a cursor for each tail finds them, and nothing is searched for.
 */
#include "graph/graph.h"

#include <string.h>

static inline int32_t head_of(const fa_graph *graph, int64_t edge) {
    const int32_t *ends = graph->edges.ends + 2 * edge;
    return graph->directed ? ends[1] : FA_MAX(ends[0], ends[1]);
}

static inline int32_t tail_of(const fa_graph *graph, int64_t edge, int32_t head) {
    return graph->edges.ends[2 * edge] ^ graph->edges.ends[2 * edge + 1] ^ head;
}

static fa_lists edges_by_head(fa_pool *pool, const fa_graph *given) {
    const fa_graph graph = *given; /* a copy, so that its fields stay in registers */
    fa_run *run = pool->run;
    uint32_t *offsets = FA_ZEROS(pool, uint32_t, (size_t)graph.n + 2);
    int32_t *edges = FA_TAKE(pool, int32_t, graph.edges.count);
    if (!fa_ok(run))
        return (fa_lists){NULL, NULL};
    for (int32_t e = 0; e < graph.edges.count && !fa_stopped_at(run, e); e++)
        offsets[(size_t)head_of(&graph, e) + 2]++;
    for (int64_t v = 0; v < graph.n; v++)
        offsets[v + 2] += offsets[v + 1];
    for (int32_t e = 0; e < graph.edges.count && !fa_stopped_at(run, e); e++)
        edges[offsets[head_of(&graph, e) + 1]++] = e;
    return (fa_lists){offsets, edges};
}

/* Gives the end of the part of v's in-list that is handled at v. In an undirected graph that part
 * is the neighbours before v, and v's own cursor is moved past them. */
static uint32_t begin_head(const fa_graph *graph, int32_t v, uint32_t *cursors) {
    if (graph->directed)
        return graph->in.offsets[v + 1];
    while (cursors[v] < graph->out.offsets[v + 1] && graph->out.items[cursors[v]] < v)
        cursors[v]++;
    return cursors[v];
}

static uint32_t *cursors_for(fa_pool *pool, const fa_graph *graph) {
    uint32_t *cursors = FA_TAKE(pool, uint32_t, graph->n);
    fa_copy(pool->run, cursors, graph->out.offsets, (size_t)graph->n * sizeof *cursors);
    return cursors;
}

fa_status fa_find_arcs(fa_run *run, const fa_graph *graph, uint32_t *arcs) {
    fa_pool pool = {run, NULL};
    const fa_lists in = graph->in, edges = edges_by_head(&pool, graph);
    uint32_t *cursors = cursors_for(&pool, graph);
    uint32_t *arc_from = FA_ZEROS(&pool, uint32_t, graph->n); /* per tail: its arc to v */
    int64_t steps = 0;
    for (int32_t v = 0;
         v < graph->n && fa_ok(run) && !fa_stopped_after(run, &steps, fa_degree(edges, v)); v++) {
        const uint32_t end = begin_head(graph, v, cursors);
        for (uint32_t arc = in.offsets[v]; arc < end; arc++) {
            arc_from[in.items[arc]] = arc;
            cursors[in.items[arc]]++;
        }
        FA_EACH (edge, edges, v) {
            const int32_t u = tail_of(graph, *edge, v);
            const uint32_t arc = arc_from[u];
            const bool turned = graph->edges.ends[2 * (int64_t)*edge] != u;
            if (u != v && (arc < in.offsets[v] || arc >= end || in.items[arc] != u))
                fa_fail(run, FA_INVALID);
            arcs[2 * (int64_t)*edge + turned] = u == v ? FA_NO_ARC : cursors[u] - 1;
            arcs[2 * (int64_t)*edge + !turned] = u == v ? FA_NO_ARC : arc;
        }
    }
    return fa_finish(&pool);
}

static bool are_alike(const double *values, int64_t count) {
    /* Values are alike if they equal themselves shifted by one. */
    return count && !memcmp(values, values + 1, (size_t)(count - 1) * sizeof *values);
}

fa_status fa_arc_lengths(fa_run *run, const fa_graph *graph, const double *edge_lengths,
                         double *out, double *in) {
    if (fa_arcs(graph) <= INT32_MAX && are_alike(edge_lengths, graph->edges.count)) {
        for (int way = 0; way <= graph->directed; way++)
            fa_fill_doubles(run, way ? in : out, edge_lengths[0] + 0.0, (int32_t)fa_arcs(graph));
        return fa_status_of(run);
    }
    fa_pool pool = {run, NULL};
    const fa_lists edges = edges_by_head(&pool, graph);
    uint32_t *cursors = cursors_for(&pool, graph);
    double *least = FA_TAKE(&pool, double, graph->n); /* per tail: its shortest edge to v */
    fa_fill_doubles(run, least, DBL_MAX, graph->n);
    fa_prefault(run, out, (size_t)fa_arcs(graph) * sizeof *out);
    int64_t steps = 0;
    for (int32_t v = 0;
         v < graph->n && fa_ok(run) && !fa_stopped_after(run, &steps, fa_degree(edges, v)); v++) {
        FA_EACH (edge, edges, v) {
            double *length = &least[tail_of(graph, *edge, v)];
            *length = FA_MIN(*length, edge_lengths[*edge] + 0.0); /* + 0.0 turns -0 into 0 */
        }
        least[v] = DBL_MAX; /* a loop has no arc */
        const uint32_t end = begin_head(graph, v, cursors);
        for (uint32_t arc = graph->in.offsets[v]; arc < end; arc++) {
            const int32_t u = graph->in.items[arc];
            in[arc] = out[cursors[u]++] = least[u];
            least[u] = DBL_MAX;
        }
    }
    return fa_finish(&pool);
}

double fa_common_length(const fa_graph *graph) {
    const double *lengths = graph->lengths.out;
    return lengths && are_alike(lengths, fa_arcs(graph)) ? lengths[0] : 0;
}
