/* Betweenness: prepares the graph, shares the sources among threads, and carries the sums back.
 *
 * The tasks depend only on the graph and the query, and each adds its credit to the total in its
 * turn. So the result is the same, bit for bit, on any number of threads.
 */
#include "betweenness/brandes.h"
#include "betweenness/level_steps.h"
#include "betweenness/path_lanes.h"
#include "betweenness/shrink.h"
#include "betweenness/tight_lanes.h"
#include "measures/grouping.h"

typedef struct {
    fa_run *run;
    fa_plan plan;
    const fa_hierarchy *hierarchy; /* if the planner built it */
    fa_shard shard;
    fa_counting counting;
    const int32_t *searched_as; /* per node of the given graph: its number in `counting`, or -1 */
    fa_nodes sources;           /* in that numbering, and in the order of the blocks */
    fa_length_search lengths;
    int32_t task_sources;
    fa_betweenness_sums total;
} request;

/* ---- Preparing ---- */

/* Zeros that will be added to in no order. */
static double *zeroed_sums(fa_pool *pool, int64_t count) {
    double *sums = FA_TAKE(pool, double, count);
    fa_fill(pool->run, sums, 0, (size_t)count * sizeof *sums);
    return sums;
}

/* Gives the block of each node. `sources` must list every node. */
static const int32_t *blocks_of(fa_pool *pool, fa_nodes sources) {
    int32_t *block_of = FA_TAKE(pool, int32_t, sources.count);
    for (int32_t i = 0; i < sources.count && fa_going(pool->run, i); i++)
        block_of[sources.nodes[i]] = i / FA_DOUBLE_LANES;
    return block_of;
}

static int32_t *listed(fa_pool *pool, fa_nodes nodes, const int32_t *positions) {
    int32_t *list = FA_TAKE(pool, int32_t, nodes.count);
    for (int32_t i = 0; i < nodes.count && fa_going(pool->run, i); i++)
        list[i] = fa_node_at(nodes, positions ? positions[i] : i);
    return list;
}

/* Sets the graph to search and the order of its sources. Gives each node's row, or NULL if the
 * nodes keep their numbers. */
static const int32_t *lay_out(fa_pool *pool, request *r, const fa_graph *graph, fa_query query) {
    fa_plan plan = r->plan;
    plan.fold = plan.halve = false; /* this file does these itself */
    r->counting.graph = *graph;
    r->sources.count = query.sources.count;
    if (!plan.renumber) {
        if (graph->lengths.out)
            r->lengths = fa_prepare_length_search(
                pool, &(fa_planned){plan, *graph, query, 1, NULL, r->hierarchy}, false);
        r->sources.nodes = listed(pool, query.sources, r->lengths.positions);
        return NULL;
    }
    const fa_prepared prepared = fa_prepare(pool, graph, query, plan);
    int32_t *sources = listed(pool, (fa_nodes){prepared.source_rows, query.sources.count}, NULL);
    if (plan.order != FA_IN_BALLS && fa_ok(pool->run))
        fa_group_sources(pool->run, &prepared.rows, sources, query.sources.count);
    r->counting.graph = prepared.rows;
    r->sources.nodes = sources;
    r->counting.block_of = r->plan.halve ? blocks_of(pool, r->sources) : NULL;
    return prepared.row_of;
}

static const uint32_t *in_places_of(fa_pool *pool, const fa_graph *graph) {
    uint32_t *places = FA_TAKE(pool, uint32_t, fa_arcs(graph)),
             *met = FA_ZEROS(pool, uint32_t, graph->n);
    for (int64_t arc = 0; arc < fa_arcs(graph) && fa_going(pool->run, arc); arc++) {
        const int32_t head = graph->out.items[arc];
        places[arc] = graph->in.offsets[head] + met[head]++;
    }
    return places;
}

