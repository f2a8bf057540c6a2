#include "betweenness/brandes.h"

/* The number of shortest paths to a node is paths * 2^exponent. The node's dependency is stored
 * multiplied by 2^exponent, so that it does not underflow. */
typedef struct fa_path_count {
    double paths;
    int32_t exponent;
} path_count;

enum { EXPONENT_STEP = 256 };

void fa_brandes_init(fa_brandes *brandes, fa_pool *pool, const fa_counting *counting) {
    const fa_graph *graph = &counting->graph;
    *brandes = (fa_brandes){.counting = counting,
                            .counts = FA_TAKE(pool, path_count, graph->n),
                            .dependencies = FA_TAKE(pool, double, graph->n)};
    fa_prefault(pool->run, brandes->counts, (size_t)graph->n * sizeof *brandes->counts);
    fa_prefault(pool->run, brandes->dependencies, (size_t)graph->n * sizeof *brandes->dependencies);
    if (graph->lengths.out)
        fa_tight_arcs_init(&brandes->tight, pool, counting);
    else
        fa_queue_init(&brandes->queue, pool, graph);
}

/* Gives the nodes that the source reaches, each after those before it on a shortest path. */
static fa_nodes search(fa_brandes *b, int32_t source) {
    if (b->counting->graph.lengths.out)
        return fa_find_tight_arcs(&b->tight, source);
    fa_queue_clear(&b->queue);
    fa_queue_add(&b->queue, source);
    while (b->queue.depth < b->counting->cutoff && fa_queue_advance(&b->queue))
        continue;
    return (fa_nodes){b->queue.order, b->queue.tail};
}

/* Runs the next statement for each arc from v that lies on a shortest path. */
#define EACH_ONWARD(arc, b, out, v, by_lengths)                                                    \
    for (uint32_t place = (out).offsets[v], arc,                                                   \
                  end = (by_lengths) ? (b)->tight.ends[v] : (out).offsets[(v) + 1];                \
         place < end; place++)                                                                     \
        if (arc = (by_lengths) ? (b)->tight.arcs[place] : place,                                   \
            (by_lengths) || (b)->queue.depths[(out).items[arc]] == (b)->queue.depths[v] + 1)

static inline void add_paths(path_count *to, path_count more) {
    if (to->exponent < more.exponent) {
        to->paths = ldexp(to->paths, to->exponent - more.exponent);
        to->exponent = more.exponent;
    }
    to->paths += to->exponent == more.exponent ? more.paths
                                               : ldexp(more.paths, more.exponent - to->exponent);
}

static inline void count_paths(fa_brandes *b, fa_run *run, fa_nodes order, bool by_lengths) {
    const fa_length_lists out = fa_out_arcs(&b->counting->graph);
    path_count *counts = b->counts;
    for (int32_t turn = 0; turn < order.count && !fa_stopped_at(run, turn); turn++)
        counts[order.nodes[turn]] = (path_count){turn == 0, 0};
    int64_t steps = 0;
    for (int32_t turn = 0; turn < order.count && fa_ok(run); turn++) {
        const int32_t v = order.nodes[turn];
        if (fa_stopped_after(run, &steps, fa_degree(b->counting->graph.out, v)))
            return;
        path_count own = counts[v];
        own.paths *= turn ? b->counting->twins[v] : 1;
        if (own.paths > 0x1p256) {
            own.paths = ldexp(own.paths, -EXPONENT_STEP);
            own.exponent += EXPONENT_STEP;
        }
        counts[v] = own;
        EACH_ONWARD (arc, b, out, v, by_lengths)
            add_paths(&counts[out.items[arc]], own);
    }
}

static inline void spread_dependencies(fa_brandes *b, fa_run *run, fa_nodes order,
                                       fa_credit *credit, bool by_lengths) {
    const fa_counting *counting = b->counting;
    const fa_length_lists out = fa_out_arcs(&counting->graph);
    const double as_source = counting->as_source[order.nodes[0]];
    const int32_t block = fa_block_of(counting, order.nodes[0]);
    double *flows = credit->sums.arcs;
    int64_t steps = 0;
    for (int32_t turn = order.count - 1; turn >= 0 && fa_ok(run); turn--) {
        const int32_t v = order.nodes[turn];
        if (fa_stopped_after(run, &steps, fa_degree(counting->graph.out, v)))
            return;
        const path_count own = b->counts[v];
        double beyond = 0;
        EACH_ONWARD (arc, b, out, v, by_lengths) {
            const int32_t w = out.items[arc], gap = own.exponent - b->counts[w].exponent;
            const double dependency = gap ? ldexp(b->dependencies[w], gap) : b->dependencies[w];
            beyond += dependency;
            if (flows)
                flows[fa_flow_place(counting, arc)] += own.paths * dependency;
        }
        fa_touch(credit, v);
        credit->sums.nodes[v] += turn ? own.paths * beyond : 0;
        b->dependencies[v] = counting->twins[v] *
                             (as_source * fa_as_target(counting, v, block) / own.paths + beyond);
    }
}

void fa_brandes_from(fa_brandes *brandes, int32_t source, fa_credit *credit) {
    const fa_nodes order = search(brandes, source);
    if (!order.count)
        return;
    /* A constant argument lets the compiler make a loop for each kind of graph. */
    if (brandes->counting->graph.lengths.out) {
        count_paths(brandes, brandes->tight.pool->run, order, true);
        spread_dependencies(brandes, brandes->tight.pool->run, order, credit, true);
    } else {
        count_paths(brandes, brandes->queue.run, order, false);
        spread_dependencies(brandes, brandes->queue.run, order, credit, false);
    }
}
