/* Orders rows by component, then with the sinks last, then by the falling length of their lists.
 *
 * A block of sources then touches one range of rows. The rows read most often share cache
 * lines and pages, lists of equal length make loop branches predictable, and each list starts
 * with its hubs, which fill a row soonest.
 */
#include "graph/layout.h"

/* Polls once for every few thousand arcs, however they fall among the rows. */
static bool stopped_between(fa_run *run, uint32_t before, uint32_t after) {
    return before / FA_POLL_STEPS != after / FA_POLL_STEPS && fa_stopped(run);
}

/* How many rows each node reads along `lists`. */
static int32_t *count_reads(fa_pool *pool, int32_t n, fa_lists lists, const uint8_t *is_sink) {
    int32_t *reads = FA_ZEROS(pool, int32_t, n);
    for (int32_t v = 0; v < n && reads && !fa_stopped_at(pool->run, v); v++)
        if (!is_sink)
            reads[v] = fa_degree(lists, v);
        else if (!is_sink[v])
            FA_EACH (p, lists, v)
                reads[*p]++;
    return reads;
}

static int32_t *order_nodes(fa_pool *pool, int32_t n, const int32_t *reads, const uint8_t *is_sink,
                            const int32_t *component, int32_t components) {
    fa_pool scratch = {pool->run, NULL};
    int32_t *nodes = FA_TAKE(pool, int32_t, n), *keys = FA_TAKE(&scratch, int32_t, n), top = 0;
    if (fa_ok(pool->run)) {
        for (int32_t v = 0; v < n; v++)
            top = FA_MIN(FA_MAX(top, reads[v]), INT32_MAX / 4);
        for (int32_t v = 0; v < n; v++) {
            nodes[v] = v;
            keys[v] = top - FA_MIN(reads[v], top) + (is_sink && is_sink[v] ? top + 1 : 0);
        }
        fa_sort_by_key(pool->run, nodes, n, keys, 2 * top + 2);
        if (components > 1)
            fa_sort_by_key(pool->run, nodes, n, component, components);
    }
    fa_release(&scratch);
    return nodes;
}

/* Sorted lists on rows, filled row by row from the `opposite` ones. Uses up `reads`. */
static fa_lists scattered(fa_pool *pool, const fa_layout *layout, fa_lists opposite, int32_t *reads,
                          const uint8_t *is_sink) {
    const int32_t n = layout->rows.n, *node_of = layout->node_of;
    uint32_t *offsets = FA_TAKE(pool, uint32_t, n + 1), *cursor = (uint32_t *)reads, size = 0;
    for (int32_t row = 0; row < n && fa_ok(pool->run) && !fa_stopped_at(pool->run, row); row++) {
        offsets[row] = size;
        size += (uint32_t)reads[node_of[row]];
        cursor[node_of[row]] = offsets[row];
    }
    int32_t *items = FA_TAKE(pool, int32_t, size);
    if (!fa_ok(pool->run))
        return (fa_lists){NULL, NULL};
    offsets[n] = size;
    for (int32_t row = 0; row < n && !stopped_between(pool->run, offsets[row], offsets[row + 1]);
         row++)
        if (!is_sink || !is_sink[node_of[row]])
            FA_EACH (p, opposite, node_of[row])
                items[cursor[*p]++] = row;
    return (fa_lists){offsets, items};
}

/* The out-lists of the rows that are not sinks, in any order. */
static fa_lists gathered(fa_pool *pool, const fa_layout *layout, fa_lists lists,
                         const uint8_t *is_sink) {
    const int32_t n = layout->rows.n, *row_of = layout->row_of;
    uint32_t *offsets = FA_ZEROS(pool, uint32_t, n + 1), size = 0;
    int32_t *items = fa_ok(pool->run) ? FA_TAKE(pool, int32_t, layout->rows.in.offsets[n]) : NULL;
    for (int32_t row = 0; row < n && items; row++) {
        if (!is_sink[layout->node_of[row]])
            FA_EACH (p, lists, layout->node_of[row])
                items[size++] = row_of[*p];
        offsets[row + 1] = size;
        if (stopped_between(pool->run, offsets[row], size))
            break;
    }
    return (fa_lists){offsets, items};
}

static void number_rows(fa_pool *pool, fa_layout *layout, const fa_graph *graph,
                        const int32_t *reads, const uint8_t *is_sink) {
    fa_run *run = pool->run;
    int32_t n = graph->n, *row_of = FA_TAKE(pool, int32_t, n), *of_row = FA_TAKE(pool, int32_t, n);
    int32_t *of_node = row_of; /* each entry is read just before its row is written over it */
    if (!fa_ok(run))
        return;
    int32_t components = fa_label_components(run, graph, NULL, of_node);
    int32_t *starts = FA_TAKE(pool, int32_t, components + 1);
    layout->node_of = order_nodes(pool, n, reads, is_sink, of_node, components);
    if (!fa_ok(run))
        return;
    starts[components] = n;
    for (int32_t row = n - 1; row >= 0 && !fa_stopped_at(run, row); row--) {
        of_row[row] = of_node[layout->node_of[row]];
        row_of[layout->node_of[row]] = row;
        starts[of_row[row]] = row;
    }
    layout->row_of = row_of;
    layout->component = of_row;
    layout->component_starts = starts;
}

fa_layout fa_lay_out(fa_pool *pool, const fa_graph *graph, const uint8_t *is_sink) {
    fa_pool scratch = {pool->run, NULL};
    fa_layout layout = {.rows = {.n = graph->n, .directed = graph->directed || is_sink},
                        .whole = is_sink ? graph : NULL};
    int32_t *reads = count_reads(&scratch, graph->n, graph->in, is_sink);
    number_rows(pool, &layout, graph, reads, is_sink);
    layout.rows.out = layout.rows.in = scattered(pool, &layout, graph->out, reads, is_sink);
    if (is_sink)
        layout.rows.out = gathered(pool, &layout, graph->out, is_sink);
    else if (graph->directed)
        layout.rows.out = scattered(pool, &layout, graph->in,
                                    count_reads(&scratch, graph->n, graph->out, NULL), NULL);
    fa_release(&scratch);
    return layout;
}

fa_layout fa_lay_out_as_is(fa_pool *pool, const fa_graph *graph) {
    int32_t *same = FA_TAKE(pool, int32_t, graph->n), *starts = FA_ZEROS(pool, int32_t, 2);
    fa_layout layout = {*graph, NULL, same, same, FA_ZEROS(pool, int32_t, graph->n), starts};
    if (fa_ok(pool->run)) {
        starts[1] = graph->n;
        for (int32_t v = 0; v < graph->n; v++)
            same[v] = v;
    }
    return layout;
}
