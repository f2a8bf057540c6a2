/* Random graphs with a given graph's degrees, by double-edge swaps (Maslov and Sneppen 2002).
 *
 * A try picks two ends of edges at random and exchanges them, so that a-b and c-d become a-d and
 * c-b. It is refused if that would make a loop or a repeat. The same pick undoes a swap, and a
 * refused try still counts, so each step is as likely as its reverse. That is what makes every
 * graph with these degrees equally likely in the long run.
 *
 * A directed graph exchanges only targets. No such swaps can turn a directed triangle round, so a
 * try that picks two arcs of one does that instead (Rao, Jana and Bandyopadhyay 1996).
 *
 * The picks come from SplitMix64, in integers alone, so they are the same on every platform.
 */
#include "graph/graph.h"
#include "smallworld/connectivity.h"
#include "smallworld/edge_set.h"

typedef struct {
    const fa_graph *graph;
    int32_t *ends;
    fa_edge_set edges;
    fa_connectivity *lists; /* NULL if the graph may fall apart */
} chain;

enum { LOOK_AHEAD = 2 * FA_SWAPS_AHEAD };

/* Two places in `ends`. */
typedef struct {
    uint32_t x, y;
} pick;

/* Draws `count` picks from the generator's `state` on. In a directed graph the places are made odd,
 * so that only targets are picked. */
static void draw_picks(pick *picks, int count, uint64_t state, int32_t edges, bool directed) {
    const uint64_t places = 2 * (uint64_t)edges;
    for (int i = 0; i < count; i++) {
        const uint64_t bits = fa_mix(state += FA_GOLDEN_STEP);
        picks[i] = (pick){(uint32_t)((bits >> 32) * places >> 32) | directed,
                          (uint32_t)((bits & UINT32_MAX) * places >> 32) | directed};
    }
}

static inline void exchange(const chain *c, pick p) {
    const int32_t node = c->ends[p.x];
    c->ends[p.x] = c->ends[p.y];
    c->ends[p.y] = node;
    if (c->lists)
        fa_follow_exchange(c->lists, p.x, p.y);
}

/* The picked arcs are u -> v and v -> w. If w -> u closes a triangle and none of the three has a
 * reverse arc, this reverses all three. That cannot break a path, so connectivity is not
 * checked. */
static void turn_triangle(const chain *c, pick p) {
    const fa_edge_set *edges = &c->edges;
    const int32_t u = c->ends[p.x ^ 1], v = c->ends[p.x], w = c->ends[p.y];
    if (!fa_has_edge(edges, w, u) || fa_has_edge(edges, u, w) || fa_has_edge(edges, v, u) ||
        fa_has_edge(edges, w, v))
        return;
    /* In a directed graph the sources in `ends` never move, so w's arcs are still at the offset of
     * its out-list. */
    uint32_t third = 2 * c->graph->out.offsets[w] + 1;
    while (c->ends[third] != u)
        third += 2;
    const uint32_t triangle[] = {p.x / 2, p.y / 2, third / 2};
    for (int i = 0; i < 3; i++)
        fa_remove_edge(edges, triangle[i]);
    exchange(c, p);
    exchange(c, (pick){p.y, third});
    for (int i = 0; i < 3; i++)
        fa_add_edge(edges, triangle[i]);
}

/* Whether the graph is still connected after the edges a-b and c-d have become a-d and c-b. */
static bool is_still_connected(fa_connectivity *lists, int32_t a, int32_t b, int32_t c, int32_t d) {
    return fa_reaches(lists, a, b) && (!lists->strong || fa_reaches(lists, c, d));
}

static void try_swap(const chain *self, pick p) {
    const fa_edge_set *edges = &self->edges;
    const int32_t *ends = self->ends;
    const int32_t a = ends[p.x ^ 1], b = ends[p.x], c = ends[p.y ^ 1], d = ends[p.y];
    if (edges->directed && b == c)
        turn_triangle(self, p);
    if (a == d || c == b || fa_has_edge(edges, a, d) || fa_has_edge(edges, c, b))
        return;
    fa_remove_edge(edges, p.x / 2);
    fa_remove_edge(edges, p.y / 2);
    exchange(self, p);
    if (self->lists && !is_still_connected(self->lists, a, b, c, d))
        exchange(self, p);
    fa_add_edge(edges, p.x / 2);
    fa_add_edge(edges, p.y / 2);
}

/* The picks are drawn in advance, so this can prefetch what the tries after `now` will read of a
 * hash table. */
static inline void prefetch_after(const fa_edge_set *edges, const pick *now) {
    const int32_t *ends = edges->ends;
    const pick soon = now[FA_SWAPS_AHEAD], later = now[LOOK_AHEAD];
    fa_prefetch(ends + later.x);
    fa_prefetch(ends + later.y);
    fa_prefetch(edges->next + soon.x / 2);
    fa_prefetch(edges->next + soon.y / 2);
    for (uint32_t k = 0; k < 4; k++)
        fa_prefetch(
            fa_chain_of(edges, ends[(k & 1 ? soon.x : soon.y) ^ 1], ends[k & 2 ? soon.x : soon.y]));
}

