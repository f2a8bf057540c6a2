#include "single/bidirectional.h"

fa_meeting fa_meeting_in(fa_run *run, const fa_graph *graph, void *scratch, bool with_path) {
    size_t n = (size_t)graph->n;
    int32_t *path = scratch, *order = path + FA_LONGEST_ROUTE(n), *parents = order + n;
    return (fa_meeting){
        run, graph, (uint8_t *)(parents + n), order, parents, with_path ? path : NULL, 0, 0};
}

/* The search from one end. Its nodes are order[root], order[root + step], ..., where `step` is 1
 * from the source and -1 from the target. Its frontier runs from `head` up to `tail`, and has
 * `arcs` arcs. */
typedef struct {
    fa_lists lists;
    uint8_t mark;
    int32_t root, step, head, tail, depth;
    int64_t arcs;
} half;

/* Searches one level further. If an arc reaches the other half, returns the place in `order` of the
 * node that the arc leaves, and sets `touched` to the node that it reaches. Otherwise returns -1.
 * The arc from the root to `ignored` does not count. */
static inline int32_t widen(fa_meeting *m, half *h, int32_t ignored, int32_t *touched) {
    const int32_t end = h->tail;
    int32_t tail = end, contact = -1;
    for (int32_t at = h->head; at != end && contact < 0; at += h->step) {
        if (fa_stopped_at(m->run, (at - h->root) * h->step))
            break;
        FA_EACH (p, h->lists, m->order[at]) {
            uint8_t side = m->side[*p];
            if (!side) {
                m->side[*p] = h->mark;
                m->order[tail] = *p;
                m->parents[tail] = at;
                tail += h->step;
            } else if (side != h->mark && (*p != ignored || at != h->root)) {
                *touched = *p;
                contact = at;
                break;
            }
        }
    }
    m->arcs += contact < 0 ? h->arcs : h->arcs * (contact - h->head + h->step) / (end - h->head);
    m->nodes += (tail - end) * h->step;
    h->tail = tail;
    if (contact >= 0)
        return contact;
    h->head = end;
    h->depth++;
    h->arcs = 0;
    for (int32_t at = end; at != tail; at += h->step)
        h->arcs += fa_degree(h->lists, m->order[at]);
    return -1;
}

/* Writes the nodes from place `at` back to the half's root, starting at `out`. The source's half
 * writes downwards and the target's upwards, so the path reads from source to target. */
static void trace(const fa_meeting *m, const half *h, int32_t at, int32_t *out) {
    for (*out = m->order[at]; at != h->root; *out = m->order[at]) {
        at = m->parents[at];
        out -= h->step;
    }
}

int32_t fa_meet(fa_meeting *m, int32_t s, int32_t t, int32_t cutoff, bool skip_edge) {
    if (m->path)
        m->path[0] = s;
    if (s == t)
        return 0;
    const fa_graph *graph = m->graph;
    const int32_t last = graph->n - 1;
    half halves[2] = {{graph->out, 1, 0, 1, 0, 1, 0, fa_degree(graph->out, s)},
                      {graph->in, 2, last, -1, last, last - 1, 0, fa_degree(graph->in, t)}};
    m->side[m->order[0] = s] = 1;
    m->side[m->order[last] = t] = 2;

    int32_t distance = -1;
    while (distance < 0 && halves[0].arcs && halves[1].arcs &&
           halves[0].depth + halves[1].depth < cutoff && fa_ok(m->run)) {
        int turn = halves[1].arcs < halves[0].arcs;
        int32_t touched = -1, places[2];
        places[turn] = widen(m, &halves[turn], !skip_edge ? -1 : turn ? s : t, &touched);
        if (places[turn] < 0)
            continue;
        /* The touched node is in the other half's frontier. If it were nearer to that half's root,
         * the two would have met sooner. */
        distance = halves[0].depth + halves[1].depth + 1;
        if (!m->path)
            break;
        for (places[!turn] = halves[!turn].head; m->order[places[!turn]] != touched;)
            places[!turn] += halves[!turn].step;
        trace(m, &halves[0], places[0], m->path + halves[0].depth);
        trace(m, &halves[1], places[1], m->path + halves[0].depth + 1);
    }
    for (int i = 0; i < 2; i++)
        for (int32_t at = halves[i].root; at != halves[i].tail; at += halves[i].step)
            m->side[m->order[at]] = 0;
    return distance;
}
