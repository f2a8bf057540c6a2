#include "betweenness/steps.h"

enum { STEPS_AT_ONCE = 16 * FA_POLL_STEPS };

void fa_stepper_init(fa_stepper *stepper, fa_pool *pool, const fa_counting *counting,
                     const int32_t *node_of, fa_doubles *dependencies) {
    const int32_t n = counting->graph.n;
    /* Without ties, one step for each node and lane is enough. The rest is room for ties. */
    const int64_t most = FA_DOUBLE_LANES * (int64_t)n + 4 * fa_arcs(&counting->graph);
    *stepper = (fa_stepper){
        .run = pool->run,
        .counting = counting,
        .loops = fa_step_loops_for(pool->run->has.tier),
        .node_of = node_of,
        .paths = FA_TAKE(pool, fa_doubles, n),
        .dependencies = dependencies,
        .own_lane = FA_ZEROS(pool, uint32_t, n),
        .room = FA_TAKE(pool, fa_step, most + 1),
        .most = most,
    };
}

static void count_paths(fa_stepper *stepper, fa_nodes source_rows, fa_nodes reached,
                        const fa_step *steps, int64_t left) {
    for (int32_t i = 0; i < reached.count && !fa_stopped_at(stepper->run, i); i++)
        stepper->loops->clear(&stepper->paths[fa_node_at(reached, i)]);
    for (int32_t lane = 0; lane < source_rows.count; lane++)
        stepper->paths[source_rows.nodes[lane]].lane[lane] = 1;
    for (int64_t count; left && !fa_stopped(stepper->run); left -= count) {
        count = FA_MIN(left, STEPS_AT_ONCE);
        stepper->loops->count_paths(stepper, steps + left - count, count);
    }
}

bool fa_run_steps(fa_stepper *stepper, fa_nodes source_rows, fa_nodes reached, const fa_step *steps,
                  int64_t count, fa_credit *credit) {
    fa_run *run = stepper->run;
    if (stepper->tied)
        count_paths(stepper, source_rows, reached, steps, count);
    stepper->as_source = (fa_doubles){{0}};
    for (int32_t lane = 0; lane < source_rows.count; lane++)
        stepper->as_source.lane[lane] =
            stepper->counting->as_source[fa_node_of_row(stepper, source_rows.nodes[lane])];
    for (int32_t from = 0; from < reached.count; from += FA_POLL_ROWS)
        if (fa_stopped(run) ||
            !stepper->loops->start_dependencies(stepper, reached, from,
                                                FA_MIN(from + FA_POLL_ROWS, reached.count)))
            return false;

    for (int32_t lane = 0; lane < source_rows.count; lane++)
        stepper->own_lane[source_rows.nodes[lane]] = 1u << lane;
    for (int64_t from = 0; from < count && !fa_stopped(run); from += STEPS_AT_ONCE)
        stepper->loops->spread_dependencies(stepper, steps + from,
                                            FA_MIN(count - from, STEPS_AT_ONCE), credit->sums);
    for (int32_t lane = 0; lane < source_rows.count; lane++)
        stepper->own_lane[source_rows.nodes[lane]] = 0;
    for (int32_t i = 0; i < reached.count && credit->count < stepper->counting->graph.n; i++)
        fa_touch(credit, fa_node_of_row(stepper, fa_node_at(reached, i)));
    return true;
}
