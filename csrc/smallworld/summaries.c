/* Measures many graphs, or many rewirings of each. Each thread takes whole graphs, so that a small
 * graph does not pay for starting threads of its own. */
#include "graph/graph.h"

#include <math.h>

typedef struct {
    fa_run *run;
    const fa_graph *graphs;
    fa_summary *summaries;
    fa_local_measure local;
    fa_rewiring rewiring;
    int32_t draws; /* for each graph; 0 to measure the graphs themselves */
    int threads;   /* for each task */
} request;

static double mean_of(const double *values, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += values[i];
    return sum / count;
}

/* The length of each edge of an undirected graph, in the order of fa_rewire's edges. */
static const double *edge_lengths(fa_pool *pool, const fa_graph *graph) {
    double *lengths = FA_TAKE(pool, double, fa_edge_count(graph)), *next = lengths;
    for (int32_t v = 0; v < graph->n && fa_going(pool->run, v); v++)
        FA_EACH_ARC (arc, graph->out, v)
            if (graph->out.items[arc] > v)
                *next++ = graph->lengths.out[arc];
    return lengths;
}

/* An undirected graph, rewired as `how` says. It is valid only if the run has not failed. */
static fa_graph rewired(fa_pool *pool, const fa_graph *graph, fa_rewiring how) {
    fa_run *run = pool->run;
    const int32_t n = graph->n, m = (int32_t)fa_edge_count(graph);
    int32_t *ends = FA_TAKE(pool, int32_t, 2 * (int64_t)m);
    uint32_t *offsets = FA_TAKE(pool, uint32_t, (size_t)n + 1);
    int32_t *items = FA_TAKE(pool, int32_t, 2 * (int64_t)m);
    fa_graph drawn = fa_graph_of(n, false, (fa_lists){offsets, items}, (fa_lists){offsets, items});
    if (fa_ok(run) && fa_rewire(run, graph, how, ends) == FA_OK)
        fa_build_lists(run, n, ends, m, false, offsets, items);
    if (graph->lengths.out) {
        const double *of_edges = edge_lengths(pool, graph);
        double *of_arcs = FA_TAKE(pool, double, 2 * (int64_t)m);
        drawn.edges = (fa_edges){m, ends};
        if (fa_ok(run))
            fa_arc_lengths(run, &drawn, of_edges, of_arcs, of_arcs);
        drawn.lengths = (fa_lengths){of_arcs, of_arcs};
    }
    return drawn;
}

static double mean_clustering(fa_pool *pool, const fa_graph *graph) {
    double *values = FA_TAKE(pool, double, graph->n);
    return fa_ok(pool->run) && fa_clustering(pool->run, graph, values) == FA_OK
               ? mean_of(values, graph->n)
               : 0;
}

static const double *cube_roots(fa_pool *pool, const double *lengths, int64_t count) {
    double *roots = FA_TAKE(pool, double, count);
    for (int64_t i = 0; i < count && roots && !fa_stopped_at(pool->run, i); i++)
        roots[i] = cbrt(lengths[i]);
    return roots;
}

static double mean_local_efficiency(fa_pool *pool, fa_graph graph, bool wang) {
    double *values = FA_TAKE(pool, double, graph.n);
    if (wang) {
        const double *out = cube_roots(pool, graph.lengths.out, fa_arcs(&graph));
        const double *in =
            graph.directed ? cube_roots(pool, graph.lengths.in, fa_arcs(&graph)) : out;
        graph.lengths = (fa_lengths){out, in};
    }
    if (!fa_ok(pool->run))
        return 0;
    return fa_local_efficiency(pool->run, &graph, wang, values) == FA_OK ? mean_of(values, graph.n)
                                                                         : 0;
}

static double largest_component(fa_pool *pool, const fa_graph *graph) {
    const int32_t *sizes = fa_component_sizes(pool, graph);
    int32_t largest = 0;
    for (int32_t v = 0; v < graph->n && sizes; v++)
        largest = FA_MAX(largest, sizes[v]);
    return largest;
}

static void summarise(void *shared, void *state, int64_t index) {
    (void)state;
    const request *r = shared;
    fa_run own;
    fa_run_within(&own, r->run, r->threads);
    fa_pool pool = {&own, NULL};
    fa_summary *summary = r->summaries + index;
    fa_graph graph = r->graphs[index / FA_MAX(r->draws, 1)];
    if (r->draws) {
        fa_rewiring how = r->rewiring;
        how.draw += index % r->draws;
        graph = rewired(&pool, &graph, how);
    }
    if (fa_ok(&own)) {
        fa_path_stats(&own, &graph, fa_all_pairs(graph.n), NULL, &summary->paths);
        summary->clustering = mean_clustering(&pool, &graph);
    }
    if (r->local != FA_NO_LOCAL_EFFICIENCY) {
        summary->local_efficiency = mean_local_efficiency(&pool, graph, r->local == FA_WANG);
        summary->largest = largest_component(&pool, &graph);
    }
    fa_fail(r->run, fa_finish(&pool));
    fa_advance(r->run, 1);
}

static fa_status summarise_all(request r, int32_t count) {
    const int64_t each = FA_MAX(r.draws, 1);
    fa_job job = {.tasks = count * each, .shared = &r, .task = summarise};
    for (int32_t i = 0; i < count; i++) {
        const double n = r.graphs[i].n, arcs = (double)fa_arcs(r.graphs + i);
        job.work_ns += (double)each * (n + arcs) * FA_SUMMARY_ARC_NS;
        job.scratch_bytes = FA_MAX(job.scratch_bytes, (size_t)(n * FA_MOST_LANES / 4 + 64 * arcs));
    }
    /* With fewer graphs than threads, the threads share each graph's sources instead. */
    const bool apart = job.tasks >= r.run->has.threads;
    job.work_ns *= apart;
    r.threads = apart ? 1 : r.run->has.threads;
    r.run->total = job.tasks;
    return fa_run_job(r.run, &job);
}

fa_status fa_summarise(fa_run *run, const fa_graph *graphs, int32_t count, fa_local_measure local,
                       fa_summary *summaries) {
    return summarise_all(
        (request){.run = run, .graphs = graphs, .summaries = summaries, .local = local}, count);
}

fa_status fa_summarise_draws(fa_run *run, const fa_graph *graphs, int32_t count, fa_rewiring how,
                             int32_t draws, fa_summary *summaries) {
    return summarise_all((request){run, graphs, summaries, FA_NO_LOCAL_EFFICIENCY, how, draws, 0},
                         count);
}
