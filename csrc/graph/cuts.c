#include "graph/cuts.h"

#include <string.h>

fa_cuts fa_find_cuts(fa_pool *pool, const fa_graph *graph) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    const fa_cuts c = {FA_TAKE(pool, int32_t, n), FA_TAKE(pool, int32_t, n),
                       FA_TAKE(pool, int32_t, n), FA_TAKE(pool, int32_t, n),
                       FA_TAKE(pool, int32_t, n)};
    int32_t *low = FA_TAKE(&scratch, int32_t, n); /* the earliest node that its subtree touches */
    uint32_t *cursors = FA_TAKE(&scratch, uint32_t, n);
    if (fa_ok(run))
        memset(c.entered, -1, (size_t)n * sizeof(int32_t));
    int64_t step = 0;
    for (int32_t root = 0, count = 0; root < n && fa_ok(run); root++) {
        if (c.entered[root] >= 0)
            continue;
        for (int32_t u = c.parent[root] = root; !fa_stopped_at(run, step++);) {
            if (c.entered[u] < 0) {
                c.order[count] = u;
                c.entered[u] = low[u] = count++;
                cursors[u] = graph->out.offsets[u];
            }
            if (cursors[u] == graph->out.offsets[u + 1]) {
                c.left[u] = count;
                if (u == root)
                    break;
                low[c.parent[u]] = FA_MIN(low[c.parent[u]], low[u]);
                u = c.parent[u];
                continue;
            }
            const int32_t v = graph->out.items[cursors[u]++];
            if (c.entered[v] >= 0) {
                low[u] = FA_MIN(low[u], c.entered[v]);
            } else {
                c.parent[v] = u;
                u = v;
            }
        }
    }
    for (int32_t i = 0; i < n && fa_going(run, i); i++) {
        const int32_t v = c.order[i];
        c.top[v] = low[v] >= c.entered[c.parent[v]] ? v : c.top[c.parent[v]];
    }
    fa_release(&scratch);
    return c;
}
