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

/* Without repeats and self-loops. */
static inline int64_t fa_edge_count(const fa_graph *graph) {
    return fa_arcs(graph) / (graph->directed ? 1 : 2);
}

/* Lists with the length of each arc beside its item. */
typedef struct {
    const uint32_t *offsets;
    const int32_t *items;
    const double *lengths;
} fa_length_lists;

static inline fa_length_lists fa_out_arcs(const fa_graph *graph) {
    return (fa_length_lists){graph->out.offsets, graph->out.items, graph->lengths.out};
}

static inline fa_length_lists fa_in_arcs(const fa_graph *graph) {
    return (fa_length_lists){graph->in.offsets, graph->in.items, graph->lengths.in};
}

/* Runs the next statement with `arc` as the place of each item of list v. */
#define FA_EACH_ARC(arc, lists, v)                                                                 \
    for (uint32_t arc = (lists).offsets[v], arc##_end = (lists).offsets[(v) + 1]; arc < arc##_end; \
         arc++)

static inline fa_graph fa_graph_of(int32_t n, bool directed, fa_lists out, fa_lists in) {
    return (fa_graph){.n = n, .directed = directed, .out = out, .in = in};
}

static inline fa_graph fa_graph_with_lengths(int32_t n, bool directed, fa_length_lists out,
                                             fa_length_lists in) {
    fa_graph graph = fa_graph_of(n, directed, (fa_lists){out.offsets, out.items},
                                 (fa_lists){in.offsets, in.items});
    graph.lengths = (fa_lengths){out.lengths, in.lengths};
    return graph;
}

/* It keeps the lengths, but not the edges, whose ends would have to be copied. */
static inline fa_graph fa_reversed(const fa_graph *graph) {
    fa_graph reversed = fa_graph_of(graph->n, graph->directed, graph->in, graph->out);
    reversed.lengths = (fa_lengths){graph->lengths.in, graph->lengths.out};
    reversed.kept = graph->kept;
    return reversed;
}

/* The first place in the sorted list v whose item is at least `item`. O(log degree). */
static inline uint32_t fa_lower_bound(fa_lists lists, int32_t v, int32_t item) {
    uint32_t low = lists.offsets[v], high = lists.offsets[v + 1];
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (lists.items[middle] < item)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The place of `item` in the sorted list v, or FA_NO_ARC. */
static inline uint32_t fa_find_arc(fa_lists lists, int32_t v, int32_t item) {
    uint32_t arc = fa_lower_bound(lists, v, item);
    return arc < lists.offsets[v + 1] && lists.items[arc] == item ? arc : FA_NO_ARC;
}

static inline int32_t fa_node_at(fa_nodes nodes, int64_t position) {
    return nodes.nodes ? nodes.nodes[position] : (int32_t)position;
}

static inline double fa_mass_of(const double *mass, int32_t v) { return mass ? mass[v] : 1; }

static inline bool fa_is_every_node(fa_nodes nodes, const fa_graph *graph) {
    return !nodes.nodes && nodes.count == graph->n;
}

/* Lists v's neighbours of either direction, sorted and each once. Gives their number. */
int32_t fa_list_neighbours(const fa_graph *graph, int32_t v, int32_t *neighbours);

/* The subgraph on some sorted nodes, with its lengths. `places` has a zero for each node of the
 * graph. It is left with each member's new number + 1. */
fa_graph fa_induced(fa_pool *pool, const fa_graph *graph, fa_nodes members, int32_t *places);

static inline void fa_add_sums(fa_path_sums *sums, fa_path_sums more) {
    sums->pairs += more.pairs;
    sums->total += more.total;
    sums->longest = FA_MAX(sums->longest, more.longest);
    sums->inverses += more.inverses;
}

/* The same pairs, if a distance of 1 stands for `unit`. */
static inline fa_path_sums fa_scaled_sums(fa_path_sums sums, double unit) {
    return (fa_path_sums){sums.pairs, sums.total * unit, sums.longest * unit, sums.inverses / unit};
}

/* fa_components without the nodes flagged in `removed` (which may be NULL): each of those is
 * left alone in a component. Gives the number of components. */
int32_t fa_label_components(fa_run *run, const fa_graph *graph, const uint8_t *removed,
                            int32_t *component);

/* For each node, the size of its weak component. NULL if the run has stopped. */
int32_t *fa_component_sizes(fa_pool *pool, const fa_graph *graph);

/* Reorders `items` by keys[item] (0 to key_count - 1), keeping the order of equals.
 * O(count + key_count). */
void fa_sort_by_key(fa_run *run, int32_t *items, int32_t count, const int32_t *keys,
                    int32_t key_count);

/* The length of each list. O(n). */
int32_t *fa_degrees(fa_pool *pool, int32_t n, fa_lists lists);

/* The nodes by falling value, and equals in their own order. O(n + the greatest value). */
int32_t *fa_by_falling(fa_pool *pool, int32_t n, const int32_t *values);

#endif
