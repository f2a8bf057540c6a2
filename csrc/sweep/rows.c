/* The neighbour lists on rows. */
#include "sweep/steps.h"

int32_t *fa_count_reads(fa_pool *pool, int32_t n, fa_lists lists, const uint8_t *is_dominated) {
    if (!is_dominated)
        return fa_degrees(pool, n, lists);
    int32_t *reads = FA_ZEROS(pool, int32_t, n);
    for (int32_t v = 0; v < n && reads && !fa_stopped_at(pool->run, v); v++)
        if (!is_dominated[v])
            FA_EACH (p, lists, v)
                reads[*p]++;
    return reads;
}

/* Appends `row` to the lists of some distinct nodes. A CPU may delay a load until it knows the
 * address of every earlier store, so four cursors are read before any is written. */
static inline void append_to_each(int32_t *items, uint32_t *cursor, const int32_t *p,
                                  const int32_t *end, int32_t row) {
    for (; end - p >= 4; p += 4) {
        const int32_t nodes[4] = {p[0], p[1], p[2], p[3]};
        uint32_t places[4];
        for (int i = 0; i < 4; i++)
            places[i] = cursor[nodes[i]];
        for (int i = 0; i < 4; i++) {
            cursor[nodes[i]] = places[i] + 1;
            items[places[i]] = row;
        }
    }
    for (; p < end; p++)
        items[cursor[*p]++] = row;
}

/* Builds lists on rows by transposing the `opposite` lists on nodes. The rows are taken in order,
 * so each list comes out sorted. `lengths` has the size of each node's list, and is overwritten. */
static fa_lists scattered(fa_pool *pool, const fa_prepared *prepared, fa_lists opposite,
                          int32_t *lengths) {
    const int32_t n = prepared->graph.n, *node_of = prepared->node_of;
    const uint8_t *is_dominated = prepared->is_dominated;
    uint32_t *offsets = FA_TAKE(pool, uint32_t, n + 1), *cursor = (uint32_t *)lengths, size = 0;
    for (int32_t row = 0; row < n && fa_going(pool->run, row); row++) {
        offsets[row] = size;
        size += (uint32_t)lengths[node_of[row]];
        cursor[node_of[row]] = offsets[row];
    }
    int32_t *items = FA_TAKE(pool, int32_t, size);
    if (!fa_ok(pool->run))
        return (fa_lists){NULL, NULL};
    offsets[n] = size;
    int64_t steps = 0;
    for (int32_t row = 0; row < n; row++) {
        const int32_t v = node_of[row];
        if (fa_stopped_after(pool->run, &steps, fa_degree(opposite, v)))
            break;
        if (!is_dominated || !is_dominated[v])
            append_to_each(items, cursor, fa_begin(opposite, v), fa_end(opposite, v), row);
    }
    return (fa_lists){offsets, items};
}

/* The out-lists of the rows that are not dominated, in any order. They hold `arcs` items. */
static fa_lists gathered(fa_pool *pool, const fa_prepared *prepared, uint32_t arcs) {
    const int32_t n = prepared->graph.n, *row_of = prepared->row_of;
    uint32_t *offsets = FA_ZEROS(pool, uint32_t, n + 1), size = 0;
    int32_t *items = FA_TAKE(pool, int32_t, arcs);
    int64_t steps = 0;
    for (int32_t row = 0; row < n && fa_ok(pool->run); row++) {
        if (!prepared->is_dominated[prepared->node_of[row]])
            FA_EACH (p, prepared->graph.out, prepared->node_of[row])
                items[size++] = row_of[*p];
        offsets[row + 1] = size;
        fa_stopped_after(pool->run, &steps, size - offsets[row]);
    }
    return (fa_lists){offsets, items};
}

fa_graph fa_list_rows(fa_pool *pool, const fa_prepared *prepared, int32_t *reads) {
    fa_pool scratch = {pool->run, NULL};
    const fa_graph *graph = &prepared->graph;
    fa_lists in = scattered(pool, prepared, graph->out, reads), out = in;
    if (prepared->is_dominated && fa_ok(pool->run))
        out = gathered(pool, prepared, in.offsets[graph->n]);
    else if (graph->directed)
        out = scattered(pool, prepared, graph->in, fa_degrees(&scratch, graph->n, graph->out));
    fa_release(&scratch);
    return fa_graph_of(graph->n, graph->directed || prepared->is_dominated, out, in);
}
