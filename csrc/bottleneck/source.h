/* What the two single-source searches share: the arcs, and the record of the points found. */
#ifndef FA_SOURCE_H
#define FA_SOURCE_H

#include "bottleneck/frontier.h"

typedef struct {
    fa_point step; /* the one-edge path */
    int32_t tail, head;
} fa_arc;

typedef struct {
    int32_t n, widths;
    bool floating;
    const fa_arc *by_width; /* widest first; only for the general search */
    int32_t count;
    /* By head for a DAG. Otherwise by tail, each node's widest first. */
    const fa_arc *by_node;
    const uint32_t *offsets;
    fa_nodes order; /* topological, for a DAG */
} fa_arc_lists;

/* Each node's points come widest first. */
typedef struct {
    fa_pool pool;
    fa_point *points;
    int32_t *nodes;
    size_t count, room;
} fa_found;

/* Makes room for `more` points. False if the run has failed. */
bool fa_found_reserve(fa_found *found, size_t more);

/* Both take their scratch from `pool`. */
void fa_widen_on_dag(fa_pool *pool, const fa_arc_lists *arcs, int32_t source, fa_found *found);
void fa_widen_anywhere(fa_pool *pool, const fa_arc_lists *arcs, int32_t source, fa_found *found);

#endif
