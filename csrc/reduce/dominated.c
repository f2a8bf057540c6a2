#include "reduce/dominated.h"

/* A quick guess: whether a few of w's neighbours are all next to its neighbour of highest
 * degree. */
static bool seems_dominated(fa_lists lists, int32_t w) {
    const int32_t degree = fa_degree(lists, w);
    int32_t u = w, highest = degree;
    FA_EACH (p, lists, w) {
        u = fa_degree(lists, *p) >= highest ? *p : u;
        highest = FA_MAX(highest, fa_degree(lists, *p));
    }
    for (int32_t i = degree - 1; i >= 0 && u != w; i -= degree / FA_DOMINATED_TRIES + 1) {
        const int32_t v = fa_begin(lists, w)[i];
        if (v != u && fa_find_arc(lists, u, v) == FA_NO_ARC)
            return false;
    }
    return u != w;
}

double fa_sample_dominated(const fa_graph *graph, int32_t least_degree) {
    const int64_t arcs = fa_arcs(graph);
    int found = 0, tried = 0;
    /* Hubs are slow to test, so sampling may stop early. An odd stride visits every sample, in an
     * order that keeps even the first few spread out. */
    for (int64_t read = 0; tried < FA_DOMINATED_SAMPLES && 4 * read < arcs; tried++) {
        const int64_t place = tried * (FA_DOMINATED_SAMPLES * 5 / 8 | 1) % FA_DOMINATED_SAMPLES;
        const int32_t w = graph->out.items[arcs * (2 * place + 1) / (2 * FA_DOMINATED_SAMPLES)];
        read += fa_degree(graph->out, w);
        found += fa_degree(graph->out, w) >= least_degree && seems_dominated(graph->out, w);
    }
    return (double)found / FA_MAX(tried, 1);
}

static bool is_all_marked(fa_lists lists, int32_t w, const int32_t *marks, int32_t mark) {
    FA_EACH (p, lists, w)
        if (marks[*p] != mark)
            return false;
    return true;
}

/* Nodes take turns by falling degree. Each tests whether it dominates those of its neighbours that
 * have neither had a turn nor been tested. */
uint8_t *fa_find_dominated(fa_pool *pool, const fa_graph *graph, int32_t *count) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    const fa_lists lists = graph->out;
    uint8_t *dominated = FA_ZEROS(pool, uint8_t, n), *tried = FA_ZEROS(&scratch, uint8_t, n);
    int32_t *marks = FA_ZEROS(&scratch, int32_t, n), *untried = FA_TAKE(&scratch, int32_t, n);
    const int32_t *turns = fa_by_falling(&scratch, n, fa_degrees(&scratch, n, lists));
    int32_t left = n;
    *count = 0;
    for (int32_t turn = 0; left && fa_going(run, 16 * (int64_t)turn + 15); turn++) {
        const int32_t u = turns[turn];
        if (dominated[u])
            continue;
        left -= !tried[u];
        tried[u] = 1;
        marks[u] = u + 1;
        int32_t candidates = 0;
        FA_EACH (p, lists, u) {
            marks[*p] = u + 1;
            untried[candidates] = *p;
            candidates += !tried[*p];
        }
        left -= candidates;
        for (int32_t i = 0; i < candidates; i++) {
            tried[untried[i]] = 1;
            *count += dominated[untried[i]] = is_all_marked(lists, untried[i], marks, u + 1);
        }
    }
    fa_release(&scratch);
    return dominated;
}
