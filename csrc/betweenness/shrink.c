#include "betweenness/shrink.h"
#include "reduce/fold.h"

/* Credits the paths from one twin to another, which the shrunk graph does not have. Adjacent twins
 * use the edge between them. Other twins split the flow evenly among their neighbours. */
static void credit_twins(fa_run *run, const fa_graph *graph, const fa_shrunk *shrunk,
                         const int32_t *degrees, const uint8_t *is_adjacent,
                         fa_betweenness_sums sums) {
    const int32_t *number = shrunk->number;
    for (int32_t v = 0; v < graph->n && !fa_stopped_at(run, v); v++) {
        if (number[v] < 0 || shrunk->twins[number[v]] == 1)
            continue;
        const double each =
            is_adjacent[v] ? 0 : (double)(shrunk->twins[number[v]] - 1) / degrees[v];
        /* A twin has no tree, so all its neighbours stay. */
        FA_EACH_ARC (arc, graph->out, v) {
            const int32_t w = graph->out.items[arc];
            sums.nodes[w] += each;
            if (sums.arcs)
                sums.arcs[arc] += number[w] == number[v] ? 1 : 2 * each;
        }
    }
}

fa_shrunk fa_shrink(fa_pool *pool, const fa_graph *graph, bool with_twins,
                    fa_betweenness_sums sums) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    fa_shrunk shrunk = {.number = FA_TAKE(pool, int32_t, n),
                        .trees = fa_peel_trees(pool, graph, sums),
                        .twins = FA_ZEROS(pool, int32_t, n)};
    /* Twins are sought only in an undirected graph. There every node of a tree has a path to its
     * root, so `trees.sources` is the size of the tree. */
    const int32_t *degrees = shrunk.trees.degrees, *size = shrunk.trees.sources;
    /* The node that stays in place of each twin: the earliest of its group that has no tree. A
     * group's choice is recorded at its first twin, and is -1 until there is one. */
    int32_t *keeper = FA_TAKE(&scratch, int32_t, n);
    uint8_t *gone = FA_TAKE(&scratch, uint8_t, n), *is_adjacent = FA_ZEROS(&scratch, uint8_t, n);
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        gone[v] = !degrees[v];
        keeper[v] = size[v] == 1 ? v : -1;
    }
    const fa_twins found = with_twins && !graph->directed && fa_ok(run)
                               ? fa_find_twins(&scratch, graph, gone)
                               : (fa_twins){NULL, 0};
    for (int32_t i = 0; i < found.count; i++) {
        const fa_twin twin = found.twins[i];
        if (size[twin.node] > 1)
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
        credit_twins(run, graph, &shrunk, degrees, is_adjacent, sums);
    fa_release(&scratch);
    return shrunk;
}
