/* Masses are only ever added, since a difference of sums could lose a small one. */
#include "betweenness/trees.h"

/* A node that was peeled off, with its arc up to its parent and the arc down from it. In a directed
 * graph, one of the two may be FA_NO_ARC. */
typedef struct {
    int32_t node, parent;
    uint32_t up, down;
    double sources_before, targets_before; /* the parent's, from the branches that went earlier */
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
static int32_t peel(fa_run *run, const fa_graph *graph, const double *mass, fa_hanging_trees t,
                    branch *branches) {
    int32_t count = 0;
    for (int32_t first = 0; first < graph->n && fa_ok(run); first++)
        for (int32_t v = first, parent; t.degrees[v] == 1 && !fa_stopped_at(run, count);
             v = parent) {
            parent = neighbour_left(graph, v, t.degrees);
            const branch b = branches[count++] = (branch){v,
                                                          parent,
                                                          fa_find_arc(graph->out, v, parent),
                                                          fa_find_arc(graph->out, parent, v),
                                                          t.sources[parent],
                                                          t.targets[parent]};
            t.sources[parent] += b.up == FA_NO_ARC ? 0 : t.sources[v] + fa_mass_of(mass, v);
            t.targets[parent] += b.down == FA_NO_ARC ? 0 : t.targets[v] + fa_mass_of(mass, v);
            t.has_tree[parent] = 1;
            t.degrees[v] = 0;
            t.degrees[parent]--;
        }
    return count;
}

/* In a directed graph, what a root reaches matters only if some mass of its tree has a path to it.
 * So only those roots are searched from. */
static void search_from_roots(fa_pool *pool, const fa_graph *graph, const double *weights,
                              fa_hanging_trees t, double *beyond) {
    int32_t *roots = FA_TAKE(pool, int32_t, graph->n), count = 0;
    for (int32_t v = 0; v < graph->n && roots; v++) {
        roots[count] = v;
        count += t.degrees[v] && t.sources[v];
    }
    fa_path_sums *totals = FA_ZEROS(pool, fa_path_sums, count);
    if (!count || !fa_ok(pool->run))
        return;
    fa_query query = fa_all_pairs(graph->n);
    query.sources = (fa_nodes){roots, count};
    query.mass = weights;
    fa_run inner;
    fa_run_within(&inner, pool->run, 1);
    if (fa_source_totals(&inner, graph, query, totals) != FA_OK)
        fa_fail(pool->run, fa_status_of(&inner));
    for (int32_t i = 0; i < count; i++)
        beyond[roots[i]] = totals[i].pairs;
}

/* Gives each node the weights of those before it in its component, and then of those after. */
static void sum_components(fa_pool *pool, const fa_graph *graph, const double *weights,
                           double *beyond) {
    const int32_t n = graph->n;
    int32_t *component = FA_TAKE(pool, int32_t, n);
    double *before = FA_ZEROS(pool, double, n), *after = FA_ZEROS(pool, double, n);
    if (fa_ok(pool->run))
        fa_label_components(pool->run, graph, NULL, component);
    for (int32_t v = 0, u = n - 1; v < n && fa_going(pool->run, v); v++, u--) {
        beyond[v] += before[component[v]];
        before[component[v]] += weights[v];
        beyond[u] += after[component[u]];
        after[component[u]] += weights[u];
    }
}

/* For each root, the mass that it reaches outside its own tree. */
static double *beyond_roots(fa_pool *pool, const fa_graph *graph, const double *mass,
                            fa_hanging_trees t) {
    double *beyond = FA_ZEROS(pool, double, graph->n), *weights = FA_TAKE(pool, double, graph->n);
    for (int32_t v = 0; v < graph->n && fa_going(pool->run, v); v++)
        weights[v] = t.degrees[v] ? fa_mass_of(mass, v) + t.targets[v] : 0;
    if (graph->directed && fa_ok(pool->run))
        search_from_roots(pool, graph, weights, t, beyond);
    else
        sum_components(pool, graph, weights, beyond);
    return beyond;
}

/* Adds the flows along each branch and through its parent, from the roots outwards. `ahead` is the
 * mass that a node reaches outside its subtree and in its branches that are done, and `behind` the
 * mass there that reaches it. So a path between two branches is counted once. */
static void credit(fa_pool *pool, const fa_graph *graph, const double *mass, fa_hanging_trees t,
                   const branch *branches, int32_t count, fa_betweenness_sums sums) {
    const fa_graph reversed = fa_reversed(graph);
    double *ahead = beyond_roots(pool, graph, mass, t),
           *behind = beyond_roots(pool, &reversed, mass,
                                  (fa_hanging_trees){t.degrees, t.has_tree, t.targets, t.sources});
    while (count-- && fa_going(pool->run, count)) {
        const branch b = branches[count];
        const int32_t v = b.node, parent = b.parent;
        const bool up = b.up != FA_NO_ARC, down = b.down != FA_NO_ARC;
        const double leaving = up * (t.sources[v] + fa_mass_of(mass, v)),
                     entering = down * (t.targets[v] + fa_mass_of(mass, v));
        ahead[v] = up * (ahead[parent] + b.targets_before + fa_mass_of(mass, parent));
        behind[v] = down * (behind[parent] + b.sources_before + fa_mass_of(mass, parent));
        sums.nodes[parent] += leaving * ahead[parent] + entering * behind[parent];
        ahead[parent] += entering;
        behind[parent] += leaving;
        if (sums.arcs && up)
            sums.arcs[b.up] += leaving * ahead[v];
        if (sums.arcs && down)
            sums.arcs[b.down] += entering * behind[v];
    }
}

fa_hanging_trees fa_peel_trees(fa_pool *pool, const fa_graph *graph, const double *mass,
                               fa_betweenness_sums sums) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    const fa_hanging_trees t = {FA_TAKE(pool, int32_t, n), FA_ZEROS(pool, uint8_t, n),
                                FA_ZEROS(pool, double, n), FA_ZEROS(pool, double, n)};
    branch *branches = FA_TAKE(&scratch, branch, n);
    for (int32_t v = 0; v < n && fa_going(run, v); v++)
        t.degrees[v] = neighbours_of(graph, v);
    const int32_t count = peel(run, graph, mass, t, branches);
    if (sums.nodes && count && fa_ok(run))
        credit(&scratch, graph, mass, t, branches, count, sums);
    fa_release(&scratch);
    return t;
}
