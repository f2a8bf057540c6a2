/* The matrix of distances. */
#include "measures/length_measures.h"
#include "measures/measures.h"

fa_status fa_distances(fa_run *run, const fa_graph *graph, fa_query query, fa_matrix out) {
    FA_ASSERT(query.shard.parts == 1 && (out.floating || !graph->lengths.out));
    fa_pool pool = {run, NULL};
    const fa_planned planned = fa_plan_search(&pool, graph, query, FA_NEEDS_DISTANCES);
    if (planned.plan.reverse)
        out = (fa_matrix){out.entries, out.entry_size, out.floating, out.column_stride,
                          out.row_stride};
    (fa_gives_distances(planned.plan) ? fa_write_distances : fa_write_levels)(&pool, &planned, out);
    return fa_finish(&pool);
}
