#include "reduce/fold.h"

#include <string.h>

static fa_length_lists lists_left(fa_pool *pool, int32_t n, fa_length_lists lists,
                                  const int32_t *number) {
    uint32_t *offsets = FA_ZEROS(pool, uint32_t, n + 1), size = 0;
    int32_t *items = FA_TAKE(pool, int32_t, (size_t)lists.offsets[n] + 1);
    double *lengths = lists.lengths ? FA_TAKE(pool, double, (size_t)lists.offsets[n] + 1) : NULL;
    for (int32_t v = 0; v < n && fa_going(pool->run, v); v++) {
        if (number[v] < 0)
            continue;
        FA_EACH_ARC (arc, lists, v) {
            const int32_t head = lists.items[arc];
            items[size] = number[head];
            if (lengths)
                lengths[size] = lists.lengths[arc];
            size += (number[head] >= 0) & (head != v);
        }
        offsets[number[v] + 1] = size;
    }
    return (fa_length_lists){offsets, items, lengths};
}

fa_graph fa_what_is_left(fa_pool *pool, const fa_graph *graph, const uint8_t *gone,
                         int32_t *number) {
    int32_t n = 0;
    for (int32_t v = 0; v < graph->n && fa_going(pool->run, v); v++)
        number[v] = gone[v] ? -1 : n++;
    const fa_length_lists out = lists_left(pool, graph->n, fa_out_arcs(graph), number);
    return fa_graph_with_lengths(
        n, graph->directed, out,
        graph->directed ? lists_left(pool, graph->n, fa_in_arcs(graph), number) : out);
}

fa_folded fa_fold(fa_pool *pool, const fa_graph *graph, int64_t *histogram) {
    uint8_t *gone = FA_ZEROS(pool, uint8_t, graph->n);
    fa_profile *profiles = FA_TAKE(pool, fa_profile, graph->n);
    if (fa_ok(pool->run))
        fa_fold_trees(pool->run, graph, gone, profiles, histogram);
    if (!fa_ok(pool->run) || !memchr(gone, 0, (size_t)graph->n)) {
        const fa_lists none = {FA_ZEROS(pool, uint32_t, 1), graph->out.items};
        return (fa_folded){fa_graph_of(0, false, none, none), profiles};
    }
    fa_fold_twins(pool->run, graph, gone, profiles, histogram);
    fa_pool scratch = {pool->run, NULL};
    int32_t *number = FA_TAKE(&scratch, int32_t, graph->n);
    const fa_graph left = fa_what_is_left(pool, graph, gone, number);
    for (int32_t v = 0; v < graph->n && fa_going(pool->run, v); v++)
        if (!gone[v])
            profiles[number[v]] = profiles[v];
    fa_release(&scratch);
    return (fa_folded){left, profiles};
}
