/* Orders rows by component, then by falling degree.
 *
 * A block of sources then touches one range of rows. The rows read most often share cache
 * lines and pages, rows of equal degree make loop branches predictable, and each list starts
 * with its hubs, which fill a row soonest.
 */
#include "graph/layout.h"

static int32_t *order_nodes(fa_pool *pool, const fa_graph *graph, const int32_t *component,
                            int32_t components) {
    fa_pool scratch = {pool->run, NULL};
    int32_t n = graph->n, top = 0;
    int32_t *nodes = FA_TAKE(pool, int32_t, n), *shortfall = FA_TAKE(&scratch, int32_t, n);
    if (fa_ok(pool->run)) {
        for (int32_t v = 0; v < n; v++)
            top = FA_MAX(top, fa_degree(graph->out, v));
        for (int32_t v = 0; v < n; v++) {
            nodes[v] = v;
            shortfall[v] = top - fa_degree(graph->out, v);
        }
        fa_sort_by_key(pool->run, nodes, n, shortfall, top + 1);
        if (components > 1)
            fa_sort_by_key(pool->run, nodes, n, component, components);
    }
    fa_release(&scratch);
    return nodes;
}

/* `lists` on rows. Filling them from the `opposite` lists, row by row, leaves each one sorted. */
static fa_lists renumber(fa_pool *pool, const fa_layout *layout, fa_lists lists,
                         fa_lists opposite) {
    int32_t n = layout->rows.n;
    fa_pool scratch = {pool->run, NULL};
    uint32_t *offsets = FA_TAKE(pool, uint32_t, n + 1), *cursor = FA_TAKE(&scratch, uint32_t, n);
    int32_t *items = FA_TAKE(pool, int32_t, lists.offsets[n]);
    if (fa_ok(pool->run)) {
        offsets[0] = 0;
        for (int32_t row = 0; row < n && !fa_stopped_at(pool->run, row); row++) {
            cursor[layout->node_of[row]] = offsets[row];
            offsets[row + 1] = offsets[row] + (uint32_t)fa_degree(lists, layout->node_of[row]);
        }
    }
    /* The first rows are hubs, each of which may be long work. */
    for (int32_t row = 0; row < n && fa_ok(pool->run); row++) {
        int32_t v = layout->node_of[row];
        FA_EACH (p, opposite, v)
            items[cursor[*p]++] = row;
        if (offsets[row] / FA_POLL_STEPS != offsets[row + 1] / FA_POLL_STEPS)
            fa_stopped(pool->run);
    }
    fa_release(&scratch);
    return (fa_lists){offsets, items};
}

fa_layout fa_lay_out(fa_pool *pool, const fa_graph *graph) {
    fa_run *run = pool->run;
    int32_t n = graph->n;
    fa_layout layout = {.rows = {.n = n, .directed = graph->directed}};
    int32_t *row_of = FA_TAKE(pool, int32_t, n), *of_row = FA_TAKE(pool, int32_t, n);
    int32_t *of_node = row_of; /* each entry is read just before its row is written over it */
    if (!fa_ok(run))
        return layout;
    int32_t components = fa_label_components(run, graph, NULL, of_node);
    int32_t *starts = FA_TAKE(pool, int32_t, components + 1);
    layout.node_of = order_nodes(pool, graph, of_node, components);
    if (!fa_ok(run))
        return layout;

    starts[components] = n;
    for (int32_t row = n - 1; row >= 0 && !fa_stopped_at(run, row); row--) {
        of_row[row] = of_node[layout.node_of[row]];
        row_of[layout.node_of[row]] = row;
        starts[of_row[row]] = row;
    }
    layout.row_of = row_of;
    layout.component = of_row;
    layout.component_starts = starts;
    layout.rows.in = renumber(pool, &layout, graph->in, graph->out);
    layout.rows.out =
        graph->directed ? renumber(pool, &layout, graph->out, graph->in) : layout.rows.in;
    return layout;
}
