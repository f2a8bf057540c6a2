/* A row changes in as many levels as there are distinct distances from the block's sources. So a
 * block that is a small ball needs fewer row operations than one that is scattered, and only the
 * order of the work differs.
 */
#include "search/blocks.h"
#include "simd/simd.h"

typedef struct {
    const fa_graph *rows;
    int32_t *waiting; /* per row: its sources that have no block yet */
    int32_t *rank;    /* per row: its place in the order */
    int32_t *queue, *seen_by;
    int32_t placed, ranked;
} gathering;

/* Takes sources in breadth-first order from `seed`, until the block is full or the search has
 * crossed `reach` rows that had none. */
static void grow_ball(gathering *g, int32_t seed, int32_t reach) {
    const int32_t mark = seed + 1, block = g->placed / FA_LANES;
    int32_t tail = 1;
    g->queue[0] = seed;
    g->seen_by[seed] = mark;
    for (int32_t head = 0, next = 0; head < tail && reach > 0; head++) {
        /* A sink has no out-arcs, but its neighbours read the same rows that it does. */
        bool is_stuck = head == 0 && !fa_degree(g->rows->out, seed);
        FA_EACH (p, is_stuck ? g->rows->in : g->rows->out, g->queue[head])
            if (g->seen_by[*p] != mark) {
                g->seen_by[*p] = mark;
                g->queue[tail++] = *p;
            }
        for (; next < tail; next++) {
            int32_t v = g->queue[next];
            if (!g->waiting[v]) {
                reach--;
                continue;
            }
            g->rank[v] = g->ranked++;
            g->placed += g->waiting[v];
            g->waiting[v] = 0;
            if (g->placed / FA_LANES != block)
                return;
        }
    }
}

/* In a small world a ball soon meets a hub, and is then no closer than any other set. There the
 * order of one search from the top hub does better: it keeps a hub's neighbours together, and the
 * remote sources, each of which keeps a whole block's rows from filling. */
static void rank_by_depth(fa_run *run, const fa_layout *layout, int32_t *keys, int32_t count) {
    fa_pool pool = {run, NULL};
    int32_t n = layout->rows.n, tail = 0;
    int32_t *queue = FA_TAKE(&pool, int32_t, n), *rank = FA_ZEROS(&pool, int32_t, n);
    for (int32_t head = 0, seed = 0; head < n && fa_ok(run) && !fa_stopped_at(run, head); head++) {
        for (; head == tail; seed++)
            if (!rank[seed]) {
                queue[tail++] = seed;
                rank[seed] = tail;
            }
        FA_EACH (p, layout->rows.out, queue[head])
            if (!rank[*p]) {
                queue[tail++] = *p;
                rank[*p] = tail;
            }
    }
    for (int32_t i = 0; i < count && fa_ok(run); i++)
        keys[i] = rank[keys[i]] - 1;
    fa_release(&pool);
}

/* Replaces each source's row with that row's place in the order. */
static void rank_by_balls(fa_run *run, const fa_layout *layout, int32_t *keys, int32_t count) {
    fa_pool pool = {run, NULL};
    int32_t n = layout->rows.n;
    gathering g = {.rows = &layout->rows,
                   .waiting = FA_ZEROS(&pool, int32_t, n),
                   .rank = FA_TAKE(&pool, int32_t, n),
                   .queue = FA_TAKE(&pool, int32_t, n),
                   .seen_by = FA_ZEROS(&pool, int32_t, n)};
    for (int32_t i = 0; i < count && fa_ok(run); i++)
        g.waiting[keys[i]]++;
    int32_t reach = (int32_t)FA_MIN((int64_t)FA_BALL_REACH * n / FA_MAX(count, 1), n);
    for (int32_t seed = 0; seed < n && fa_ok(run); seed++)
        if (g.waiting[seed] && !fa_stopped_at(run, 64 * (int64_t)seed + 63))
            grow_ball(&g, seed, reach);
    for (int32_t i = 0; i < count && fa_ok(run); i++)
        keys[i] = g.rank[keys[i]];
    fa_release(&pool);
}

fa_blocks fa_form_blocks(fa_pool *pool, const fa_layout *layout, fa_nodes sources,
                         fa_block_order order) {
    fa_run *run = pool->run;
    int32_t count = sources.count;
    fa_blocks blocks = {FA_TAKE(pool, int32_t, count), FA_TAKE(pool, int32_t, count), NULL,
                        order == FA_IN_BALLS};
    int32_t *keys = blocks.rows;
    for (int32_t i = 0; i < count && fa_ok(run); i++) {
        blocks.positions[i] = i;
        keys[i] = layout->row_of[fa_node_at(sources, i)];
    }
    if (order == FA_AS_GIVEN)
        return blocks;
    if (order == FA_IN_BALLS && count > FA_LANES)
        rank_by_balls(run, layout, keys, count);
    if (order == FA_BY_DEPTH && count > FA_LANES)
        rank_by_depth(run, layout, keys, count);
    fa_sort_by_key(run, blocks.positions, count, keys, layout->rows.n);
    for (int32_t i = 0; i < count && fa_ok(run) && !fa_stopped_at(run, i); i++)
        blocks.rows[i] = layout->row_of[fa_node_at(sources, blocks.positions[i])];
    return blocks;
}
