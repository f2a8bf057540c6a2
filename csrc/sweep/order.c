/* Orders the rows: by component, then by group, then by zone, then by the falling length of their
 * lists. The sources are taken in the same order.
 *
 * - A block of sources then touches one range of rows.
 * - A row changes in as many levels as there are distinct distances from the block's sources. A
 *   zone holds nodes that are about equally far from the others, so its blocks need fewer levels.
 * - Lists of equal length make the branches of the inner loop predictable.
 * - Each list starts with its hubs, which fill a bitset soonest.
 */
#include "single/queue.h"
#include "sweep/steps.h"

/* In a small world, a zone is the nodes at one distance from the hubs. The hubs are the first
 * FA_HUBS of `nodes`. */
static void zone_by_depth(fa_pool *scratch, const fa_graph *graph, const int32_t *nodes,
                          int32_t *zone) {
    const fa_graph towards_hubs = fa_reversed(graph);
    fa_queue queue;
    fa_queue_init(&queue, scratch, &towards_hubs);
    if (!fa_ok(scratch->run))
        return;
    for (int32_t i = 0; i < FA_MIN(FA_HUBS, graph->n); i++)
        fa_queue_add(&queue, nodes[i]);
    while (queue.depth + 1 < FA_DEPTH_ZONES && fa_queue_advance(&queue))
        continue;
    FA_EACH_STRETCH (stretch, scratch->run, ((fa_range){0, graph->n}))
        for (int32_t v = stretch.from; v < stretch.to; v++)
            zone[v] = queue.depths[v] < 0 ? FA_DEPTH_ZONES : queue.depths[v];
}

typedef struct {
    fa_run *run;
    int64_t steps; /* since the last poll */
    const fa_graph *graph;
    const int32_t *group;
    int32_t *waiting; /* per node: how often it is a source that has no zone yet */
    int32_t *zone, *queue, *seen_by;
    int32_t size;            /* the sources in a full zone */
    int32_t current, filled; /* the zone being filled, and its sources so far */
} gathering;

/* Adds waiting sources of the seed's group to the current zone, in breadth-first order along arcs
 * of either direction. It stops when the zone is full, or after passing `reach` other nodes. */
static void grow_ball(gathering *g, int32_t seed, int32_t reach) {
    const int32_t mark = seed + 1;
    int32_t tail = 1;
    g->queue[0] = seed;
    g->seen_by[seed] = mark;
    for (int32_t head = 0, next = 0; head < tail && reach > 0; head++) {
        if (fa_stopped_after(g->run, &g->steps, fa_degree(g->graph->out, g->queue[head])))
            return;
        for (int way = 0; way <= g->graph->directed; way++)
            FA_EACH (p, way ? g->graph->in : g->graph->out, g->queue[head])
                if (g->seen_by[*p] != mark) {
                    g->seen_by[*p] = mark;
                    g->queue[tail++] = *p;
                }
        for (; next < tail; next++) {
            int32_t v = g->queue[next];
            if (!g->waiting[v] || g->group[v] != g->group[seed]) {
                reach--;
                continue;
            }
            g->zone[v] = g->current;
            g->filled += g->waiting[v];
            g->waiting[v] = 0;
            if (g->filled >= g->size)
                return;
        }
    }
}

/* In a graph of long paths, a zone is a ball of sources. `nodes` is sorted by component and group,
 * and zones are numbered in that order, so sorting by zone keeps it. Gives the number of zones. */
static int32_t zone_in_balls(fa_pool *scratch, const fa_prepared *prepared, fa_node_keys keys,
                             const int32_t *nodes, int32_t *zone) {
    fa_run *run = scratch->run;
    const fa_nodes sources = prepared->query.sources;
    const int32_t n = prepared->graph.n;
    gathering g = {.run = run,
                   .graph = &prepared->graph,
                   .group = keys.group,
                   .waiting = FA_ZEROS(scratch, int32_t, n),
                   .zone = zone,
                   .size =
                       prepared->plan.engine == FA_SWEEP ? FA_BALL_SOURCES : prepared->plan.lanes,
                   .queue = FA_TAKE(scratch, int32_t, n),
                   .seen_by = FA_ZEROS(scratch, int32_t, n)};
    fa_fill(run, zone, -1, (size_t)n * sizeof *zone);
    fa_prefault(run, g.seen_by, (size_t)n * sizeof *g.seen_by);
    for (int32_t i = 0; i < sources.count && fa_going(run, i); i++)
        g.waiting[fa_node_at(sources, i)]++;
    int32_t reach = (int32_t)FA_MIN((int64_t)FA_BALL_REACH * n / FA_MAX(sources.count, 1), n);
    for (int32_t i = 0; i < n && fa_going(run, i); i++) {
        const int32_t v = nodes[i], previous = nodes[i - (i > 0)];
        if (g.filled >= g.size || keys.component[v] != keys.component[previous] ||
            keys.group[v] != keys.group[previous])
            g.current++;
        g.filled = fa_must_part(keys, previous, v) ? 0 : g.filled % g.size;
        if (g.waiting[v])
            grow_ball(&g, v, reach);
        else if (zone[v] < 0)
            zone[v] = g.current;
    }
    return g.current + 1;
}

int32_t *fa_order_rows(fa_pool *pool, const fa_prepared *prepared, fa_node_keys keys) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = prepared->graph.n;
    int32_t *nodes = fa_by_falling(pool, n, keys.reads), *zone = FA_TAKE(&scratch, int32_t, n);
    if (prepared->plan.order == FA_BY_DEPTH && fa_ok(run)) {
        zone_by_depth(&scratch, &prepared->graph, nodes, zone);
        fa_sort_by_key(run, nodes, n, zone, FA_DEPTH_ZONES + 1);
    }
    if (prepared->plan.fold || prepared->plan.skip_dominated)
        fa_sort_by_key(run, nodes, n, keys.group, FA_GROUPS);
    if (keys.components > 1)
        fa_sort_by_key(run, nodes, n, keys.component, keys.components);
    if (prepared->plan.order == FA_IN_BALLS && fa_ok(run))
        fa_sort_by_key(run, nodes, n, zone, zone_in_balls(&scratch, prepared, keys, nodes, zone));
    fa_release(&scratch);
    return nodes;
}
