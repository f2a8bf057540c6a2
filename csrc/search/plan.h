/* Decides how to search from many sources, in hops or by lengths. Only a method that needs its own
 * layout, such as measures/nearest.c, chooses for itself. */
#ifndef FA_PLAN_H
#define FA_PLAN_H

#include "hierarchy/classes.h"
#include "hierarchy/hierarchy.h"
#include "sweep/prepare.h"

/* What a measure must be told. It gets only the shortcuts that keep that. */
typedef enum {
    FA_NEEDS_COUNTS,      /* how many pairs lie at each distance */
    FA_NEEDS_DISTANCES,   /* the distance of each pair */
    FA_NEEDS_PER_SOURCE,  /* how many nodes lie at each distance from each source */
    FA_NEEDS_PER_TARGET,  /* how many sources lie at each distance from each node */
    FA_NEEDS_EVERY_PATH,  /* every shortest path, as when some of them are to be knocked out */
    FA_NEEDS_PATH_COUNTS, /* how many shortest paths use each node and arc */
} fa_needs;

/* A search as it is to be made. */
typedef struct {
    fa_plan plan;
    /* Both are reversed if the plan says so. Equal lengths are left out, and count as hops. In
     * hops, the query's max_length equals its cutoff. */
    fa_graph graph;
    fa_query query;
    double unit;                   /* what a distance of 1 in that graph stands for */
    const fa_cells *cells;         /* for FA_CELLS; of the reversed graph if per source */
    const fa_hierarchy *hierarchy; /* if the plan is `complete` */
} fa_planned;

/* Fills in what query.asked leaves open, from a few trial searches. Whether a graph of long paths
 * contracts well shows only in trying, so this builds what needs that, in `pool` or with the graph.
 * It never reads a clock, and no choice that affects rounding depends on the number of threads. */
fa_planned fa_plan_search(fa_pool *pool, const fa_graph *graph, fa_query query, fa_needs needs);

/* Whether search/distances.h carries out the plan, and not search/levels.h. */
static inline bool fa_gives_distances(fa_plan plan) {
    return plan.engine == FA_DISTANCE_LANES || plan.engine == FA_DIJKSTRA;
}

/* Carries out a plan for FA_CELLS. */
void fa_search_cells(fa_run *run, const fa_planned *planned, fa_class_results results);

#endif
