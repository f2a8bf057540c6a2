/* Ties the edges, as they were given, to the arcs of the neighbour lists. */
#include "graph/graph.h"

#include <string.h>

/* Edges from a matrix, or from a sorted file, meet each list's items in order. False if these do
 * not. */
static bool follow_lists(fa_run *run, const fa_graph *graph, uint32_t *const cursors[2],
                         uint32_t *arcs) {
    const int32_t *ends = graph->edges.ends;
    const fa_lists out = graph->out, in = graph->in;
    for (int64_t e = 0; e < graph->edges.count && !fa_stopped_at(run, e); e++) {
        const int32_t source = ends[2 * e], target = ends[2 * e + 1];
        const uint32_t forward = cursors[0][source], backward = cursors[graph->directed][target];
        if (source == target) {
            arcs[2 * e] = arcs[2 * e + 1] = FA_NO_ARC;
            continue;
        }
        if (forward == out.offsets[source + 1] || out.items[forward] != target ||
            backward == in.offsets[target + 1] || in.items[backward] != source)
            return false;
        cursors[0][source] = (arcs[2 * e] = forward) + 1;
        cursors[graph->directed][target] = (arcs[2 * e + 1] = backward) + 1;
    }
    return true;
}

static void rewind_cursors(const fa_graph *graph, uint32_t *const cursors[2]) {
    memcpy(cursors[0], graph->out.offsets, (size_t)graph->n * sizeof(uint32_t));
    memcpy(cursors[1], graph->in.offsets, (size_t)graph->n * sizeof(uint32_t));
}

/* Place i of `ends` belongs to the list of node ends[i], and is looked for there as the item
 * ends[i ^ 1]. Taken in the order of that item, each list is walked just once, from its start. */
fa_status fa_find_arcs(fa_run *run, const fa_graph *graph, uint32_t *arcs) {
    fa_pool pool = {run, NULL};
    const int32_t n = graph->n, *ends = graph->edges.ends;
    const int64_t count = 2 * (int64_t)graph->edges.count;
    const fa_lists lists[2] = {graph->out, graph->in};
    uint32_t *cursors[2] = {FA_TAKE(&pool, uint32_t, n), FA_TAKE(&pool, uint32_t, n)};
    if (!fa_ok(run))
        return fa_finish(&pool);
    rewind_cursors(graph, cursors);
    if (follow_lists(run, graph, cursors, arcs))
        return fa_finish(&pool);
    rewind_cursors(graph, cursors);
    uint32_t *starts = FA_ZEROS(&pool, uint32_t, (size_t)n + 2);
    uint32_t *places = FA_TAKE(&pool, uint32_t, count);
    if (!fa_ok(run))
        return fa_finish(&pool);
    for (int64_t i = 0; i < count && !fa_stopped_at(run, i); i++)
        starts[ends[i] + 1]++;
    for (int32_t v = 0; v < n; v++)
        starts[v + 1] += starts[v];
    for (int64_t i = 0; i < count && fa_ok(run) && !fa_stopped_at(run, i); i++)
        places[starts[ends[i]]++] = (uint32_t)i ^ 1;

    for (int64_t i = 0; i < count && fa_ok(run) && !fa_stopped_at(run, i); i++) {
        const uint32_t place = places[i], side = graph->directed & place;
        const int32_t owner = ends[place], item = ends[place ^ 1], *items = lists[side].items;
        const uint32_t end = lists[side].offsets[owner + 1];
        uint32_t arc = cursors[side][owner];
        while (arc < end && items[arc] < item)
            arc++;
        if (owner == item)
            arcs[place] = FA_NO_ARC;
        else if (arc < end && items[arc] == item)
            cursors[side][owner] = (arcs[place] = arc);
        else
            fa_fail(run, FA_INVALID);
    }
    return fa_finish(&pool);
}

fa_status fa_arc_lengths(fa_run *run, const fa_graph *graph, const double *edge_lengths,
                         double *out, double *in) {
    const uint32_t *arcs = graph->edges.arcs;
    for (int64_t arc = 0; arc < fa_arcs(graph) && !fa_stopped_at(run, arc); arc++)
        out[arc] = in[arc] = DBL_MAX;
    for (int64_t e = 0; e < graph->edges.count && fa_ok(run) && !fa_stopped_at(run, e); e++)
        if (arcs[2 * e] != FA_NO_ARC)
            out[arcs[2 * e]] = in[arcs[2 * e + 1]] =
                FA_MIN(out[arcs[2 * e]], edge_lengths[e] + 0.0); /* not -0 */
    return fa_status_of(run);
}
