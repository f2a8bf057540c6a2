#include "betweenness/shrink.h"
#include "reduce/fold.h"

/* Credits the paths from one twin to another, which the shrunk graph does not have. Adjacent twins
 * use the edge between them. Other twins split the flow evenly among their neighbours. */
static void credit_twins(fa_pool *pool, const fa_graph *graph, const double *mass,
                         const fa_shrunk *shrunk, const int32_t *degrees,
                         const uint8_t *is_adjacent, fa_betweenness_sums sums) {
    const int32_t *number = shrunk->number;
    double *earlier = FA_ZEROS(pool, double, shrunk->graph.n); /* the mass of the twins so far */
    for (int32_t v = 0; v < graph->n && fa_going(pool->run, v); v++) {
        if (number[v] < 0 || shrunk->twins[number[v]] == 1)
            continue;
        const double each = 2.0 * !is_adjacent[v] / degrees[v];
        const double pairs = fa_mass_of(mass, v) * earlier[number[v]];
        earlier[number[v]] += fa_mass_of(mass, v);
        /* A twin has no tree, so all its neighbours stay. */
        FA_EACH_ARC (arc, graph->out, v) {
            const int32_t w = graph->out.items[arc];
            sums.nodes[w] += each * pairs;
            if (sums.arcs)
                sums.arcs[arc] +=
                    number[w] == number[v] ? 1 : each * (shrunk->twins[number[v]] - 1);
        }
    }
}

fa_shrunk fa_shrink(fa_pool *pool, const fa_graph *graph, const double *mass, bool with_twins,
                    fa_betweenness_sums sums) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    fa_shrunk shrunk = {.number = FA_TAKE(pool, int32_t, n),
                        .trees = fa_peel_trees(pool, graph, mass, sums),
                        .twins = FA_ZEROS(pool, int32_t, n)};
    const int32_t *degrees = shrunk.trees.degrees;
    const uint8_t *has_tree = shrunk.trees.has_tree;
    /* The node that stays in place of each twin: the earliest of its group that has no tree. A
     * group's choice is recorded at its first twin, and is -1 until there is one. */
    int32_t *keeper = FA_TAKE(&scratch, int32_t, n);
    uint8_t *gone = FA_TAKE(&scratch, uint8_t, n), *is_adjacent = FA_ZEROS(&scratch, uint8_t, n);
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        gone[v] = !degrees[v];
        keeper[v] = has_tree[v] ? -1 : v;
    }
    const fa_twins found = with_twins && !graph->directed && fa_ok(run)
                               ? fa_find_twins(&scratch, graph, gone)
                               : (fa_twins){NULL, 0};
    for (int32_t i = 0; i < found.count; i++) {
        const fa_twin twin = found.twins[i];
        if (has_tree[twin.node])
            continue;
        if (keeper[twin.first] < 0)
            keeper[twin.first] = twin.node;
        keeper[twin.node] = keeper[twin.first];
        gone[twin.node] = keeper[twin.node] != twin.node;
        is_adjacent[twin.node] = is_adjacent[twin.first] = twin.adjacent;
    }
    shrunk.graph = fa_what_is_left(pool, graph, gone, shrunk.number);
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        if (gone[v] && degrees[v])
            shrunk.number[v] = shrunk.number[keeper[v]];
        if (degrees[v])
            shrunk.twins[shrunk.number[v]]++;
    }
    if (sums.nodes && fa_ok(run))
        credit_twins(&scratch, graph, mass, &shrunk, degrees, is_adjacent, sums);
    fa_release(&scratch);
    return shrunk;
}
