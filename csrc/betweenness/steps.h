/* Betweenness from a block of sources, given its *steps*: the arcs of its shortest paths, each with
 * the lanes in which it is one. Within a lane, a step comes after all those that leave its head.
 *
 * The steps are run last to first to count the paths, unless each node has just one, and first to
 * last to spread the dependencies. No loop has a branch on the length of a list. The graph must not
 * have merged twins (shrink.h).
 */
#ifndef FA_STEPS_OF_PATHS_H
#define FA_STEPS_OF_PATHS_H

#include "betweenness/counting.h"
#include "simd/simd.h"

/* An arc between two rows, in some lanes. */
typedef struct {
    int32_t tail, head;
    uint32_t arc, lanes;
} fa_step;

typedef struct {
    fa_doubles as_source;
    fa_run *run;
    const fa_counting *counting;
    const struct fa_step_loops *loops;
    const int32_t *node_of; /* of each row; NULL if rows are nodes */
    bool tied;              /* whether two steps have the same head in some lane */
    /* These three are per row. */
    fa_doubles *paths, *dependencies;
    uint32_t *own_lane; /* the lane whose source it is, as a mask */
    fa_step *room;      /* for `most` steps and one more */
    int64_t most;
} fa_stepper;

typedef struct fa_step_loops {
    void (*clear)(fa_doubles *row);
    /* Runs the steps last to first. */
    void (*count_paths)(fa_stepper *stepper, const fa_step *steps, int64_t count);
    /* Gives some rows the dependencies of the paths that end there. False if a count is too large.
     */
    bool (*start_dependencies)(fa_stepper *stepper, fa_nodes rows, int32_t from, int32_t to);
    void (*spread_dependencies)(fa_stepper *stepper, const fa_step *steps, int64_t count,
                                fa_betweenness_sums sums);
} fa_step_loops;

/* Defined in tiers/. */
const fa_step_loops *fa_step_loops_for(fa_tier tier);

static inline size_t fa_stepper_bytes(const fa_graph *graph) {
    return (size_t)graph->n * 4 * sizeof(fa_doubles) + (size_t)fa_arcs(graph) * 2 * sizeof(fa_step);
}

static inline int32_t fa_node_of_row(const fa_stepper *stepper, int32_t row) {
    return stepper->node_of ? stepper->node_of[row] : row;
}

/* `dependencies` has room for a row for each node. */
void fa_stepper_init(fa_stepper *stepper, fa_pool *pool, const fa_counting *counting,
                     const int32_t *node_of, fa_doubles *dependencies);

/* Runs both passes over the steps, and adds the result to `credit`. `reached` lists the sources'
 * rows and every row that a step touches. Returns false, and adds nothing, if there are too many
 * paths to count. */
bool fa_run_steps(fa_stepper *stepper, fa_nodes source_rows, fa_nodes reached, const fa_step *steps,
                  int64_t count, fa_credit *credit);

#endif
