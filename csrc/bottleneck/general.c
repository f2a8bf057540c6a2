/* One source on any graph: admits the arcs from the widest down, and keeps the shortest distances
 * up to date with Dijkstra's algorithm. Each time that a node comes closer, the width just admitted
 * and its new distance are a point of its frontier. O(m), plus a node's arcs for each of its
 * points.
 */
#include "bottleneck/source.h"

typedef struct {
    uint64_t *lengths;
    int32_t *edges;
    int32_t *heap, size;
    int32_t *places; /* in the heap, or -1 */
} search;

static void place(search *s, int32_t at, int32_t v) {
    s->heap[at] = v;
    s->places[v] = at;
}

static void improve(search *s, int32_t v, uint64_t length, int32_t edge) {
    s->lengths[v] = length;
    s->edges[v] = edge;
    int32_t at = s->places[v] < 0 ? s->size++ : s->places[v];
    for (; at > 0 && s->lengths[s->heap[(at - 1) / 2]] > length; at = (at - 1) / 2)
        place(s, at, s->heap[(at - 1) / 2]);
    place(s, at, v);
}

static int32_t pop_nearest(search *s) {
    int32_t nearest = s->heap[0], last = s->heap[--s->size], at = 0;
    for (int64_t child; (child = 2 * (int64_t)at + 1) < s->size; at = (int32_t)child) {
        child += child + 1 < s->size && s->lengths[s->heap[child + 1]] < s->lengths[s->heap[child]];
        if (s->lengths[s->heap[child]] >= s->lengths[last])
            break;
        place(s, at, s->heap[child]);
    }
    place(s, at, last);
    s->places[nearest] = -1;
    return nearest;
}

static inline void relax(search *s, const fa_arc *arc, bool floating) {
    uint64_t length = fa_add_lengths(s->lengths[arc->tail], arc->step.length, floating);
    if (length < s->lengths[arc->head])
        improve(s, arc->head, length, arc->step.edge);
}

static void settle(search *s, const fa_arc_lists *arcs, int32_t width, fa_found *found) {
    while (s->size && fa_found_reserve(found, 1) &&
           !fa_stopped_at(found->pool.run, (int64_t)found->count)) {
        int32_t v = pop_nearest(s);
        found->points[found->count] = (fa_point){s->lengths[v], width, s->edges[v]};
        found->nodes[found->count++] = v;
        const fa_arc *end = arcs->by_node + arcs->offsets[v + 1];
        for (const fa_arc *arc = arcs->by_node + arcs->offsets[v];
             arc < end && arc->step.width >= width; arc++)
            relax(s, arc, arcs->floating);
    }
}

void fa_widen_anywhere(fa_pool *pool, const fa_arc_lists *arcs, int32_t source, fa_found *found) {
    const uint64_t unreached = UINT64_MAX;
    size_t n = (size_t)arcs->n;
    search s = {FA_TAKE(pool, uint64_t, n), FA_TAKE(pool, int32_t, n), FA_TAKE(pool, int32_t, n), 0,
                FA_TAKE(pool, int32_t, n)};
    if (!fa_ok(pool->run))
        return;
    memset(s.lengths, 0xff, n * sizeof *s.lengths);
    memset(s.places, -1, n * sizeof *s.places);
    improve(&s, source, FA_ONE.length, FA_ONE.edge);

    int32_t width = FA_ONE.width;
    for (int32_t a = 0; a < arcs->count && !fa_stopped_at(pool->run, a); a++) {
        const fa_arc *arc = &arcs->by_width[a];
        if (arc->step.width != width) {
            settle(&s, arcs, width, found);
            width = arc->step.width;
        }
        if (s.lengths[arc->tail] != unreached)
            relax(&s, arc, arcs->floating);
    }
    settle(&s, arcs, width, found);
}