/* Fills in `r->counting`, shrinking the graph first if the plan folds. */
static void prepare_counting(fa_pool *pool, request *r, const fa_graph *graph, fa_query query,
                             fa_betweenness_sums sums) {
    fa_run *run = pool->run;
    const fa_nodes targets = query.targets;
    const int32_t source_count = query.sources.count;
    fa_shrunk shrunk = {.graph = *graph};
    if (r->plan.fold) {
        const int64_t started = fa_start_phase(query.trace);
        shrunk = fa_shrink(pool, graph, query.mass,
                           r->plan.engine != FA_LEVEL_STEPS && !(query.mass && sums.arcs),
                           query.shard.part ? (fa_betweenness_sums){NULL, NULL} : sums);
        query.sources.count = query.targets.count = shrunk.graph.n;
        fa_end_phase(query.trace, FA_FOLDING, started);
    }
    const int32_t n = shrunk.graph.n,
                  *row_of = fa_ok(run) ? lay_out(pool, r, &shrunk.graph, query) : NULL;
    run->total = source_count;
    fa_advance(run, source_count - query.sources.count);
    if (query.trace)
        query.trace->folded = graph->n - n;

    int32_t *searched_as = FA_TAKE(pool, int32_t, graph->n);
    double *as_source = zeroed_sums(pool, n), *as_target = zeroed_sums(pool, n),
           *twins = zeroed_sums(pool, n);
    for (int32_t v = 0; v < graph->n && fa_going(run, v); v++) {
        const int32_t left = shrunk.number ? shrunk.number[v] : v;
        const int32_t row = searched_as[v] = left >= 0 && row_of ? row_of[left] : left;
        if (row >= 0) {
            as_source[row] +=
                fa_mass_of(query.mass, v) + (shrunk.number ? shrunk.trees.sources[v] : 0);
            twins[row]++;
        }
    }
    for (int32_t i = 0; i < targets.count && fa_going(run, i); i++) {
        const int32_t v = fa_node_at(targets, i);
        if (searched_as[v] >= 0)
            as_target[searched_as[v]] +=
                fa_mass_of(query.mass, v) + (shrunk.number ? shrunk.trees.targets[v] : 0);
    }
    if (sums.arcs && graph->directed && r->plan.engine == FA_PATH_LANES && fa_ok(run))
        r->counting.in_places = in_places_of(pool, &r->counting.graph);
    r->searched_as = searched_as;
    r->counting.as_source = as_source;
    r->counting.as_target = as_target;
    r->counting.twins = twins;
    r->counting.cutoff = query.cutoff;
    r->counting.max_length = query.max_length;
}

/* ---- Searching ---- */

typedef struct {
    union {
        fa_path_lanes paths;
        fa_level_steps levels;
        fa_tight_lanes tight;
    } lanes;
    fa_pool *pool;
    fa_brandes brandes; /* set up when it is first needed */
    fa_credit credit;
} worker;

static void prepare_worker(void *shared, void *state, fa_pool *pool) {
    const request *r = shared;
    const fa_graph *graph = &r->counting.graph;
    worker *self = state;
    self->pool = pool;
    self->credit = (fa_credit){
        {zeroed_sums(pool, graph->n), r->total.arcs ? zeroed_sums(pool, fa_arcs(graph)) : NULL},
        FA_ZEROS(pool, uint8_t, graph->n),
        FA_TAKE(pool, int32_t, graph->n + 1),
        0};
    if (r->plan.engine == FA_PATH_LANES)
        fa_path_lanes_init(&self->lanes.paths, pool, &r->counting, r->total.arcs);
    else if (r->plan.engine == FA_LEVEL_STEPS)
        fa_level_steps_init(&self->lanes.levels, pool, &r->counting);
    else if (r->plan.engine == FA_DISTANCE_LANES)
        fa_tight_lanes_init(&self->lanes.tight, pool, &r->counting, &r->lengths);
}

/* Gives the lanes whose sources are still to be searched from. */
static uint32_t by_lanes(const request *r, worker *self, fa_nodes sources) {
    switch (r->plan.engine) {
    case FA_PATH_LANES:
        return fa_path_lanes_from(&self->lanes.paths, sources, &self->credit) ? 0 : UINT32_MAX;
    case FA_LEVEL_STEPS:
        return fa_level_steps_from(&self->lanes.levels, sources, &self->credit) ? 0 : UINT32_MAX;
    case FA_DISTANCE_LANES:
        return fa_tight_lanes_from(&self->lanes.tight, sources, &self->credit);
    default:
        return UINT32_MAX;
    }
}

/* What the lanes give up is searched one source at a time. The path lanes first try each half of
 * the block, since fewer sources make fewer visits. */
static void search_block(const request *r, worker *self, fa_nodes sources) {
    const uint32_t left = by_lanes(r, self, sources);
    if (!left) {
        fa_advance(r->run, sources.count);
        return;
    }
    if (r->plan.engine == FA_PATH_LANES && sources.count > FA_FEW_COUNTED_SOURCES &&
        fa_ok(r->run)) {
        const int32_t half = sources.count / 2;
        search_block(r, self, (fa_nodes){sources.nodes, half});
        search_block(r, self, (fa_nodes){sources.nodes + half, sources.count - half});
        return;
    }
    if (!self->brandes.counting)
        fa_brandes_init(&self->brandes, self->pool, &r->counting);
    for (int32_t i = 0; i < sources.count && !fa_stopped(r->run); i++) {
        if (left >> i & 1)
            fa_brandes_from(&self->brandes, sources.nodes[i], &self->credit);
        fa_advance(r->run, 1);
    }
}

static void search_task(void *shared, void *state, int64_t task) {
    const request *r = shared;
    const int64_t first = (task * r->shard.parts + r->shard.part) * r->task_sources;
    const int64_t end = FA_MIN(first + r->task_sources, r->sources.count);
    for (int64_t from = first; from < end && !fa_stopped(r->run); from += FA_DOUBLE_LANES)
        search_block(
            r, state,
            (fa_nodes){r->sources.nodes + from, (int32_t)FA_MIN(end - from, FA_DOUBLE_LANES)});
}

