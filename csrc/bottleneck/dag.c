/* One source on a DAG: in topological order, a node's frontier is the choice, over its in-arcs,
 * of the tail's frontier joined with the arc. O(m) merges. */
#include "bottleneck/source.h"

void fa_widen_on_dag(fa_pool *pool, const fa_arc_lists *arcs, int32_t source, fa_found *found) {
    size_t *starts = FA_TAKE(pool, size_t, arcs->n);
    int32_t *counts = FA_ZEROS(pool, int32_t, arcs->n);
    fa_point *joined = FA_TAKE(pool, fa_point, arcs->widths + 1);
    fa_point *spare = FA_TAKE(pool, fa_point, arcs->widths + 1);
    fa_frontier best = {FA_TAKE(pool, fa_point, arcs->widths + 1), 0};

    for (int32_t i = 0; i < arcs->order.count && fa_ok(pool->run); i++) {
        int32_t v = arcs->order.nodes[i];
        best.points[0] = FA_ONE;
        best.count = v == source;
        for (uint32_t a = arcs->offsets[v]; a < arcs->offsets[v + 1] && v != source; a++) {
            fa_arc arc = arcs->by_node[a];
            if (fa_stopped_at(pool->run, a))
                return;
            if (!counts[arc.tail])
                continue;
            fa_frontier before = {found->points + starts[arc.tail], counts[arc.tail]};
            fa_frontier step = {&arc.step, 1};
            if (!fa_improves(best, before, step, arcs->floating))
                continue;
            fa_frontier merged =
                fa_choose(best, fa_join(before, step, arcs->floating, joined), spare);
            spare = best.points;
            best = merged;
        }
        if (!fa_found_reserve(found, (size_t)best.count))
            return;
        starts[v] = found->count;
        counts[v] = best.count;
        for (int32_t p = 0; p < best.count; p++) {
            found->points[found->count] = best.points[p];
            found->nodes[found->count++] = v;
        }
    }
}
