/* What the methods of knockouts share. All give the same integers.
 *
 * Work is counted, never timed, but it is reckoned in nanoseconds so that methods can be compared.
 */
#ifndef FA_BATCH_H
#define FA_BATCH_H

#include "graph/graph.h"

#include <math.h>

/* fa_sets_in_lanes and fa_singles keep a count for each distance below this. */
enum { FA_MOST_HOPS = FA_SMALL_DIAMETER + 5 };

/* The knockout sets that are handed to one method, with their results and its progress. */
typedef struct {
    const fa_graph *graph;
    const fa_sets *sets;
    const int32_t *chosen; /* `count` places in `sets` */
    int32_t count;
    /* These three are per set. A method that ends well marks the sets that it has measured, and
     * fills in their outcomes but for `nodes` and `largest`. */
    const int32_t *sizes; /* the distinct nodes that it removes */
    fa_outcome *outcomes;
    uint8_t *is_done;
    fa_path_sums *sums; /* per set, by lengths */
    int32_t diameter;   /* of the whole graph */
    double rival_ns;    /* what a set would take by the next best method */

    /* Progress goes to the caller's run, and never back, even if the method gives up. */
    fa_run *caller;
    int64_t done_before;
    int64_t steps; /* the method's own unit of progress */
    _Atomic int64_t steps_done, spent_ns;
} fa_batch;

/* The nodes and the edges that a set removes. */
static inline int32_t fa_set_size(const fa_batch *batch, int32_t set) {
    return batch->sizes[set] + fa_degree(batch->sets->edges, set) / 2;
}

/* Makes the method's run stop, so that the next method gets its sets. */
static inline void fa_give_up(fa_run *run) { fa_fail(run, FA_GAVE_WAY); }

/* Records `steps` more steps of progress, and returns the fraction of the batch that is done. */
double fa_take_steps(fa_batch *batch, int64_t steps);

/* Records progress and the work that it took. Gives up if the batch as a whole is costing too much,
 * compared with the next best method. */
void fa_spend(fa_run *run, fa_batch *batch, int64_t steps, double work_ns);

/* Fills in an outcome from a histogram, in which `counts[d * stride]` is the number of ordered
 * pairs at distance d. */
void fa_set_outcome(fa_run *run, fa_outcome *outcome, const int64_t *counts, size_t stride,
                    int32_t longest);

/* ---- The methods. Each has a run of its own, within the caller's. ---- */

/* Searches the graph that each set leaves from scratch. It accepts any set, and never gives up. */
void fa_recompute(fa_run *run, fa_batch *batch);

/* Repair (repair.h). fa_repair_sets leaves any set that costs too much to another method.
 * fa_try_repair tries a few sets, and returns their mean work. */
void fa_repair_sets(fa_run *run, fa_batch *batch);
double fa_try_repair(fa_run *run, fa_batch *batch);
/* What repair costs before it looks at any set. */
double fa_keeping_ns(const fa_batch *batch);

/* Sets in lanes (set_lanes.h), for sets of nodes of an undirected graph. A set that disconnects too
 * many nodes is left to another method. */
void fa_sets_in_lanes(fa_run *run, fa_batch *batch);

/* singles.h: for sets of one node of an undirected graph. */
void fa_singles(fa_run *run, fa_batch *batch);

/* Fills in `nodes` and `largest` for every set. `outside` is as in fa_knockout_results. */
void fa_find_largest(fa_run *run, const fa_batch *batch, uint8_t *outside);

/* The outcome of a whole graph, as a method would give it. `trace` may be NULL. */
fa_outcome fa_outcome_of(fa_run *run, const fa_graph *graph, fa_trace *trace);

#endif
