/* The arcs of one source's shortest paths by lengths, which are called *tight*.
 *
 * Dijkstra's search nearly always tells them. But beyond a very long arc, a double cannot hold both
 * a distance and the small differences that decide ties. Then the lengths are taken some bits at a
 * time, from the highest, as in Gabow's scaling (1985). Each round searches on what the rounds
 * before left of each arc's slack, and all its sums are exact.
 */
#ifndef FA_TIGHT_ARCS_H
#define FA_TIGHT_ARCS_H

#include "betweenness/counting.h"
#include "single/dijkstra.h"

typedef struct {
    const fa_counting *counting;
    fa_pool *pool;
    fa_dijkstra dijkstra;
    /* Node v's tight arcs are arcs[i], for i from the offset of its out-list up to ends[v]. */
    uint32_t *arcs, *ends;
    int32_t *order, *counts; /* per node */
    /* These are taken when scaling first needs them. */
    double *slacks;     /* per arc */
    double *tolerances; /* per node */
} fa_tight_arcs;

/* `widest_tie` is as in fa_betweenness. O(m). */
fa_ties fa_ties_of(fa_run *run, const fa_graph *graph, double widest_tie);

void fa_tight_arcs_init(fa_tight_arcs *tight, fa_pool *pool, const fa_counting *counting);

/* Gives the nodes within the cutoff, each after the tails of its tight arcs, or none if the run
 * has stopped. O(m + n log n), and as much again for each round of scaling. */
fa_nodes fa_find_tight_arcs(fa_tight_arcs *tight, int32_t source);

#endif
