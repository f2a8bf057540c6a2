/* The parts of the planner that choose among the engines for any graph. plan.c calls one of them,
 * with the graph and the query already reversed if they are to be. */
#ifndef FA_ENGINES_H
#define FA_ENGINES_H

#include "search/plan.h"
#include "search/probe.h"

fa_plan fa_plan_hops(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs);
fa_plan fa_plan_lengths(fa_run *run, const fa_graph *graph, fa_query query, fa_needs needs);
fa_plan fa_plan_path_counts(fa_run *run, const fa_graph *graph, fa_query query); /* in hops */

/* The distance lanes, whatever they cost. */
fa_plan fa_plan_lanes(const fa_graph *graph, fa_query query, fa_needs needs);

/* A yes or no in the plan. */
#define FA_DECIDE(asked, allowed, pays)                                                            \
    ((allowed) && ((asked) == FA_CHOOSE ? (pays) : (asked) != 0))

/* These two engines serve only some queries, so asking for one leaves the choice open on others. */
static inline bool fa_may_choose_engine(fa_plan asked) {
    return asked.engine == FA_CHOOSE || asked.engine == FA_WORD || asked.engine == FA_CELLS;
}

/* All shards of a query must use the same engine, so theirs cannot depend on memory. */
static inline bool fa_fits(const fa_run *run, fa_query query, double bytes) {
    return query.shard.parts > 1 || bytes < (double)run->has.memory;
}

#endif
