/* Trial searches, which tell the planner what a query is like. They read no clock. */
#ifndef FA_PROBE_H
#define FA_PROBE_H

#include "graph/graph.h"

typedef struct {
    /* For all the query's sources: a search from each alone, by the queue or by Dijkstra's method,
     * and the sweep, which is only for hops. */
    double singly_ns, sweep_ns;
    double mean_reach; /* the nodes that a search reaches, within the cutoff */
    /* Each is the greatest of any trial: the nodes reached, the hops to the last of them, and the
     * hops to nine tenths of them. */
    int32_t reach, depth, usual_depth;
} fa_probe;

/* If the sources search `together`, there is one trial from all of them. Takes about as long as a
 * search or two of the whole graph. */
fa_probe fa_try_searches(fa_run *run, const fa_graph *graph, fa_query query, bool together);

/* Dijkstra's search of the whole graph. */
static inline double fa_dijkstra_ns(const fa_graph *graph) {
    return graph->n * FA_DIJKSTRA_NODE_NS + (double)fa_arcs(graph) * FA_DIJKSTRA_ARC_NS;
}

/* What it costs to put a graph's nodes in row order and to list their neighbours that way. */
static inline double fa_layout_ns(const fa_graph *graph) {
    return graph->n * FA_LAYOUT_NODE_NS + (double)fa_arcs(graph) * FA_LAYOUT_ARC_NS;
}

#endif
