/* The shortest paths of one pair. A search from both ends finds the nodes that can lie on one.
 * Which arcs tie is then decided on their small subgraph, by the very rule that betweenness uses.
 */
#include "betweenness/tight_arcs.h"
#include "paths/lists.h"
#include "single/length_meeting.h"

#include <stdlib.h>

/* Far more than the ties of a long path can add up to, as a share of its length. */
#define SLACK 1e-6

typedef struct {
    int32_t *nodes, count;
    int32_t *is_in; /* per node of the graph */
} node_set;

static void include(node_set *set, int32_t v) {
    set->nodes[set->count] = v;
    set->count += !set->is_in[v];
    set->is_in[v] = 1;
}

static void gather_by_lengths(fa_run *run, const fa_graph *graph, const int32_t *ends,
                              void *scratch, node_set *set) {
    fa_length_meeting m = fa_length_meeting_in(run, graph, scratch);
    m.slack = SLACK;
    const fa_length_pair_query query = {.max_length = DBL_MAX};
    if (fa_ok(run) && fa_meet_by_lengths(&m, &query, ends[0], ends[1]) < INFINITY)
        for (int side = 0; side < 2; side++) {
            include(set, ends[side]);
            for (int32_t i = 0; i < m.halves[side].settled; i++)
                include(set, m.halves[side].order[i]);
        }
    fa_end_meeting(&m);
}

/* The search from one end, in hops. Its frontier is order[head..tail), and has `arcs` arcs. */
typedef struct {
    fa_lists lists;
    int32_t *levels; /* per node: its depth + 1, or 0 */
    int32_t *order, head, tail;
    int64_t arcs;
} half;

/* Searches one whole level further, and includes the nodes that the other half has too. */
static void widen(fa_run *run, half *h, const half *other, node_set *set) {
    const int32_t end = h->tail, level = h->levels[h->order[h->head]] + 1;
    h->arcs = 0;
    for (; h->head < end && !fa_stopped_at(run, h->head); h->head++)
        FA_EACH (p, h->lists, h->order[h->head])
            if (!h->levels[*p]) {
                h->levels[h->order[h->tail++] = *p] = level;
                h->arcs += fa_degree(h->lists, *p);
                if (other->levels[*p])
                    include(set, *p);
            }
}

static void gather_in_hops(fa_pool *pool, const fa_graph *graph, const int32_t *ends,
                           node_set *set) {
    fa_run *run = pool->run;
    half halves[2];
    for (int side = 0; side < 2; side++)
        halves[side] = (half){side ? graph->in : graph->out,
                              FA_ZEROS(pool, int32_t, graph->n),
                              FA_TAKE(pool, int32_t, graph->n),
                              0,
                              1,
                              0};
    for (int side = 0; side < 2 && fa_ok(run); side++) {
        halves[side].levels[halves[side].order[0] = ends[side]] = 1;
        halves[side].arcs = fa_degree(halves[side].lists, ends[side]);
    }
    if (ends[0] == ends[1])
        include(set, ends[0]);
    while (!set->count && halves[0].arcs && halves[1].arcs && fa_ok(run)) {
        const int turn = halves[1].arcs < halves[0].arcs;
        widen(run, &halves[turn], &halves[!turn], set);
    }
    /* From where they met, back down the levels of each half. */
    for (int32_t i = 0; i < set->count && fa_going(run, i); i++)
        for (int side = 0; side < 2; side++) {
            const int32_t *levels = halves[side].levels, below = levels[set->nodes[i]] - 1;
            if (below > 0)
                FA_EACH (p, halves[!side].lists, set->nodes[i])
                    if (levels[*p] == below)
                        include(set, *p);
        }
}

static int compare_nodes(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* Lists the nodes that lead on to the target. `order` has each after those that it follows. */
static void list_dag(fa_pool *pool, const fa_tight_arcs *tight, fa_nodes order, int32_t target,
                     const int32_t *node_of, fa_list_builder *lists) {
    const fa_lists out = tight->counting->graph.out;
    const int32_t n = tight->counting->graph.n;
    /* Each kept node's place, counted from 1 at the target. */
    int32_t *from_end = FA_ZEROS(pool, int32_t, n), *list = FA_TAKE(pool, int32_t, n + 1), kept = 0;
    for (int32_t i = order.count - 1; i >= 0 && fa_going(pool->run, i); i--) {
        const int32_t v = order.nodes[i];
        bool leads_on = v == target;
        for (uint32_t at = out.offsets[v]; at < tight->ends[v]; at++)
            leads_on |= from_end[out.items[tight->arcs[at]]] != 0;
        from_end[v] = leads_on ? ++kept : 0;
    }
    for (int32_t i = 0; i < order.count && fa_going(pool->run, i); i++) {
        const int32_t v = order.nodes[i];
        int32_t size = 1;
        list[0] = node_of[v];
        for (uint32_t at = out.offsets[v]; at < tight->ends[v]; at++) {
            const int32_t place = from_end[out.items[tight->arcs[at]]];
            list[size] = kept - place;
            size += place != 0;
        }
        if (from_end[v])
            fa_add_list(lists, (fa_nodes){list, size}, 0);
    }
}

static void settle_ties(fa_pool *pool, const fa_graph *graph, node_set set, const int32_t *ends,
                        double widest_tie, fa_list_builder *lists) {
    qsort(set.nodes, (size_t)set.count, sizeof *set.nodes, compare_nodes);
    fa_counting counting = {
        .graph = fa_induced(pool, graph, (fa_nodes){set.nodes, set.count}, set.is_in),
        .max_length = DBL_MAX};
    if (!fa_ok(pool->run))
        return;
    if (!graph->lengths.out) {
        const int64_t arcs = fa_arcs(&counting.graph);
        double *ones = FA_TAKE(pool, double, arcs);
        for (int64_t arc = 0; arc < arcs && fa_going(pool->run, arc); arc++)
            ones[arc] = 1;
        counting.graph.lengths = (fa_lengths){ones, ones};
    }
    counting.ties = fa_ties_of(pool->run, &counting.graph, widest_tie);
    fa_tight_arcs tight;
    fa_tight_arcs_init(&tight, pool, &counting);
    if (fa_ok(pool->run))
        list_dag(pool, &tight, fa_find_tight_arcs(&tight, set.is_in[ends[0]] - 1),
                 set.is_in[ends[1]] - 1, set.nodes, lists);
}

fa_status fa_path_dag(fa_run *run, const fa_graph *graph, int32_t source, int32_t target,
                      double widest_tie, void *scratch, fa_path_lists *dag) {
    fa_pool pool = {run, NULL}, result = pool;
    fa_list_builder lists = {.pool = &result};
    const int32_t ends[] = {source, target};
    node_set set = {FA_TAKE(&pool, int32_t, graph->n + 1), 0, FA_ZEROS(&pool, int32_t, graph->n)};
    if (fa_ok(run) && graph->lengths.out)
        gather_by_lengths(run, graph, ends, scratch, &set);
    else if (fa_ok(run))
        gather_in_hops(&pool, graph, ends, &set);
    if (set.count && fa_ok(run))
        settle_ties(&pool, graph, set, ends, widest_tie, &lists);
    *dag = fa_built_lists(&lists);
    return fa_finish(&pool);
}
