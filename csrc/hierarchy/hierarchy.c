#include "hierarchy/hierarchy.h"
#include "hierarchy/contract.h"
#include "hierarchy/kept.h"

typedef struct {
    const fa_graph *graph;
    fa_contraction left; /* all NULL if no node is eliminated */
    bool is_complete;
    /* These go by the names that `left` has for the nodes. */
    int32_t *node_of, *row_of, rows;
} layout;

static int32_t degree_of(const layout *l, int32_t v, bool in) {
    if (l->left.out)
        return (in ? l->left.in : l->left.out)[v].count;
    return fa_degree(in ? l->graph->in : l->graph->out, v);
}

static fa_link link_of(const layout *l, int32_t v, bool in, int32_t i) {
    if (l->left.out)
        return (in ? l->left.in : l->left.out)[v].links[i];
    const fa_length_lists lists = in ? fa_in_arcs(l->graph) : fa_out_arcs(l->graph);
    return fa_link_of(lists, lists.offsets[v] + (uint32_t)i);
}

/* ---- The order of the rows ---- */

static void order_core(layout *l, fa_pool *scratch) {
    const int32_t n = l->graph->n;
    int32_t *degrees = FA_TAKE(scratch, int32_t, n);
    for (int32_t v = 0; v < n && degrees; v++)
        degrees[v] = degree_of(l, v, false);
    const int32_t *nodes = fa_by_falling(scratch, n, degrees);
    for (int32_t i = 0; i < n && fa_going(scratch->run, i); i++) {
        const int32_t v = nodes[i];
        l->row_of[v] = -1;
        if (!l->left.round || l->left.round[v] == FA_IN_CORE)
            l->node_of[l->row_of[v] = l->rows++] = v;
    }
}

/* Gives v a row, after giving one to each node in its lists. Those were eliminated later or are in
 * the core, so the number of rounds bounds the recursion. */
static void place(layout *l, int32_t v) {
    if (l->row_of[v] >= 0)
        return;
    FA_EACH_LINK (x, l->left.out[v])
        place(l, x->node);
    FA_EACH_LINK (x, l->left.in[v])
        place(l, x->node);
    l->node_of[l->row_of[v] = l->rows++] = v;
}

/* The neighbour that was eliminated soonest after v. If all are in the core, the one in the last
 * row, which has the least degree. -1 if v has none. */
static int32_t parent_of(const layout *l, int32_t v) {
    int32_t parent = -1;
    int64_t soonest = INT64_MAX;
    for (int in = 0; in <= l->graph->directed; in++)
        FA_EACH_LINK (x, (in ? l->left.in : l->left.out)[v]) {
            const int64_t when = ((int64_t)l->left.round[x->node] << 31) - l->row_of[x->node];
            parent = when < soonest ? x->node : parent;
            soonest = FA_MIN(soonest, when);
        }
    return parent;
}

/* Orders the eliminated nodes depth first down the tree that parent_of defines. The sources of a
 * block then enter the core by the same few nodes, and a row reads rows that are still in cache. */
static void order_eliminated(layout *l, fa_pool *scratch) {
    fa_run *run = scratch->run;
    const int32_t n = l->graph->n;
    int32_t *child = FA_TAKE(scratch, int32_t, n), *sibling = FA_TAKE(scratch, int32_t, n);
    int32_t *stack = FA_TAKE(scratch, int32_t, n), top = 0;
    if (!fa_ok(run))
        return;
    memset(child, -1, (size_t)n * sizeof *child);
    for (int32_t v = 0; v < n && !fa_stopped_at(run, v); v++) {
        const int32_t parent = l->row_of[v] < 0 ? parent_of(l, v) : -1;
        if (parent < 0) {
            stack[top++] = v;
        } else {
            sibling[v] = child[parent];
            child[parent] = v;
        }
    }
    for (int32_t step = 0; top && fa_going(run, step); step++) {
        const int32_t v = stack[--top];
        place(l, v);
        for (int32_t below = child[v]; below >= 0; below = sibling[below])
            stack[top++] = below;
    }
}

/* ---- The lists ---- */

typedef struct {
    uint32_t *offsets;
    int32_t *items, *middles;
    double *lengths;
} lists;

