/* Local efficiency: cuts out each node's neighbourhood, and searches that. */
#include "measures/local_bits.h"

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    bool wang;
    double *efficiency;
    const fa_node_bits *matrix; /* of a small graph in hops; else NULL */
} request;

typedef struct {
    int32_t *members; /* the neighbours, sorted */
    int32_t *local;   /* each node's place among them + 1, or 0 */
} neighbourhood;

static void prepare(void *shared, void *state, fa_pool *pool) {
    neighbourhood *self = state;
    int32_t n = ((request *)shared)->graph->n;
    self->members = FA_TAKE(pool, int32_t, n);
    self->local = FA_ZEROS(pool, int32_t, n);
}

/* For Wang's measure, a neighbour's weight is the sum of 1 / length over its arcs to and from v.
 * `pairs` is how many pairs of those arcs lead to different neighbours. */
static const double *weigh_ties(fa_pool *pool, const fa_graph *graph, const neighbourhood *hood,
                                int32_t v, int32_t count, double *pairs) {
    double *weights = FA_ZEROS(pool, double, count);
    const double arcs = (double)fa_degree(graph->out, v) + fa_degree(graph->in, v);
    /* Pairs of arcs to the same neighbour do not count. A neighbour with k arcs has k^2 of them,
     * and k is 1 or 2, so k^2 = 3k - 2. */
    const double squares = 3 * arcs - 2.0 * count;
    *pairs = arcs * arcs - squares;
    for (int way = 0; way < 2 && weights; way++) {
        const fa_length_lists lists = way ? fa_in_arcs(graph) : fa_out_arcs(graph);
        FA_EACH_ARC (arc, lists, v)
            weights[hood->local[lists.items[arc]] - 1] += 1 / lists.lengths[arc];
    }
    return weights;
}

static void measure_node(void *shared, void *state, int64_t node) {
    const request *r = shared;
    neighbourhood *hood = state;
    const int32_t v = (int32_t)node, count = fa_list_neighbours(r->graph, v, hood->members);
    double pairs = (double)count * (count - 1);
    if (count < 2 || r->matrix) {
        const fa_nodes members = {hood->members, count};
        r->efficiency[node] =
            pairs ? fa_inverses_among(r->matrix, r->graph->n, members) / pairs : 0;
        fa_advance(r->run, 1);
        return;
    }
    fa_pool pool = {r->run, NULL};
    const fa_graph inner =
        fa_induced(&pool, r->graph, (fa_nodes){hood->members, count}, hood->local);
    const double *weights = r->wang ? weigh_ties(&pool, r->graph, hood, v, count, &pairs) : NULL;
    for (int32_t i = 0; i < count; i++)
        hood->local[hood->members[i]] = 0;

    fa_path_sums sums = {0, 0, 0, 0};
    if (fa_ok(r->run) && fa_arcs(&inner)) {
        fa_run serial;
        fa_run_within(&serial, r->run, 1);
        fa_query query = fa_all_pairs(count);
        query.mass = weights;
        fa_path_stats(&serial, &inner, query, NULL, &sums);
        if (!fa_ok(&serial))
            fa_fail(r->run, fa_status_of(&serial));
    }
    r->efficiency[node] = sums.inverses / pairs;
    fa_release(&pool);
    fa_advance(r->run, 1);
}

fa_status fa_local_efficiency(fa_run *run, const fa_graph *graph, bool wang, double *efficiency) {
    double arcs = (double)fa_arcs(graph);
    run->total = graph->n;
    fa_pool pool = {run, NULL};
    const bool is_small = graph->n <= FA_MOST_BIT_NODES && !graph->lengths.out;
    fa_job job = {
        .tasks = graph->n,
        .work_ns = arcs * (FA_LAYOUT_NODE_NS + arcs / (graph->n + 1) * FA_LAYOUT_ARC_NS),
        .scratch_bytes = (size_t)graph->n * 2 * sizeof(int32_t),
        .state_size = sizeof(neighbourhood),
        .shared =
            &(request){run, graph, wang, efficiency, is_small ? fa_bit_matrix(&pool, graph) : NULL},
        .prepare = prepare,
        .task = measure_node,
    };
    if (fa_ok(run))
        fa_run_job(run, &job);
    return fa_finish(&pool);
}
