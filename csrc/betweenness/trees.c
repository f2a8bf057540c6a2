#include "betweenness/trees.h"

/* A node that was peeled off, with its arc up to its parent and the arc down from it. In a directed
 * graph, one of the two may be FA_NO_ARC. */
typedef struct {
    int32_t node, parent;
    uint32_t up, down;
} branch;

static int32_t neighbours_of(const fa_graph *graph, int32_t v) {
    int32_t count = fa_degree(graph->out, v);
    const int32_t *out = fa_begin(graph->out, v), *end = fa_end(graph->out, v);
    if (graph->directed)
        FA_EACH (in, graph->in, v) {
            while (out < end && *out < *in)
                out++;
            count += out == end || *out != *in;
        }
    return count;
}

static int32_t neighbour_left(const fa_graph *graph, int32_t v, const int32_t *degrees) {
    FA_EACH (p, graph->out, v)
        if (degrees[*p])
            return *p;
    const int32_t *p = fa_begin(graph->in, v);
    while (!degrees[*p])
        p++;
    return *p;
}

/* Takes leaves off until none is left, and gives their number. */
static int32_t peel(fa_run *run, const fa_graph *graph, fa_hanging_trees t, branch *branches) {
    int32_t count = 0;
    for (int32_t first = 0; first < graph->n && fa_ok(run); first++)
        for (int32_t v = first, parent; t.degrees[v] == 1 && !fa_stopped_at(run, count);
             v = parent) {
            parent = neighbour_left(graph, v, t.degrees);
            const branch b = branches[count++] = (branch){
                v, parent, fa_find_arc(graph->out, v, parent), fa_find_arc(graph->out, parent, v)};
            t.sources[parent] += b.up == FA_NO_ARC ? 0 : t.sources[v];
            t.targets[parent] += b.down == FA_NO_ARC ? 0 : t.targets[v];
            t.degrees[v] = 0;
            t.degrees[parent]--;
        }
    return count;
}

/* Counts the nodes that each root reaches in a directed graph. That matters only if another node of
 * its tree has a path to the root, so only those roots are searched from. */
static void search_from_roots(fa_pool *pool, const fa_graph *graph, fa_hanging_trees t,
                              int32_t *reach) {
    int32_t *roots = FA_TAKE(pool, int32_t, graph->n), count = 0;
    for (int32_t v = 0; v < graph->n && roots; v++) {
        roots[count] = v;
        count += t.degrees[v] && t.sources[v] > 1;
        reach[v] = t.targets[v];
    }
    fa_path_sums *totals = FA_ZEROS(pool, fa_path_sums, count);
    if (!count || !fa_ok(pool->run))
        return;
    fa_query query = fa_all_pairs(graph->n);
    query.sources = (fa_nodes){roots, count};
    fa_run inner;
    fa_run_within(&inner, pool->run, 1);
    if (fa_source_totals(&inner, graph, query, totals) != FA_OK)
        fa_fail(pool->run, fa_status_of(&inner));
    for (int32_t i = 0; i < count; i++)
        reach[roots[i]] = (int32_t)totals[i].pairs + 1;
}

/* For each root, how many nodes it reaches, with itself. */
static int32_t *reach_of_roots(fa_pool *pool, const fa_graph *graph, fa_hanging_trees t) {
    if (!graph->directed)
        return fa_component_sizes(pool, graph);
    int32_t *reach = FA_TAKE(pool, int32_t, graph->n);
    if (reach)
        search_from_roots(pool, graph, t, reach);
    return reach;
}

/* Adds the flows along each branch and through its parent. It goes from the roots outwards, because
 * a node's `reaches` and `reached_by` follow from its parent's. */
static void credit(fa_pool *pool, const fa_graph *graph, fa_hanging_trees t, const branch *branches,
                   int32_t count, fa_betweenness_sums sums) {
    const fa_graph reversed = fa_reversed(graph);
    int32_t *reaches = reach_of_roots(pool, graph, t),
            *reached_by = reach_of_roots(pool, &reversed,
                                         (fa_hanging_trees){t.degrees, t.targets, t.sources});
    while (count-- && fa_going(pool->run, count)) {
        const branch b = branches[count];
        const int32_t v = b.node, parent = b.parent;
        const bool up = b.up != FA_NO_ARC, down = b.down != FA_NO_ARC;
        /* The nodes outside v's subtree that v reaches (`ahead`), and that reach v (`behind`). */
        const int32_t ahead = up * (reaches[parent] - down * t.targets[v]),
                      behind = down * (reached_by[parent] - up * t.sources[v]);
        reaches[v] = ahead + t.targets[v];
        reached_by[v] = behind + t.sources[v];
        /* The paths through the parent that leave v's subtree, and those that enter it from outside
         * the parent's. So a path from one child's subtree to another's is counted once. */
        sums.nodes[parent] +=
            (double)t.sources[v] * (ahead - up) +
            (double)t.targets[v] * down * (reached_by[parent] - t.sources[parent]);
        if (sums.arcs && up)
            sums.arcs[b.up] += (double)t.sources[v] * ahead;
        if (sums.arcs && down)
            sums.arcs[b.down] += (double)t.targets[v] * behind;
    }
}

fa_hanging_trees fa_peel_trees(fa_pool *pool, const fa_graph *graph, fa_betweenness_sums sums) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    const fa_hanging_trees t = {FA_TAKE(pool, int32_t, n), FA_TAKE(pool, int32_t, n),
                                FA_TAKE(pool, int32_t, n)};
    branch *branches = FA_TAKE(&scratch, branch, n);
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        t.degrees[v] = neighbours_of(graph, v);
        t.sources[v] = t.targets[v] = 1;
    }
    const int32_t count = peel(run, graph, t, branches);
    if (sums.nodes && count && fa_ok(run))
        credit(&scratch, graph, t, branches, count, sums);
    fa_release(&scratch);
    return t;
}