static lists list_rows(fa_pool *pool, const layout *l, bool in) {
    const int32_t n = l->graph->n;
    lists made = {FA_TAKE(pool, uint32_t, n + 1), NULL, NULL, NULL};
    int64_t size = 0;
    for (int32_t row = 0; row < n && fa_going(pool->run, row); row++) {
        made.offsets[row] = (uint32_t)size;
        size += degree_of(l, l->node_of[row], in);
    }
    if (size > UINT32_MAX)
        fa_fail(pool->run, FA_NO_MEMORY);
    made.items = FA_TAKE(pool, int32_t, size);
    made.middles = l->is_complete ? FA_TAKE(pool, int32_t, size) : NULL;
    made.lengths = FA_TAKE(pool, double, size);
    if (fa_ok(pool->run))
        made.offsets[n] = (uint32_t)size;
    int64_t steps = 0;
    for (int32_t row = 0; row < n && fa_ok(pool->run); row++) {
        fa_stopped_after(pool->run, &steps, made.offsets[row + 1] - made.offsets[row]);
        FA_EACH_ARC (arc, made, row) {
            const fa_link link =
                link_of(l, l->node_of[row], in, (int32_t)(arc - made.offsets[row]));
            made.items[arc] = l->row_of[link.node];
            if (made.middles)
                made.middles[arc] = link.middle < 0 ? -1 : l->row_of[link.middle];
            made.lengths[arc] = link.length;
        }
    }
    return made;
}

/* Classes of lengths, for a counting sort. Doubles that are not negative sort in the same order as
 * their bits, so a class is a value of the leading bits. Zero has a class of its own. */
typedef struct {
    int shift;
    uint64_t first;
    size_t count;
} classes;

static classes classes_of(const double *lengths, uint32_t arcs) {
    uint64_t least = UINT64_MAX, greatest = 0;
    for (uint32_t arc = 0; arc < arcs; arc++) {
        least = FA_MIN(least, fa_bits_of(lengths[arc]) - 1);
        greatest = FA_MAX(greatest, fa_bits_of(lengths[arc]));
    }
    classes c = {0, least + 1, 1};
    while ((greatest >> c.shift) - (c.first >> c.shift) >= FA_MIN(FA_LENGTH_CLASSES, arcs / 4 + 2))
        c.shift++;
    c.first >>= c.shift;
    c.count = (size_t)((greatest >> c.shift) - c.first + 2);
    return c;
}

static size_t class_of(classes c, double length) {
    return length == 0 ? 0 : (size_t)((fa_bits_of(length) >> c.shift) - c.first + 1);
}

/* Sorts each of the core's lists by class, with one counting sort of all their arcs. Gives a
 * mask of the bits of a length that decide its class. */
static uint64_t sort_core(fa_pool *scratch, lists in, int32_t core) {
    fa_run *run = scratch->run;
    const uint32_t arcs = in.offsets[core];
    const classes c = classes_of(in.lengths, arcs);
    typedef struct {
        double length;
        int32_t tail, head;
    } whole_arc;
    whole_arc *sorted = FA_TAKE(scratch, whole_arc, arcs);
    uint32_t *starts = FA_ZEROS(scratch, uint32_t, c.count + 1),
             *cursors = FA_TAKE(scratch, uint32_t, core);
    if (!fa_ok(run))
        return 0;
    for (uint32_t arc = 0; arc < arcs && !fa_stopped_at(run, arc); arc++)
        starts[class_of(c, in.lengths[arc]) + 1]++;
    for (size_t i = 0; i < c.count; i++)
        starts[i + 1] += starts[i];
    int64_t steps = 0;
    for (int32_t row = 0; row < core && fa_ok(run); row++) {
        fa_stopped_after(run, &steps, in.offsets[row + 1] - in.offsets[row]);
        cursors[row] = in.offsets[row];
        FA_EACH_ARC (arc, in, row)
            sorted[starts[class_of(c, in.lengths[arc])]++] =
                (whole_arc){in.lengths[arc], in.items[arc], row};
    }
    for (uint32_t i = 0; i < arcs && fa_going(run, i); i++) {
        const uint32_t arc = cursors[sorted[i].head]++;
        in.items[arc] = sorted[i].tail;
        in.lengths[arc] = sorted[i].length;
    }
    return UINT64_MAX << c.shift;
}

/* ---- The hierarchy ---- */

static layout layout_of(fa_pool *own, const fa_graph *graph) {
    return (layout){.graph = graph,
                    .node_of = FA_TAKE(own, int32_t, graph->n),
                    .row_of = FA_TAKE(own, int32_t, graph->n)};
}

