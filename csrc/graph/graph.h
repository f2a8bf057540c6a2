/* Small helpers on fa_graph, for the kernels. */
#ifndef FA_GRAPH_H
#define FA_GRAPH_H

#include "runtime/runtime.h"

static inline const int32_t *fa_begin(fa_lists lists, int32_t v) {
    return lists.items + lists.offsets[v];
}

static inline const int32_t *fa_end(fa_lists lists, int32_t v) {
    return lists.items + lists.offsets[v + 1];
}

static inline int32_t fa_degree(fa_lists lists, int32_t v) {
    return (int32_t)(lists.offsets[v + 1] - lists.offsets[v]);
}

/* Runs the next statement with `p` pointing at each item of list v. */
#define FA_EACH(p, lists, v)                                                                       \
    for (const int32_t *p = fa_begin(lists, v), *p##_end = fa_end(lists, v); p < p##_end; p++)

static inline int64_t fa_arcs(const fa_graph *graph) { return graph->out.offsets[graph->n]; }

static inline fa_graph fa_reversed(const fa_graph *graph) {
    return (fa_graph){graph->n, graph->directed, graph->in, graph->out};
}

static inline int32_t fa_node_at(fa_nodes nodes, int64_t position) {
    return nodes.nodes ? nodes.nodes[position] : (int32_t)position;
}

/* fa_components without the nodes flagged in `removed` (which may be NULL): each of those is
 * left alone in a component. Gives the number of components. */
int32_t fa_label_components(fa_run *run, const fa_graph *graph, const uint8_t *removed,
                            int32_t *component);

/* Reorders `items` by keys[item] (0 to key_count - 1), keeping the order of equals. */
void fa_sort_by_key(fa_run *run, int32_t *items, int32_t count, const int32_t *keys,
                    int32_t key_count);

#endif
