/* What each source reaches, and how far away. One thread owns a source and adds its levels in
 * order, so even the sums of floats are the same for any plan, tier and thread count. */
#include "measures/measures.h"
#include "plan/plan.h"

typedef struct {
    fa_totals totals;
    const fa_measure_loops *loops;
} request;

static void add_level(fa_totals totals, int32_t source, int32_t depth, int32_t count) {
    totals.reach[source] += count;
    totals.total[source] += (int64_t)count * depth;
    totals.eccentricity[source] = depth;
    totals.harmonic[source] += (double)count / depth;
}

static void add_sweep_level(void *shared, void *state, const fa_sweep *sweep) {
    (void)state;
    const request *r = shared;
    const int32_t *positions = sweep->prepared->positions + sweep->block.first;
    int32_t counts[FA_MOST_LANES];
    r->loops->count_lanes(sweep, counts);
    for (int32_t lane = 0; lane < sweep->block.count; lane++)
        if (counts[lane])
            add_level(r->totals, positions[lane], sweep->depth, counts[lane]);
}

static void add_queue_level(void *shared, void *state, const fa_queue *queue, int32_t position) {
    (void)state;
    add_level(((const request *)shared)->totals, position, queue->depth, queue->tail - queue->head);
}

fa_status fa_source_totals(fa_run *run, const fa_graph *graph, fa_query query, fa_totals totals) {
    fa_pool pool = {run, NULL};
    const fa_plan plan = fa_plan_search(run, graph, query, FA_NEEDS_PER_SOURCE);
    const fa_prepared prepared = fa_prepare(&pool, graph, query, plan);
    request r = {totals, fa_measure_loops_for(run->has.tier, plan.lanes)};
    fa_search(run, &prepared,
              &(fa_consumer){
                  .shared = &r, .sweep_level = add_sweep_level, .queue_level = add_queue_level});
    return fa_finish(&pool);
}
