/* One source on a DAG: in topological order, a node's frontier is the choice, over its in-arcs,
 * of the tail's frontier joined with the arc.
 *
 * Merging each join into the choice so far would read a long frontier once for every arc. So the
 * joins wait on a stack, and as in a merge sort only frontiers of like size are merged. A node
 * takes O(p log p) for p joined points.
 */
#include "bottleneck/source.h"

enum { MOST_WAITING = 33 };

/* The joins that wait to be merged. A frontier has at most one point per width, and each is under
 * half as long as the one below it. So `points` needs two points per width, and a third for the
 * newest join. */
typedef struct {
    fa_frontier waiting[MOST_WAITING];
    int count;
    fa_point *points, *spare;
} stack;

static fa_point *free_points(const stack *s) {
    return s->count ? s->waiting[s->count - 1].points + s->waiting[s->count - 1].count : s->points;
}

static void merge_top(stack *s) {
    fa_frontier *below = &s->waiting[--s->count - 1];
    below->count = fa_choose(*below, s->waiting[s->count], s->spare).count;
    memcpy(below->points, s->spare, (size_t)below->count * sizeof(fa_point));
}

static void add_arc(stack *s, fa_frontier before, fa_point step, bool floating) {
    const fa_frontier arc = {&step, 1};
    /* Most arcs add nothing, and against a short frontier that is quick to see. */
    if (s->count && s->waiting[0].count <= before.count + FA_SHORT_FRONTIER &&
        !fa_improves(s->waiting[0], before, arc, floating))
        return;
    const fa_frontier joined = fa_join(before, arc, floating, free_points(s));
    s->waiting[s->count++] = joined;
    while (s->count > 1 &&
           s->waiting[s->count - 2].count <=
               FA_MAX(2 * (int64_t)s->waiting[s->count - 1].count, FA_SHORT_FRONTIER))
        merge_top(s);
}

void fa_widen_on_dag(fa_pool *pool, const fa_arc_lists *arcs, int32_t source, fa_found *found) {
    size_t *starts = FA_TAKE(pool, size_t, arcs->n);
    int32_t *counts = FA_ZEROS(pool, int32_t, arcs->n);
    stack s = {.points = FA_TAKE(pool, fa_point, 3 * ((size_t)arcs->widths + 1)),
               .spare = FA_TAKE(pool, fa_point, (size_t)arcs->widths + 1)};
    int64_t steps = 0;

    for (int32_t i = 0; i < arcs->order.count && fa_going(pool->run, i); i++) {
        const int32_t v = arcs->order.nodes[i];
        s.points[0] = FA_ONE;
        s.waiting[0] = (fa_frontier){s.points, v == source};
        s.count = v == source;
        for (uint32_t a = arcs->offsets[v]; a < arcs->offsets[v + 1] && v != source; a++) {
            const fa_arc arc = arcs->by_node[a];
            if (fa_stopped_after(pool->run, &steps, counts[arc.tail]))
                return;
            if (counts[arc.tail])
                add_arc(&s, (fa_frontier){found->points + starts[arc.tail], counts[arc.tail]},
                        arc.step, arcs->floating);
        }
        while (s.count > 1)
            merge_top(&s);
        const fa_frontier best = s.waiting[0];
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
