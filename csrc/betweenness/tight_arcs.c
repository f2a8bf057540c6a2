#include "betweenness/tight_arcs.h"

/* Runs the next statement with `v` as each node that the last search settled, and polls. */
#define EACH_SETTLED(v, tight)                                                                     \
    for (int64_t turn = 0, steps = 0, v;                                                           \
         turn < (tight)->dijkstra.settled && fa_ok((tight)->pool->run) &&                          \
         (v = (tight)->dijkstra.order[turn],                                                       \
         !fa_stopped_after((tight)->pool->run, &steps,                                             \
                           fa_degree((tight)->counting->graph.out, (int32_t)v)));                  \
         turn++)

/* Runs the next statement with `p` pointing at each tight arc that leaves v. */
#define EACH_TIGHT(p, tight, v)                                                                    \
    for (const uint32_t *p = (tight)->arcs + (tight)->counting->graph.out.offsets[v],              \
                        *p##_end = (tight)->arcs + (tight)->ends[v];                               \
         p < p##_end; p++)

fa_ties fa_ties_of(fa_run *run, const fa_graph *graph, double widest_tie) {
    fa_ties ties = {.shortest = DBL_MAX};
    for (int64_t arc = 0; graph->lengths.out && arc < fa_arcs(graph) && fa_going(run, arc); arc++) {
        const double length = graph->lengths.out[arc];
        ties.has_zeros |= length == 0;
        ties.shortest = length > 0 ? FA_MIN(ties.shortest, length) : ties.shortest;
    }
    /* The engines add an allowance for rounding, which may be as much again. */
    ties.widest = FA_MIN(widest_tie, ties.shortest / 2) / 2;
    return ties;
}

void fa_tight_arcs_init(fa_tight_arcs *tight, fa_pool *pool, const fa_counting *counting) {
    const fa_graph *graph = &counting->graph;
    *tight = (fa_tight_arcs){.counting = counting,
                             .pool = pool,
                             .dijkstra = fa_dijkstra_of(pool, graph->n, fa_out_arcs(graph)),
                             .arcs = FA_TAKE(pool, uint32_t, fa_arcs(graph)),
                             .ends = FA_TAKE(pool, uint32_t, graph->n),
                             .order = FA_TAKE(pool, int32_t, graph->n),
                             .counts = FA_TAKE(pool, int32_t, graph->n)};
    fa_prefault(pool->run, tight->arcs, (size_t)fa_arcs(graph) * sizeof *tight->arcs);
}

static void search(fa_tight_arcs *tight, int32_t source, const double *lengths, double max_length) {
    tight->dijkstra.lists.lengths = lengths;
    fa_dijkstra_clear(&tight->dijkstra);
    fa_dijkstra_lower(&tight->dijkstra, source, 0, -1);
    fa_dijkstra_run(&tight->dijkstra, max_length, tight->counting->graph.n);
}

static void list_by_distances(fa_tight_arcs *tight) {
    const fa_length_lists out = fa_out_arcs(&tight->counting->graph);
    const double *distances = tight->dijkstra.distances, widest = tight->counting->ties.widest;
    EACH_SETTLED (v, tight) {
        uint32_t end = out.offsets[v];
        FA_EACH_ARC (arc, out, v) {
            const double way = distances[v] + out.lengths[arc], best = distances[out.items[arc]];
            tight->arcs[end] = arc;
            end += (way * FA_TIE_FACTOR <= best) & (way * (1 - FA_ROUNDING) - widest <= best) &
                   (best < INFINITY);
        }
        tight->ends[v] = end;
    }
}

/* ---- Scaling ---- */

/* The length without its bits below `unit`, which is a power of two. */
static inline double cut_at(double length, double unit) {
    return length < unit ? 0 : length * 0x1p-53 >= unit ? length : floor(length / unit) * unit;
}

/* Brings the lengths' bits from `unit` up to `above` into the slacks, and then takes out of those
 * the distances that they give. */
static void scale_once(fa_tight_arcs *tight, int32_t source, double above, double unit) {
    const fa_length_lists out = fa_out_arcs(&tight->counting->graph);
    const double *distances = tight->dijkstra.distances;
    EACH_SETTLED (v, tight)
        FA_EACH_ARC (arc, out, v)
            tight->slacks[arc] += cut_at(out.lengths[arc], unit) - cut_at(out.lengths[arc], above);
    if (fa_ok(tight->pool->run))
        search(tight, source, tight->slacks, DBL_MAX);
    EACH_SETTLED (v, tight)
        FA_EACH_ARC (arc, out, v)
            if (tight->slacks[arc] < INFINITY)
                tight->slacks[arc] += distances[v] - distances[out.items[arc]];
}

static void list_by_scaling(fa_tight_arcs *tight, int32_t source, double farthest) {
    const fa_graph *graph = &tight->counting->graph;
    const fa_ties ties = tight->counting->ties;
    const double *distances = tight->dijkstra.distances, reached = tight->dijkstra.settled;
    if (!tight->slacks) {
        tight->slacks = FA_TAKE(tight->pool, double, fa_arcs(graph));
        tight->tolerances = FA_TAKE(tight->pool, double, graph->n);
    }
    EACH_SETTLED (v, tight) {
        tight->tolerances[v] = FA_MIN(distances[v] * 2 * FA_TIE, ties.widest);
        FA_EACH_ARC (arc, graph->out, v)
            tight->slacks[arc] = distances[graph->out.items[arc]] < INFINITY ? 0 : INFINITY;
    }
    /* Each round leaves under one unit on each arc of a path, so `left` bounds what is unsettled.
     * The next unit is as small as keeps sums of that size exact. */
    for (double above = INFINITY, left = farthest;
         left > FA_ROUNDING * ties.shortest && above > DBL_TRUE_MIN && fa_ok(tight->pool->run);) {
        const double unit = FA_MAX(ldexp(1, ilogb(left) - 50), DBL_TRUE_MIN);
        scale_once(tight, source, above, unit);
        above = unit;
        left = unit * reached;
    }
    EACH_SETTLED (v, tight) {
        uint32_t end = graph->out.offsets[v];
        FA_EACH_ARC (arc, graph->out, v)
            if (tight->slacks[arc] < INFINITY &&
                tight->slacks[arc] <= tight->tolerances[graph->out.items[arc]])
                tight->arcs[end++] = arc;
        tight->ends[v] = end;
    }
}

/* ---- Arcs of length 0 ---- */

/* Queues the new heads of v's tight arcs, either those of length 0 or the others. */
static inline int32_t follow(fa_tight_arcs *tight, int32_t v, bool by_zeros, int32_t end) {
    const fa_length_lists out = fa_out_arcs(&tight->counting->graph);
    int32_t *zeros = tight->counts;
    EACH_TIGHT (arc, tight, v)
        if ((out.lengths[*arc] == 0) == by_zeros && zeros[out.items[*arc]] < 0)
            zeros[tight->order[end++] = out.items[*arc]] = zeros[v] + by_zeros;
    return end;
}

/* Sets `counts` to the fewest arcs of length 0 on a tight path to each node. The nodes with one
 * count are found by following the positive arcs, and their other arcs start the next. */
static void count_zeros(fa_tight_arcs *tight, int32_t source) {
    fa_run *run = tight->pool->run;
    int32_t *zeros = tight->counts, *queue = tight->order, end = 1;
    EACH_SETTLED (v, tight)
        zeros[v] = -1;
    zeros[queue[0] = source] = 0;
    for (int32_t first = 0, next = 0; first < end; first = next) {
        for (; next < end && fa_going(run, next); next++)
            end = follow(tight, queue[next], false, end);
        for (int32_t i = first; i < next && fa_going(run, i); i++)
            end = follow(tight, queue[i], true, end);
        if (!fa_ok(run))
            return;
    }
}

static void keep_fewest_zeros(fa_tight_arcs *tight, int32_t source) {
    const fa_length_lists out = fa_out_arcs(&tight->counting->graph);
    const int32_t *zeros = tight->counts;
    count_zeros(tight, source);
    EACH_SETTLED (v, tight) {
        uint32_t end = out.offsets[v];
        EACH_TIGHT (arc, tight, v)
            if (zeros[v] + (out.lengths[*arc] == 0) == zeros[out.items[*arc]])
                tight->arcs[end++] = *arc;
        tight->ends[v] = end;
    }
}

/* Kahn's order, for when the distances give none. */
static fa_nodes sort_topologically(fa_tight_arcs *tight, int32_t source) {
    const int32_t *heads = tight->counting->graph.out.items;
    int32_t *waiting = tight->counts, end = 1;
    EACH_SETTLED (v, tight)
        waiting[v] = 0;
    EACH_SETTLED (v, tight)
        EACH_TIGHT (arc, tight, v)
            waiting[heads[*arc]]++;
    tight->order[0] = source;
    for (int32_t next = 0; next < end && fa_going(tight->pool->run, next); next++)
        EACH_TIGHT (arc, tight, tight->order[next])
            if (!--waiting[heads[*arc]])
                tight->order[end++] = heads[*arc];
    return (fa_nodes){tight->order, end};
}

fa_nodes fa_find_tight_arcs(fa_tight_arcs *tight, int32_t source) {
    const fa_counting *counting = tight->counting;
    const fa_dijkstra *found = &tight->dijkstra;
    search(tight, source, counting->graph.lengths.out, counting->max_length);
    const double farthest = found->settled ? found->distances[found->order[found->settled - 1]] : 0;
    const bool scales = fa_is_blurred(counting->ties, farthest);
    if (scales)
        list_by_scaling(tight, source, farthest);
    else
        list_by_distances(tight);
    if (counting->ties.has_zeros)
        keep_fewest_zeros(tight, source);
    const fa_nodes order = scales || counting->ties.has_zeros
                               ? sort_topologically(tight, source)
                               : (fa_nodes){found->order, found->settled};
    return (fa_nodes){order.nodes, fa_ok(tight->pool->run) ? order.count : 0};
}
