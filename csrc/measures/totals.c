/* What each source reaches, and how far away. */
#include "measures/length_measures.h"
#include "measures/level_mass.h"
#include "measures/measures.h"

typedef struct {
    fa_path_sums *sums;
    const fa_measure_loops *loops;
    const double *mass;
} request;

/* One thread owns a source and adds its levels in order. */
static void add_level(fa_path_sums *sums, double depth, double count) {
    fa_add_sums(sums, (fa_path_sums){count, count * depth, depth, count / depth});
}

static void add_sweep_level(void *shared, void *state, const fa_sweep *sweep) {
    const request *r = shared;
    const int32_t *positions = sweep->prepared->positions + sweep->block.first;
    int32_t counts[FA_MOST_LANES];
    r->loops->count_lanes(sweep, counts);
    double masses[FA_MOST_LANES];
    if (r->mass)
        fa_mass_of_level(sweep, r->mass, state, masses);
    for (int32_t lane = 0; lane < sweep->block.count; lane++)
        if (counts[lane])
            add_level(&r->sums[positions[lane]], sweep->depth,
                      r->mass ? masses[lane] : counts[lane]);
}

static void add_queue_level(void *shared, void *state, const fa_queue *queue, int32_t position) {
    (void)state;
    const request *r = shared;
    double count = r->mass ? 0 : queue->tail - queue->head;
    for (int32_t i = queue->head; r->mass && i < queue->tail; i++)
        count += r->mass[queue->order[i]];
    add_level(&r->sums[position], queue->depth, count);
}

static void by_levels(fa_pool *pool, const fa_planned *planned, fa_path_sums *sums) {
    const fa_prepared prepared = fa_prepare(pool, &planned->graph, planned->query, planned->plan);
    request r = {sums, fa_measure_loops_for(pool->run->has.tier, planned->plan.lanes),
                 planned->query.mass};
    fa_search(pool->run, &prepared,
              &(fa_consumer){.shared = &r,
                             .state_size = r.mass ? sizeof(fa_mass_tables) : 0,
                             .sweep_level = add_sweep_level,
                             .queue_level = add_queue_level});
}

static void by_cells(fa_pool *pool, const fa_planned *planned, fa_path_sums *sums) {
    const fa_nodes sources = planned->query.sources;
    fa_path_sums *of_nodes = FA_ZEROS(pool, fa_path_sums, planned->graph.n);
    fa_search_cells(pool->run, planned, (fa_class_results){.to_target = of_nodes});
    for (int32_t i = 0; i < sources.count && fa_going(pool->run, i); i++)
        sums[i] = of_nodes[fa_node_at(sources, i)];
}

fa_status fa_source_totals(fa_run *run, const fa_graph *graph, fa_query query, fa_path_sums *sums) {
    fa_pool pool = {run, NULL};
    query.targets = (fa_nodes){NULL, graph->n};
    const fa_planned planned = fa_plan_search(&pool, graph, query, FA_NEEDS_PER_SOURCE);
    if (planned.cells)
        by_cells(&pool, &planned, sums);
    else if (fa_gives_distances(planned.plan))
        fa_sum_distances(&pool, &planned, sums);
    else
        by_levels(&pool, &planned, sums);
    for (int32_t i = 0; i < query.sources.count && fa_going(run, i); i++) {
        if (!graph->lengths.out && !query.mass && sums[i].total >= 0x1p53)
            fa_fail(run, FA_OVERFLOW);
        sums[i] = fa_scaled_sums(sums[i], planned.unit);
    }
    return fa_finish(&pool);
}