/* It releases `scratch`, which holds the contraction. */
static fa_hierarchy *listed(fa_pool *own, fa_pool *scratch, const layout *l, int32_t core) {
    const fa_graph *graph = l->graph;
    const lists in = list_rows(own, l, true), out = graph->directed ? list_rows(own, l, false) : in;
    fa_release(scratch);
    fa_hierarchy *h = FA_TAKE(own, fa_hierarchy, 1);
    if (!fa_ok(own->run))
        return NULL;
    *h = (fa_hierarchy){.n = graph->n,
                        .core = core,
                        .directed = graph->directed,
                        .node_of = l->node_of,
                        .row_of = l->row_of,
                        .out = {out.offsets, out.items, out.lengths},
                        .in = {in.offsets, in.items, in.lengths},
                        .middles = {out.middles, in.middles},
                        .sorted_bits = sort_core(scratch, in, core)};
    fa_release(scratch);
    if (graph->directed && fa_ok(own->run))
        h->sorted_bits &= sort_core(scratch, out, core);
    fa_release(scratch);
    return fa_ok(own->run) ? h : NULL;
}

static const fa_hierarchy *by_rounds(fa_pool *own, const fa_graph *graph, bool eliminate,
                                     fa_trace *trace) {
    fa_run *run = own->run;
    fa_pool scratch = {run, NULL};
    int64_t now = fa_start_phase(trace);
    layout l = layout_of(own, graph);
    if (eliminate && fa_ok(run)) {
        l.left = fa_contract_by_rounds(&scratch, graph);
        now = fa_end_phase(trace, FA_ELIMINATING, now);
    }
    if (fa_ok(run))
        order_core(&l, &scratch);
    const int32_t core = l.rows;
    if (core < graph->n && fa_ok(run))
        order_eliminated(&l, &scratch);
    now = fa_end_phase(trace, FA_ORDERING, now);
    const fa_hierarchy *h = listed(own, &scratch, &l, core);
    FA_ASSERT(!h || fa_is_hierarchy_of(h, graph));
    fa_end_phase(trace, FA_LISTING, now);
    return h;
}

const fa_hierarchy *fa_hierarchy_of(fa_pool *pool, const fa_graph *graph, bool eliminate,
                                    fa_trace *trace) {
    if (!eliminate)
        return by_rounds(pool, graph, false, trace);
    const fa_hierarchy *kept = fa_find_kept(graph, FA_KEPT_BY_ROUNDS);
    fa_pool own = {pool->run, NULL};
    return kept
               ? kept
               : fa_keep(pool, graph, FA_KEPT_BY_ROUNDS, &own, by_rounds(&own, graph, true, trace));
}

/* The last rank has the first row. Each subtree of the order then has rows that lie together. */
static const fa_hierarchy *in_order(fa_pool *own, const fa_graph *graph, fa_elimination_order order,
                                    fa_trace *trace) {
    fa_run *run = own->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    int64_t now = fa_start_phase(trace);
    layout l = layout_of(own, graph);
    l.left = fa_contract_in_order(&scratch, graph, order.rank_of, 0);
    l.is_complete = true;
    now = fa_end_phase(trace, FA_ELIMINATING, now);
    for (int32_t row = 0; row < n && fa_going(run, row); row++)
        l.node_of[row] = l.row_of[row] = n - 1 - row;
    fa_hierarchy *h = listed(own, &scratch, &l, 0);
    for (int32_t row = 0; row < n && fa_going(run, row); row++)
        l.row_of[l.node_of[row] = order.node_of[n - 1 - row]] = row;
    if (!fa_ok(run))
        return NULL;
    h->work_ns = order.work_ns;
    FA_ASSERT(fa_is_hierarchy_of(h, graph));
    fa_end_phase(trace, FA_LISTING, now);
    return h;
}

const fa_hierarchy *fa_complete_hierarchy_of(fa_pool *pool, const fa_graph *graph, double budget_ns,
                                             fa_trace *trace) {
    const fa_hierarchy *h = fa_find_kept(graph, FA_KEPT_COMPLETE);
    if (h)
        return h->work_ns <= budget_ns ? h : NULL;
    fa_pool own = {pool->run, NULL}, scratch = own;
    const int64_t started = fa_start_phase(trace);
    const fa_elimination_order order = fa_order_by_fill(&scratch, graph, budget_ns);
    fa_end_phase(trace, FA_ORDERING, started);
    h = order.node_of ? in_order(&own, graph, order, trace) : NULL;
    fa_release(&scratch);
    return fa_keep(pool, graph, FA_KEPT_COMPLETE, &own, h);
}