/* swap_in_matrix and swap_in_table make the same swaps as try_swap, but faster, in the usual case:
 * an undirected graph that need not stay connected. Each takes a copy of the edge set, so that its
 * fields stay in registers. */

/* This loop does not branch on a refusal, since in a dense graph the CPU cannot predict one. */
static void swap_in_matrix(fa_edge_set edges, int32_t *ends, const pick *picks, int count) {
    edges.directed = false;
    for (int i = 0; i < count; i++) {
        const pick p = picks[i];
        const int32_t a = ends[p.x ^ 1], b = ends[p.x], c = ends[p.y ^ 1], d = ends[p.y];
        const uint8_t has_ad = *fa_entry_of(&edges, a, d), has_cb = *fa_entry_of(&edges, c, b);
        const uint8_t refused = has_ad | has_cb;
        fa_set_entry(&edges, a, b, refused);
        fa_set_entry(&edges, c, d, refused);
        fa_set_entry(&edges, a, d, has_ad | (refused ^ 1));
        fa_set_entry(&edges, c, b, has_cb | (refused ^ 1));
        const int32_t change = (b ^ d) & (refused - 1);
        ends[p.x] = b ^ change;
        ends[p.y] = d ^ change;
    }
}

static void swap_in_table(fa_edge_set edges, int32_t *ends, const pick *picks, int count) {
    edges.directed = false;
    edges.matrix = NULL;
    for (int i = 0; i < count; i++) {
        prefetch_after(&edges, picks + i);
        const pick p = picks[i];
        const int32_t a = ends[p.x ^ 1], b = ends[p.x], c = ends[p.y ^ 1], d = ends[p.y];
        if (a == d || c == b || fa_has_edge(&edges, a, d) || fa_has_edge(&edges, c, b))
            continue;
        fa_unlink_edge(&edges, p.x / 2, a, b);
        fa_unlink_edge(&edges, p.y / 2, c, d);
        fa_link_edge(&edges, p.x / 2, a, d);
        fa_link_edge(&edges, p.y / 2, c, b);
        ends[p.x] = d;
        ends[p.y] = b;
    }
}

static void try_swaps(const chain *self, const pick *picks, int count) {
    if (self->edges.directed || self->lists)
        for (int i = 0; i < count; i++) {
            if (!self->edges.matrix)
                prefetch_after(&self->edges, picks + i);
            try_swap(self, picks[i]);
        }
    else if (self->edges.matrix)
        swap_in_matrix(self->edges, self->ends, picks, count);
    else
        swap_in_table(self->edges, self->ends, picks, count);
}

/* Writes the edges to `ends` in the order of the neighbour lists, so that a draw does not depend on
 * the order in which the edges were given. */
static void list_edges(fa_run *run, const fa_graph *graph, int32_t *ends) {
    int64_t steps = 0;
    for (int32_t v = 0; v < graph->n && !fa_stopped_after(run, &steps, fa_degree(graph->out, v));
         v++) {
        const uint32_t first =
            graph->directed ? graph->out.offsets[v] : fa_lower_bound(graph->out, v, v);
        for (uint32_t arc = first; arc < graph->out.offsets[v + 1]; arc++) {
            *ends++ = v;
            *ends++ = graph->out.items[arc];
        }
    }
}

fa_status fa_rewire(fa_run *run, const fa_graph *graph, fa_rewiring how, int32_t *ends) {
    fa_pool pool = {run, NULL};
    const fa_edges edges = {(int32_t)fa_edge_count(graph), ends};
    run->total = how.swaps * edges.count;
    list_edges(run, graph, ends);
    chain self = {graph, ends, fa_edge_set_of(&pool, graph->n, edges, graph->directed), NULL};
    fa_connectivity lists;
    if (how.keeps != FA_KEEP_NOTHING) {
        lists = fa_connectivity_of(&pool, graph->n, edges, how.keeps == FA_KEEP_STRONG);
        self.lists = &lists;
    }
    const uint64_t start = fa_mix(how.seed + fa_mix((uint64_t)how.draw));
    for (int64_t done = 0; done < run->total && !fa_stopped(run); done += FA_SWAP_BATCH) {
        pick picks[FA_SWAP_BATCH + LOOK_AHEAD];
        const int count = (int)FA_MIN(run->total - done, FA_SWAP_BATCH);
        draw_picks(picks, count + LOOK_AHEAD, start + (uint64_t)done * FA_GOLDEN_STEP, edges.count,
                   graph->directed);
        try_swaps(&self, picks, count);
        fa_advance(run, count);
    }
    return fa_finish(&pool);
}
