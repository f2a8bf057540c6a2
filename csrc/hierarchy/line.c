/* Puts the nodes in a line, with those near each other together. Small subtrees of the elimination
 * are *seeds*, and each other node joins the nearest seed below it. */
#include "hierarchy/cells.h"

enum { MOST_IN_A_SEED = 64, LEAST_IN_A_SEED = MOST_IN_A_SEED / 4 };

typedef struct {
    fa_elimination_order order;
    int32_t *root; /* per rank: that of the subtree in which its seed must lie */
    int32_t *seed; /* per rank: the lowest rank of its seed, or -1 */
    int32_t *queue, end;
} state;

static int32_t lowest_below(const state *s, int32_t rank) { return rank - s->order.size[rank] + 1; }

static void join_neighbours(state *s, fa_lists lists, int32_t rank) {
    const int32_t seed = s->seed[rank];
    FA_EACH (p, lists, s->order.node_of[rank]) {
        const int32_t other = s->order.rank_of[*p];
        if (s->seed[other] < 0 && lowest_below(s, s->root[other]) <= seed &&
            seed <= s->root[other]) {
            s->seed[other] = seed;
            s->queue[s->end++] = other;
        }
    }
}

int32_t *fa_line_up(fa_pool *pool, const fa_graph *graph, fa_elimination_order order) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    state s = {order, FA_TAKE(&scratch, int32_t, n), FA_TAKE(&scratch, int32_t, n),
               FA_TAKE(&scratch, int32_t, n), 0};
    int32_t *place = FA_TAKE(pool, int32_t, n);
    for (int32_t rank = n - 1; rank >= 0 && fa_going(run, rank); rank--) {
        const int32_t above = order.parent[rank], size = order.size[rank];
        const bool follows = above >= 0 && (s.seed[above] >= 0 || size < LEAST_IN_A_SEED);
        s.root[rank] = follows ? s.root[above] : rank;
        s.seed[rank] = follows                  ? s.seed[above]
                       : size <= MOST_IN_A_SEED ? lowest_below(&s, rank)
                                                : -1;
        s.queue[s.end] = rank;
        s.end += s.seed[rank] >= 0;
    }
    int64_t steps = 0;
    for (int32_t i = 0; i < s.end && fa_ok(run); i++) {
        join_neighbours(&s, graph->out, s.queue[i]);
        if (graph->directed)
            join_neighbours(&s, graph->in, s.queue[i]);
        fa_stopped_after(run, &steps, fa_degree(graph->out, order.node_of[s.queue[i]]));
    }
    for (int32_t rank = 0; rank < n && fa_going(run, rank); rank++)
        if (s.seed[rank] < 0) {
            s.seed[rank] = lowest_below(&s, rank);
            s.queue[s.end++] = rank;
        }
    if (fa_ok(run))
        fa_sort_by_key(run, s.queue, n, s.seed, n);
    for (int32_t i = 0; i < n && fa_going(run, i); i++)
        place[s.queue[i]] = i;
    fa_release(&scratch);
    return place;
}
