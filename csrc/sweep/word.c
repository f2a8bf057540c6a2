/* The sweep for a graph so small that a bitset of all its nodes fits one word. It does without
 * preparation, threads and allocation, any of which would cost more than the search. */
#include "graph/graph.h"
#include "runtime/bits.h"

int32_t fa_tiny_histogram(const fa_graph *graph, int64_t *histogram) {
    uint64_t sets[2][FA_TINY_NODES];
    for (int32_t v = 0; v < graph->n; v++)
        sets[0][v] = (uint64_t)1 << v;
    for (int32_t depth = 0;; depth++) {
        const uint64_t *now = sets[depth % 2];
        int64_t pairs = 0;
        for (int32_t v = 0; v < graph->n; v++) {
            uint64_t set = now[v];
            FA_EACH (p, graph->out, v)
                set |= now[*p];
            sets[1 - depth % 2][v] = set;
            pairs += fa_popcount(set & ~now[v]);
        }
        if (!pairs)
            return depth;
        histogram[depth + 1] = pairs;
    }
}
