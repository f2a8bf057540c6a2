#include "single/dijkstra.h"

fa_dijkstra fa_dijkstra_in(fa_run *run, int32_t n, fa_length_lists lists, void *scratch,
                           bool fresh) {
    fa_dijkstra search = {.run = run, .lists = lists, .heap = scratch};
    search.distances = (double *)(search.heap + n + 4);
    search.parents = (int32_t *)(search.distances + n);
    search.order = search.parents + n;
    search.places = search.order + n;
    if (!fresh)
        return search;
    fa_fill_doubles(run, search.distances, INFINITY, n);
    fa_prefault(run, search.parents, (size_t)n * sizeof *search.parents);
    fa_prefault(run, search.places, (size_t)n * sizeof *search.places);
    return search;
}

fa_dijkstra fa_dijkstra_of(fa_pool *pool, int32_t n, fa_length_lists lists) {
    char *scratch = FA_TAKE(pool, char, FA_DIJKSTRA_BYTES(n));
    return scratch ? fa_dijkstra_in(pool->run, n, lists, scratch, true) : (fa_dijkstra){0};
}

void fa_dijkstra_clear(fa_dijkstra *search) {
    for (int32_t i = 0; i < search->settled; i++)
        search->distances[search->order[i]] = INFINITY;
    for (int32_t i = 0; i < search->waiting; i++)
        search->distances[search->heap[i].node] = INFINITY;
    search->settled = search->waiting = 0;
}

static inline int32_t settle_nearest(fa_dijkstra *search) {
    fa_waiting *heap = search->heap;
    const int32_t nearest = heap[0].node, size = --search->waiting;
    const fa_waiting last = heap[size];
    /* With these past the end, the least of four children is found without a branch. */
    for (int i = 0; i < 3; i++)
        heap[size + i].distance = INFINITY;
    int64_t at = 0;
    for (int64_t first; (first = 4 * at + 1) < size;) {
        const int64_t a = first + (heap[first + 1].distance < heap[first].distance);
        const int64_t b = first + 2 + (heap[first + 3].distance < heap[first + 2].distance);
        const int64_t child = a + ((b - a) & -(int64_t)(heap[b].distance < heap[a].distance));
        if (heap[child].distance >= last.distance)
            break;
        heap[at] = heap[child];
        search->places[heap[at].node] = (int32_t)at;
        at = child;
    }
    heap[at] = last;
    search->places[last.node] = (int32_t)at;
    return search->order[search->settled++] = nearest;
}

int32_t fa_dijkstra_next(fa_dijkstra *search) { return settle_nearest(search); }

void fa_dijkstra_run(fa_dijkstra *search, double max_length, int32_t most) {
    fa_dijkstra s = *search; /* a copy, so that its fields stay in registers */
    for (int64_t steps = 0, arcs = 0;
         s.waiting && s.settled < most && !fa_stopped_after(s.run, &steps, arcs);) {
        const int32_t u = settle_nearest(&s);
        arcs = s.lists.offsets[u + 1] - s.lists.offsets[u];
        const double here = s.distances[u];
        FA_EACH_ARC (arc, s.lists, u) {
            const double distance = here + s.lists.lengths[arc];
            if (distance < s.distances[s.lists.items[arc]] && distance <= max_length)
                fa_dijkstra_lower(&s, s.lists.items[arc], distance, u);
        }
    }
    *search = s;
}
