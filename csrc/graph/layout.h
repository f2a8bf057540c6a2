/* A graph renumbered for the sweep. A node's new number is its row. */
#ifndef FA_LAYOUT_H
#define FA_LAYOUT_H

#include "graph/graph.h"

typedef struct {
    /* The same graph on rows, without the arcs that leave sinks. If there are none, its lists are
     * sorted. If there are, `whole` is the graph on nodes, which the first level needs. */
    fa_graph rows;
    const fa_graph *whole;
    const int32_t *node_of, *row_of;
    const int32_t *component;        /* of each row; never falls */
    const int32_t *component_starts; /* the first row of each component, then n */
} fa_layout;

/* A flag per node that is a sink: one that adds nothing to its neighbours after the first level.
 * NULL for a directed graph or, unless `always`, where a sample shows too few to pay. */
const uint8_t *fa_find_sinks(fa_pool *pool, const fa_graph *graph, bool always);

/* O(n + m). `is_sink` may be NULL. The layout lives in `pool`, and is whole only if the run is
 * still ok. */
fa_layout fa_lay_out(fa_pool *pool, const fa_graph *graph, const uint8_t *is_sink);

/* A layout whose rows are the nodes as they stand, all taken as one component. O(n). */
fa_layout fa_lay_out_as_is(fa_pool *pool, const fa_graph *graph);

#endif
