/* A contracted graph (contract.h), laid out in rows for the distance lanes and for routes. */
#ifndef FA_HIERARCHY_H
#define FA_HIERARCHY_H

#include "graph/graph.h"

#include <string.h>

/* The first `core` rows are the nodes that were not eliminated, hubs first, and their lists stay
 * within the core. Each later row's lists name only rows before it. */
typedef struct {
    int32_t n, core;
    bool directed;
    const int32_t *node_of, *row_of;
    fa_length_lists out, in;
    /* Beside the items of the out-lists and of the in-lists: the row that a shortcut passes
     * through, or -1 for an arc of the graph. Only a complete hierarchy has them. */
    const int32_t *middles[2];
    /* The core's lists are sorted by these bits of their lengths. */
    uint64_t sorted_bits;
    double work_ns; /* that of its order, if it is complete */
} fa_hierarchy;

static inline uint64_t fa_bits_of(double length) {
    uint64_t bits;
    memcpy(&bits, &length, sizeof bits);
    return bits;
}

/* A lower bound on the lengths of `arc` and of every later arc in the same core row's in-list. */
static inline double fa_shortest_from(const fa_hierarchy *hierarchy, uint32_t arc) {
    const uint64_t bits = fa_bits_of(hierarchy->in.lengths[arc]) & hierarchy->sorted_bits;
    double length;
    memcpy(&length, &bits, sizeof length);
    return length;
}

/* These live in `pool`, or with the graph, which keeps those that are contracted. They are NULL if
 * the run has stopped, and are the same on every machine. */

/* Contracted by rounds if it is to `eliminate`, and otherwise all core. */
const fa_hierarchy *fa_hierarchy_of(fa_pool *pool, const fa_graph *graph, bool eliminate,
                                    fa_trace *trace);

/* Contracted in the order of order.h, so that it has no core. NULL if that passes `budget_ns`. */
const fa_hierarchy *fa_complete_hierarchy_of(fa_pool *pool, const fa_graph *graph, double budget_ns,
                                             fa_trace *trace);

/* check.c: whether each arc leads upwards. With middles, it must also be an arc of the graph or the
 * sum of two others. */
bool fa_is_hierarchy_of(const fa_hierarchy *hierarchy, const fa_graph *graph);

#endif
