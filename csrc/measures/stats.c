/* The statistics of all a query's pairs. */
#include "measures/length_measures.h"
#include "measures/measures.h"

/* Adding a long run of terms in batches keeps the rounding small. */
enum { BATCH = 256 };

static fa_path_sums in_hops(fa_pool *pool, const fa_planned *planned, int64_t *histogram) {
    histogram = histogram ? histogram : FA_ZEROS(pool, int64_t, planned->graph.n + 1);
    const int32_t longest = fa_ok(pool->run) ? fa_count_pairs(pool, planned, histogram) : 0;
    fa_path_sums sums = {0, 0, 0, 0};
    for (int32_t d = 1; d <= longest; d++) {
        const double pairs = (double)histogram[d];
        fa_add_sums(&sums, (fa_path_sums){pairs, pairs * d, d, pairs / d});
    }
    return fa_scaled_sums(sums, planned->unit);
}

/* The sources' sums are added in their order, so no result depends on the number of threads. */
static fa_path_sums by_lengths(fa_pool *pool, const fa_planned *planned) {
    fa_path_sums sums = {0, 0, 0, 0};
    if (planned->cells) {
        fa_search_cells(pool->run, planned, (fa_class_results){.whole = &sums});
        return sums;
    }
    const int32_t count = planned->query.sources.count;
    fa_path_sums *of_sources = FA_ZEROS(pool, fa_path_sums, count);
    fa_sum_distances(pool, planned, of_sources);
    for (int32_t from = 0; from < count && fa_ok(pool->run); from += BATCH) {
        fa_path_sums batch = {0, 0, 0, 0};
        for (int32_t i = from; i < FA_MIN(from + BATCH, count); i++) {
            of_sources[i].inverses *=
                fa_mass_of(planned->query.mass, fa_node_at(planned->query.sources, i));
            fa_add_sums(&batch, of_sources[i]);
        }
        fa_add_sums(&sums, batch);
    }
    return sums;
}

fa_status fa_path_stats(fa_run *run, const fa_graph *graph, fa_query query, int64_t *histogram,
                        fa_path_sums *sums) {
    FA_ASSERT(!histogram || !graph->lengths.out);
    fa_pool pool = {run, NULL};
    const fa_planned planned = fa_plan_search(&pool, graph, query, FA_NEEDS_COUNTS);
    *sums = planned.graph.lengths.out ? by_lengths(&pool, &planned)
                                      : in_hops(&pool, &planned, histogram);
    return fa_finish(&pool);
}
