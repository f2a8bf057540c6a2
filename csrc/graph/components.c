/* Weak components by union-find.
 *
 * A root is always the least node of its set, so numbering roots in order numbers components by
 * their earliest nodes. Most arcs lie inside the giant component and are never looked at.
 */
#include "graph/graph.h"

static int32_t root_of(int32_t *parent, int32_t v) {
    while (parent[v] != v)
        v = parent[v] = parent[parent[v]];
    return v;
}

static void link_to(int32_t *parent, const uint8_t *removed, int32_t v, const int32_t *neighbours,
                    int32_t count) {
    if (removed && removed[v])
        return;
    for (int32_t i = 0; i < count; i++) {
        if (removed && removed[neighbours[i]])
            continue;
        int32_t a = root_of(parent, v), b = root_of(parent, neighbours[i]);
        parent[FA_MAX(a, b)] = FA_MIN(a, b);
    }
}

/* The root that most nodes have, if there is one (Boyer-Moore vote). Any root would be correct. */
static int32_t commonest_root(fa_run *run, int32_t *parent, int32_t n) {
    int32_t leader = 0, lead = 0;
    for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++) {
        int32_t root = parent[v] = parent[parent[v]];
        leader = lead == 0 ? root : leader;
        lead += root == leader ? 1 : -1;
    }
    return leader;
}

int32_t fa_label_components(fa_run *run, const fa_graph *graph, const uint8_t *removed,
                            int32_t *component) {
    int32_t n = graph->n, *parent = component;
    FA_EACH_STRETCH (stretch, run, ((fa_range){0, n}))
        for (int32_t v = stretch.from; v < stretch.to; v++)
            parent[v] = v;
    if (!fa_ok(run))
        return 0;
    for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++)
        link_to(parent, removed, v, fa_begin(graph->out, v),
                FA_MIN(fa_degree(graph->out, v), FA_LINKED_FIRST));

    int32_t giant = commonest_root(run, parent, n);
    for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++) {
        if (root_of(parent, v) == root_of(parent, giant))
            continue;
        link_to(parent, removed, v, fa_begin(graph->out, v), fa_degree(graph->out, v));
        if (graph->directed)
            link_to(parent, removed, v, fa_begin(graph->in, v), fa_degree(graph->in, v));
    }

    /* A parent is less than its child, so its entry already holds the component's number. */
    int32_t count = 0;
    for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++)
        component[v] = parent[v] == v ? count++ : component[parent[v]];
    return count;
}

int32_t *fa_component_sizes(fa_pool *pool, const fa_graph *graph) {
    int32_t *of_nodes = FA_TAKE(pool, int32_t, graph->n); /* first each node's component */
    if (!fa_ok(pool->run))
        return NULL;
    const int32_t count = fa_label_components(pool->run, graph, NULL, of_nodes);
    int32_t *sizes = FA_ZEROS(pool, int32_t, count);
    if (!fa_ok(pool->run))
        return NULL;
    for (int32_t v = 0; v < graph->n && !fa_stopped_at(pool->run, v); v++)
        sizes[of_nodes[v]]++;
    for (int32_t v = 0; v < graph->n && !fa_stopped_at(pool->run, v); v++)
        of_nodes[v] = sizes[of_nodes[v]];
    return fa_ok(pool->run) ? of_nodes : NULL;
}

fa_status fa_components(fa_run *run, const fa_graph *graph, int32_t *component) {
    fa_label_components(run, graph, NULL, component);
    return fa_status_of(run);
}
