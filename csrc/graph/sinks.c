/* Finds the nodes whose rows no other row needs to read.
 *
 * If w and all its neighbours are u or neighbours of u, then u dominates w: from level 1 on, w's
 * row is within u's, and whoever reads w reads u too. Only w's highest neighbour is tried as u.
 * It must outrank w, so every chain of dominated nodes ends at one that is kept.
 */
#include "graph/layout.h"

/* The neighbour of highest degree, or v itself if none outranks it. */
static int32_t hub_of(fa_lists lists, int32_t v) {
    uint64_t best = (uint64_t)fa_degree(lists, v) << 32 | (uint32_t)v;
    FA_EACH (p, lists, v)
        best = FA_MAX(best, (uint64_t)fa_degree(lists, *p) << 32 | (uint32_t)*p);
    return (int32_t)(best & UINT32_MAX);
}

static void mark_around(fa_lists lists, int32_t u, int32_t *marks) {
    marks[u] = u + 1;
    FA_EACH (p, lists, u)
        marks[*p] = u + 1;
}

static bool lies_around(fa_lists lists, int32_t w, int32_t u, const int32_t *marks) {
    FA_EACH (p, lists, w)
        if (marks[*p] != u + 1)
            return false;
    return true;
}

/* Whether enough of a sample of arcs come from dominated nodes. */
static bool looks_rich(const fa_graph *graph, int32_t *marks) {
    int found = 0;
    for (int64_t i = 0; i < FA_SINK_SAMPLES && fa_arcs(graph); i++) {
        int32_t w = graph->out.items[fa_arcs(graph) * (2 * i + 1) / (2 * FA_SINK_SAMPLES)];
        int32_t u = hub_of(graph->out, w);
        if (u == w)
            continue;
        mark_around(graph->out, u, marks);
        found += lies_around(graph->out, w, u, marks);
    }
    return found >= FA_SINK_SAMPLES_FOUND;
}

const uint8_t *fa_find_sinks(fa_pool *pool, const fa_graph *graph, bool always) {
    if (graph->directed)
        return NULL;
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    int32_t n = graph->n, *marks = FA_ZEROS(&scratch, int32_t, n);
    uint8_t *is_sink = NULL;
    if (marks && (always || looks_rich(graph, marks))) {
        /* Chains the nodes by hub, so that each hub's neighbours are marked once. */
        int32_t *first = FA_ZEROS(&scratch, int32_t, n), *next = FA_TAKE(&scratch, int32_t, n);
        is_sink = FA_ZEROS(pool, uint8_t, n);
        for (int32_t w = 0; w < n && fa_ok(run) && !fa_stopped_at(run, w); w++) {
            int32_t u = hub_of(graph->out, w);
            next[w] = first[u];
            first[u] = w + 1;
        }
        for (int32_t u = 0; u < n && fa_ok(run) && !fa_stopped_at(run, u); u++) {
            if (first[u])
                mark_around(graph->out, u, marks);
            for (int32_t w = first[u] - 1; w >= 0; w = next[w] - 1)
                is_sink[w] = w != u && lies_around(graph->out, w, u, marks);
        }
    }
    fa_release(&scratch);
    return is_sink;
}