static void commit(void *shared, void *state, int64_t task) {
    (void)task;
    const request *r = shared;
    fa_credit *credit = &((worker *)state)->credit;
    const fa_betweenness_sums own = credit->sums;
    const fa_lists lists = r->counting.in_places ? r->counting.graph.in : r->counting.graph.out;
    for (int32_t i = 0; i < credit->count && !fa_stopped_at(r->run, i); i++) {
        const int32_t v = credit->touched[i];
        r->total.nodes[v] += own.nodes[v];
        own.nodes[v] = credit->is_touched[v] = 0;
        if (own.arcs)
            FA_EACH_ARC (arc, lists, v) {
                r->total.arcs[arc] += own.arcs[arc];
                own.arcs[arc] = 0;
            }
    }
    credit->count = 0;
}

static int64_t search(request *r) {
    const fa_graph *graph = &r->counting.graph;
    const int32_t unit = r->plan.lanes ? FA_DOUBLE_LANES : 1,
                  most = FA_BLOCKS_PER_TASK * FA_DOUBLE_LANES / unit;
    r->task_sources = unit * FA_MAX(FA_MIN(r->sources.count / unit / FA_FEWEST_TASKS, most), 1);
    const int64_t tasks = fa_batches(
        FA_MAX(fa_batches(r->sources.count, r->task_sources) - r->shard.part, 0), r->shard.parts);
    const size_t engine_bytes = r->plan.engine == FA_PATH_LANES ? fa_path_lanes_bytes(graph)
                                : r->plan.lanes                 ? fa_stepper_bytes(graph)
                                                                : 2 * FA_DIJKSTRA_BYTES(graph->n);
    if (tasks)
        fa_run_job(r->run, &(fa_job){
                               .tasks = tasks,
                               .work_ns = r->plan.work_ns / r->shard.parts,
                               .scratch_bytes =
                                   engine_bytes +
                                   (r->total.arcs ? (size_t)fa_arcs(graph) * sizeof(double) : 0),
                               .state_size = sizeof(worker),
                               .shared = r,
                               .prepare = prepare_worker,
                               .task = search_task,
                               .commit = commit,
                           });
    return tasks;
}

/* ---- The kernel ---- */

/* Adds the totals to `sums`, in the numbering of the given graph. Twins that were merged split
 * their total equally. */
static void carry_back(const request *r, const fa_graph *graph, fa_betweenness_sums sums) {
    const double *twins = r->counting.twins;
    for (int32_t v = 0; v < graph->n && !fa_stopped_at(r->run, v); v++) {
        const int32_t tail = r->searched_as[v];
        if (tail < 0)
            continue;
        sums.nodes[v] += r->total.nodes[tail] / twins[tail];
        for (uint32_t arc = graph->out.offsets[v]; sums.arcs && arc < graph->out.offsets[v + 1];
             arc++) {
            const int32_t head = r->searched_as[graph->out.items[arc]];
            if (head < 0 || head == tail)
                continue;
            const uint32_t searched = r->plan.reverse
                                          ? fa_find_arc(r->counting.graph.out, head, tail)
                                          : fa_find_arc(r->counting.graph.out, tail, head);
            sums.arcs[arc] +=
                r->total.arcs[fa_flow_place(&r->counting, searched)] / (twins[tail] * twins[head]);
        }
    }
}

fa_status fa_betweenness(fa_run *run, const fa_graph *graph, fa_query query, double widest_tie,
                         fa_betweenness_sums sums) {
    fa_pool pool = {run, NULL};
    const fa_planned planned = fa_plan_search(&pool, graph, query, FA_NEEDS_PATH_COUNTS);
    request r = {
        .run = run, .plan = planned.plan, .hierarchy = planned.hierarchy, .shard = query.shard};
    r.counting.ties = fa_ties_of(run, &planned.graph, widest_tie);
    fa_prefault(run, sums.nodes, (size_t)graph->n * sizeof *sums.nodes);
    if (sums.arcs)
        fa_prefault(run, sums.arcs, (size_t)fa_arcs(graph) * sizeof *sums.arcs);
    if (fa_ok(run))
        prepare_counting(&pool, &r, &planned.graph, planned.query, sums);
    if (!fa_ok(run))
        return fa_finish(&pool);
    const int64_t started = fa_start_phase(query.trace);
    r.total =
        (fa_betweenness_sums){zeroed_sums(&pool, r.counting.graph.n),
                              sums.arcs ? zeroed_sums(&pool, fa_arcs(&r.counting.graph)) : NULL};
    const int64_t tasks = fa_ok(run) ? search(&r) : 0;
    if (fa_ok(run))
        carry_back(&r, graph, sums);
    if (query.trace)
        query.trace->blocks = (int32_t)tasks;
    fa_end_phase(query.trace, FA_SEARCHING, started);
    return fa_finish(&pool);
}
