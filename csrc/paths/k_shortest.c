/* Yen's method (1971), with Lawler's split of the paths that are left (1972).
 *
 * A *branch* is the set of paths that follow a found path up to its *fork*, and then leave it by an
 * arc that no found path took. Branches wait in a heap under a lower bound, and are searched only
 * when they come to its top. One search back from the targets gives each node's distance to them.
 * That makes the bounds, steers each search as in A*, and ends it at the first node whose own best
 * way on avoids the nodes before the fork.
 */
#include "paths/lists.h"
#include "single/dijkstra.h"

enum { SOURCE = 1, TARGET = 2 };

typedef struct {
    double length;  /* a lower bound, until it is searched */
    int64_t parent; /* the path that it follows. Without one it is -1, and `fork` is a source */
    int64_t path;   /* its best, or -1 if it is not yet searched */
    int32_t fork;   /* a position in the parent */
} branch;

typedef struct {
    fa_pool *pool;
    const fa_graph *graph;
    uint8_t *roles;
    fa_dijkstra back, on;
    fa_list_builder searched; /* the best path of each branch that was searched */
    fa_buffer origins;        /* beside those: the branch */
    fa_buffer heap;
    int64_t waiting, steps;
    /* Per node, the last turn in which it lay before the fork, was ruled out as the next node, or
     * had a best way on that leads into the first kind. */
    int64_t *blocked, *taken, *spoilt, turn;
    int32_t *path;
} state;

static double length_of(fa_length_lists lists, uint32_t arc) {
    return lists.lengths ? lists.lengths[arc] : 1;
}

static double length_between(const state *s, int32_t u, int32_t v) {
    return s->graph->lengths.out ? s->graph->lengths.out[fa_find_arc(s->graph->out, u, v)] : 1;
}

static void search_back(state *s, fa_nodes targets) {
    fa_dijkstra *back = &s->back;
    for (int32_t i = 0; i < targets.count; i++)
        fa_dijkstra_lower(back, fa_node_at(targets, i), 0, -1);
    while (back->waiting && fa_ok(back->run)) {
        const int32_t u = fa_dijkstra_next(back);
        FA_EACH_ARC (arc, back->lists, u) {
            const int32_t v = back->lists.items[arc];
            const double distance = back->distances[u] + length_of(back->lists, arc);
            if (!s->roles[v] && distance < back->distances[v])
                fa_dijkstra_lower(back, v, distance, u);
        }
        fa_stopped_after(back->run, &s->steps, fa_degree(s->graph->in, u));
    }
}

/* ---- The heap of branches. Of equals, one that is searched comes first. ---- */

static bool is_before(branch a, branch b) {
    return a.length < b.length || (a.length == b.length && (uint64_t)a.path < (uint64_t)b.path);
}

