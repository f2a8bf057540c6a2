/* A graph renumbered for the sweep. A node's new number is its row. */
#ifndef FA_LAYOUT_H
#define FA_LAYOUT_H

#include "graph/graph.h"

typedef struct {
    fa_graph rows; /* the same graph, on rows */
    const int32_t *node_of, *row_of;
    const int32_t *component;        /* of each row; never falls */
    const int32_t *component_starts; /* the first row of each component, then n */
} fa_layout;

/* O(n + m). The layout lives in `pool`, and is whole only if the run is still ok. */
fa_layout fa_lay_out(fa_pool *pool, const fa_graph *graph);

#endif
