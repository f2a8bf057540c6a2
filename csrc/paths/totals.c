/* What each source reaches, and how far away. One thread owns a source and adds its levels in
 * order, so even the sums of floats are the same for any method, tier and thread count. */
#include "search/traverse.h"

typedef struct {
    fa_totals totals;
    const fa_kernels *kernels;
} request;

static void add_level(void *shared, void *state, const fa_level *level) {
    (void)state;
    const request *r = shared;
    int32_t counts[FA_LANES];
    if (level->now)
        r->kernels->count_lanes(level, counts);
    else
        counts[0] = level->count;
    for (int32_t lane = 0; lane < level->lane_count; lane++) {
        if (!counts[lane])
            continue;
        int32_t source = level->positions[lane];
        r->totals.reach[source] += counts[lane];
        r->totals.total[source] += (int64_t)counts[lane] * level->depth;
        r->totals.eccentricity[source] = level->depth;
        r->totals.harmonic[source] += (double)counts[lane] / level->depth;
    }
}

fa_status fa_source_totals(fa_run *run, const fa_graph *graph, fa_query query, fa_totals totals) {
    request request = {totals, fa_kernels_of(run->tier)};
    fa_consumer consumer = {.shared = &request, .level = add_level};
    return fa_traverse(run, graph, query, fa_plan_query(run, graph, query), &consumer);
}
