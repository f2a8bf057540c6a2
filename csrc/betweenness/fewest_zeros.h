/* Of a block's shortest paths, keeps those with the fewest arcs of length 0.
 *
 * It is a breadth-first search along the tight arcs, with a bit for each lane, whose level counts
 * only the arcs of length 0. An arc stays in the lanes in which no earlier level reached its head.
 * What stays has no cycle. Each arc is followed at most once in each lane.
 *
 * A *cluster* is the nodes that arcs of length 0 join, or else one node. If a lane enters each
 * cluster by one arc, its paths have no choice between clusters, and only their insides are
 * searched. That is the usual case for lengths that are not round numbers.
 */
#ifndef FA_FEWEST_ZEROS_H
#define FA_FEWEST_ZEROS_H

#include "betweenness/steps.h"

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    struct fa_zero_row *rows;
    int32_t *cluster_of;           /* per row: a row that stands for its cluster */
    uint32_t *entered;             /* per cluster: the lanes that have entered it */
    int32_t *queue;                /* a ring of the rows that have lanes to pass on */
    uint32_t *kept;                /* per step: its lanes that stay */
    struct fa_crossing *crossings; /* the ways out of this level */
} fa_zero_search;

void fa_zero_search_init(fa_zero_search *search, fa_pool *pool, const fa_graph *graph,
                         const int32_t *row_of);

/* Takes the other paths' lanes out of the steps, in which each tail's lie together. */
void fa_keep_fewest_zeros(fa_zero_search *search, fa_nodes source_rows, fa_step *steps,
                          int64_t count);

#endif
