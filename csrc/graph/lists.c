/* Neighbour lists from edges, by counting sorts.
 *
 * Each sort counts list v's length into offsets[v + 1], turns that into the list's start, and uses
 * it as the write cursor. The cursor finishes at the list's end, which is just what offsets[v + 1]
 * must hold.
 */
#include "graph/graph.h"

#include <string.h>

static bool clear_lengths(fa_run *run, uint32_t *offsets, int32_t n) {
    fa_fill(run, offsets, 0, ((size_t)n + 1) * sizeof *offsets);
    return fa_ok(run);
}

static void lengths_to_cursors(uint32_t *offsets, int32_t n) {
    uint32_t start = 0;
    for (int32_t v = 0; v < n; v++) {
        uint32_t length = offsets[v + 1];
        offsets[v + 1] = start;
        start += length;
    }
}

static bool count_keys(fa_run *run, int32_t n, const int32_t *keys, int64_t count,
                       uint32_t *offsets) {
    if (!clear_lengths(run, offsets, n))
        return false;
    for (int64_t i = 0; i < count && !fa_stopped_at(run, i); i++)
        offsets[keys[i] + 1]++;
    lengths_to_cursors(offsets, n);
    return fa_ok(run);
}

fa_status fa_group(fa_run *run, int32_t n, const int32_t *keys, int64_t count, uint32_t *offsets,
                   int32_t *positions) {
    if (count_keys(run, n, keys, count, offsets))
        for (int64_t i = 0; i < count && !fa_stopped_at(run, i); i++)
            positions[offsets[keys[i] + 1]++] = (int32_t)i;
    return fa_status_of(run);
}

void fa_sort_by_key(fa_run *run, int32_t *items, int32_t count, const int32_t *keys,
                    int32_t key_count) {
    fa_pool pool = {run, NULL};
    uint32_t *offsets = FA_ZEROS(&pool, uint32_t, key_count + 1);
    int32_t *sorted = FA_TAKE(&pool, int32_t, count);
    if (fa_ok(run)) {
        for (int32_t i = 0; i < count && !fa_stopped_at(run, i); i++)
            offsets[keys[items[i]] + 1]++;
        lengths_to_cursors(offsets, key_count);
        for (int32_t i = 0; i < count && fa_going(run, i); i++)
            sorted[offsets[keys[items[i]] + 1]++] = items[i];
    }
    if (fa_ok(run))
        memcpy(items, sorted, (size_t)count * sizeof *items);
    fa_release(&pool);
}

fa_status fa_transpose(fa_run *run, int32_t n, fa_lists lists, uint32_t *offsets, int32_t *items) {
    int64_t steps = 0;
    fa_prefault(run, items, lists.offsets[n] * sizeof *items);
    if (count_keys(run, n, lists.items, lists.offsets[n], offsets))
        for (int32_t v = 0; v < n && !fa_stopped_after(run, &steps, fa_degree(lists, v)); v++)
            FA_EACH (p, lists, v)
                items[offsets[*p + 1]++] = v;
    return fa_status_of(run);
}

/* In-neighbours in the order of the edges, with repeats. */
static void scatter_edges(fa_run *run, int32_t n, const int32_t *ends, int64_t m, bool directed,
                          uint32_t *offsets, int32_t *items) {
    fa_prefault(run, items, (size_t)(directed ? m : 2 * m) * sizeof *items);
    if (!clear_lengths(run, offsets, n))
        return;
    for (int64_t e = 0; e < m && !fa_stopped_at(run, e); e++) {
        offsets[ends[2 * e + 1] + 1]++;
        if (!directed)
            offsets[ends[2 * e] + 1]++;
    }
    if (!fa_ok(run))
        return;
    lengths_to_cursors(offsets, n);
    for (int64_t e = 0; e < m && !fa_stopped_at(run, e); e++) {
        int32_t source = ends[2 * e], target = ends[2 * e + 1];
        items[offsets[target + 1]++] = source;
        if (!directed)
            items[offsets[source + 1]++] = target;
    }
}

static void drop_repeats_and_loops(fa_run *run, int32_t n, uint32_t *offsets, int32_t *items) {
    uint32_t read = 0, kept = 0;
    for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++) {
        for (int32_t previous = -1; read < offsets[v + 1]; read++) {
            int32_t u = items[read];
            items[kept] = u;
            kept += u != previous && u != v;
            previous = u;
        }
        offsets[v + 1] = kept;
    }
}

fa_status fa_build_lists(fa_run *run, int32_t n, const int32_t *ends, int64_t m, bool directed,
                         uint32_t *offsets, int32_t *items) {
    fa_pool pool = {run, NULL};
    uint32_t *in_offsets = FA_TAKE(&pool, uint32_t, n + 1);
    int32_t *in_items = FA_TAKE(&pool, int32_t, directed ? m : 2 * m);
    if (fa_ok(run))
        scatter_edges(run, n, ends, m, directed, in_offsets, in_items);
    if (fa_ok(run))
        fa_transpose(run, n, (fa_lists){in_offsets, in_items}, offsets, items);
    if (fa_ok(run))
        drop_repeats_and_loops(run, n, offsets, items);
    return fa_finish(&pool);
}

int32_t *fa_degrees(fa_pool *pool, int32_t n, fa_lists lists) {
    int32_t *degrees = FA_TAKE(pool, int32_t, n);
    for (int32_t v = 0; v < n && degrees; v++)
        degrees[v] = fa_degree(lists, v);
    return degrees;
}

int32_t *fa_by_falling(fa_pool *pool, int32_t n, const int32_t *values) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    int32_t *nodes = FA_TAKE(pool, int32_t, n), top = 0;
    for (int32_t v = 0; v < n && values; v++)
        top = FA_MAX(top, values[v]);
    uint32_t *offsets = FA_ZEROS(&scratch, uint32_t, (size_t)top + 2);
    if (fa_ok(run)) {
        for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++)
            offsets[top - values[v] + 1]++;
        lengths_to_cursors(offsets, top + 1);
        for (int32_t v = 0; v < n && fa_going(run, v); v++)
            nodes[offsets[top - values[v] + 1]++] = v;
    }
    fa_release(&scratch);
    return nodes;
}

int32_t fa_list_neighbours(const fa_graph *graph, int32_t v, int32_t *neighbours) {
    const int32_t *a = fa_begin(graph->out, v), *a_end = fa_end(graph->out, v);
    const int32_t *b = fa_begin(graph->in, v), *b_end = fa_end(graph->in, v);
    int32_t count = 0;
    while (a < a_end || b < b_end) {
        int32_t least = b == b_end || (a < a_end && *a < *b) ? *a : *b;
        a += a < a_end && *a == least;
        b += b < b_end && *b == least;
        neighbours[count++] = least;
    }
    return count;
}