static void push(state *s, branch b) {
    const size_t used = (size_t)s->waiting * sizeof b;
    if (used > s->pool->run->has.memory / FA_LISTS_MEMORY_SHARE)
        fa_fail(s->pool->run, FA_NO_MEMORY);
    if (b.length == INFINITY || !fa_reserve(s->pool, &s->heap, used + sizeof b, used))
        return;
    branch *heap = s->heap.at;
    int64_t at = s->waiting++;
    for (; at && is_before(b, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = b;
}

static branch pop(state *s) {
    branch *heap = s->heap.at;
    const branch first = heap[0], last = heap[--s->waiting];
    int64_t at = 0;
    for (int64_t child; (child = 2 * at + 1) < s->waiting; at = child) {
        child += child + 1 < s->waiting && is_before(heap[child + 1], heap[child]);
        if (!is_before(heap[child], last))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

/* ---- One branch ---- */

/* Marks the nodes that found paths go on to from this fork. */
static void mark_taken(state *s, branch b) {
    const branch *origins = s->origins.at;
    for (int64_t path = b.parent; path >= 0;) {
        s->taken[fa_list_at(&s->searched, path).nodes[b.fork + 1]] = s->turn;
        s->steps++;
        path = origins[path].fork == b.fork ? origins[path].parent : -1;
    }
}

static bool leads_clear(state *s, int32_t v) {
    int32_t end = v;
    for (; end >= 0 && s->blocked[end] != s->turn && s->spoilt[end] != s->turn; s->steps++)
        end = s->back.parents[end];
    for (; end >= 0 && v != end; v = s->back.parents[v])
        s->spoilt[v] = s->turn;
    return end < 0;
}

/* Searches on from the fork by how much longer each arc makes a path, and gives the first node that
 * leads clear, or -1. */
static int32_t search_on(state *s, int32_t fork) {
    fa_dijkstra *on = &s->on;
    const double *rest = s->back.distances;
    for (int32_t u = fork;;) {
        FA_EACH_ARC (arc, on->lists, u) {
            const int32_t v = on->lists.items[arc];
            const double through = length_of(on->lists, arc) + rest[v];
            const double whole =
                u == fork ? through : on->distances[u] + FA_MAX(through - rest[u], 0);
            if (whole < on->distances[v] && s->blocked[v] != s->turn &&
                (u != fork || s->taken[v] != s->turn))
                fa_dijkstra_lower(on, v, whole, u);
        }
        if (!on->waiting || fa_stopped_after(on->run, &s->steps, fa_degree(s->graph->out, u)))
            return -1;
        if (leads_clear(s, u = fa_dijkstra_next(on)))
            return u;
    }
}

/* Keeps the path in `s->path` as the branch's best. */
static void keep(state *s, branch b, int32_t size) {
    const size_t used = (size_t)s->searched.count * sizeof b;
    b.length = 0;
    for (int32_t i = 1; i < size; i++)
        b.length += length_between(s, s->path[i - 1], s->path[i]);
    b.path = s->searched.count;
    b.fork = b.parent < 0 ? 0 : b.fork;
    if (!fa_reserve(s->pool, &s->origins, used + sizeof b, used) ||
        !fa_add_list(&s->searched, (fa_nodes){s->path, size}, b.length))
        return;
    ((branch *)s->origins.at)[b.path] = b;
    push(s, b);
}

static void search_branch(state *s, branch b) {
    const fa_nodes root = {b.parent < 0 ? &b.fork : fa_list_at(&s->searched, b.parent).nodes,
                           b.parent < 0 ? 1 : b.fork + 1};
    s->turn++;
    for (int32_t i = 0; i < root.count; i++)
        s->blocked[s->path[i] = root.nodes[i]] = s->turn;
    mark_taken(s, b);
    const int32_t fork = root.nodes[root.count - 1], clear = search_on(s, fork);
    fa_dijkstra_clear(&s->on);
    if (clear < 0)
        return;
    int32_t size = root.count;
    for (int32_t v = clear; v != fork; v = s->on.parents[v])
        size++;
    for (int32_t v = clear, at = size; v != fork; v = s->on.parents[v])
        s->path[--at] = v;
    for (int32_t v = s->back.parents[clear]; v >= 0; v = s->back.parents[v])
        s->path[size++] = v;
    keep(s, b, size);
}

/* The least that a path can take from u, if it goes on to none of the marked nodes. */
static double least_from(state *s, int32_t u, int64_t blocked_turn) {
    double least = INFINITY;
    FA_EACH_ARC (arc, s->on.lists, u) {
        const int32_t v = s->on.lists.items[arc];
        if (s->blocked[v] != blocked_turn && s->taken[v] != s->turn)
            least = FA_MIN(least, length_of(s->on.lists, arc) + s->back.distances[v]);
    }
    fa_stopped_after(s->pool->run, &s->steps, fa_degree(s->graph->out, u));
    return least;
}

/* Splits what is left of a branch, once its best path is found. */
static void split(state *s, branch found) {
    const fa_nodes path = fa_list_at(&s->searched, found.path);
    const int64_t blocked_turn = ++s->turn;
    double before = 0;
    for (int32_t i = 0; i + 1 < path.count && fa_ok(s->pool->run); i++) {
        s->blocked[path.nodes[i]] = blocked_turn;
        if (i >= found.fork) {
            branch b = {0, found.path, -1, i};
            s->turn++;
            mark_taken(s, b);
            b.length = before + least_from(s, path.nodes[i], blocked_turn);
            push(s, b);
        }
        before += length_between(s, path.nodes[i], path.nodes[i + 1]);
    }
}

static void start(state *s, fa_nodes sources, fa_nodes targets) {
    for (int32_t i = 0; i < sources.count; i++)
        s->roles[fa_node_at(sources, i)] = SOURCE;
    for (int32_t i = 0; i < targets.count; i++)
        s->roles[fa_node_at(targets, i)] |= TARGET;
    search_back(s, targets);
    s->turn = 1;
    for (int32_t i = 0; i < sources.count && fa_ok(s->pool->run); i++) {
        const int32_t source = s->path[0] = fa_node_at(sources, i);
        if (s->roles[source] & TARGET)
            keep(s, (branch){.parent = -1}, 1);
        push(s, (branch){least_from(s, source, s->turn), -1, -1, source});
    }
}

fa_status fa_k_shortest_paths(fa_run *run, const fa_graph *graph, fa_nodes sources,
                              fa_nodes targets, int64_t k, fa_path_lists *paths) {
    fa_pool pool = {run, NULL}, result = pool;
    const int32_t n = graph->n;
    fa_list_builder lists = {.pool = &result};
    state s = {.pool = &pool,
               .graph = graph,
               .roles = FA_ZEROS(&pool, uint8_t, n),
               .back = fa_dijkstra_of(&pool, n, fa_in_arcs(graph)),
               .on = fa_dijkstra_of(&pool, n, fa_out_arcs(graph)),
               .searched = {.pool = &pool},
               .blocked = FA_ZEROS(&pool, int64_t, n),
               .taken = FA_ZEROS(&pool, int64_t, n),
               .spoilt = FA_ZEROS(&pool, int64_t, n),
               .path = FA_TAKE(&pool, int32_t, n)};
    run->total = k;
    if (fa_ok(run))
        start(&s, sources, targets);
    while (s.waiting && lists.count < k && fa_ok(run)) {
        const branch b = pop(&s);
        if (b.path < 0) {
            search_branch(&s, b);
        } else if (fa_add_list(&lists, fa_list_at(&s.searched, b.path), b.length)) {
            split(&s, b);
            fa_advance(run, 1);
        }
    }
    *paths = fa_built_lists(&lists);
    return fa_finish(&pool);
}
