/* A round eliminates nodes of which no two are neighbours, and then rewrites each of their
 * neighbours' lists just once. So a hub's long list is not rewritten for each neighbour it
 * loses. */
#include "hierarchy/contract.h"

#include <math.h>
#include <string.h>

typedef struct {
    fa_link_store store;
    double tie;               /* a path beats an arc if its length times this is less */
    int ways;                 /* 1 if undirected, or 2 */
    fa_links *lists[2];       /* out and in */
    int32_t *round, *held_in; /* per node: the last round in which a neighbour went */
    int32_t *left, left_count;
    int64_t arcs;
    double *near;    /* per node: infinite, except while `prune` runs */
    fa_link *merged; /* room for a list of every node */
    int32_t *place;  /* per node: where it is in `merged`, if it is there */
} state;

static bool make_room(state *s, fa_links *list, int32_t room) {
    fa_link *links = fa_take_links(&s->store, room);
    if (links)
        *list = (fa_links){links, 0, room};
    return links;
}

static fa_links *copy_lists(fa_pool *pool, int32_t n, fa_length_lists from) {
    fa_links *lists = FA_TAKE(pool, fa_links, n);
    fa_link *links = FA_TAKE(pool, fa_link, from.offsets[n]);
    int64_t steps = 0;
    for (int32_t v = 0; v < n && fa_ok(pool->run); v++) {
        const int32_t count = (int32_t)(from.offsets[v + 1] - from.offsets[v]);
        fa_stopped_after(pool->run, &steps, count);
        lists[v] = (fa_links){links + from.offsets[v], count, count};
        FA_EACH_ARC (arc, from, v)
            links[arc] = fa_link_of(from, arc);
    }
    return lists;
}

/* A list as `prune` sees it: a long one counts as empty, to limit the work. */
static fa_links searched(fa_links list) {
    list.count = list.count > FA_WITNESS_DEGREE ? 0 : list.count;
    return list;
}

/* A path that ties with an arc may replace it only if each of its own arcs is shorter than that
 * one. Otherwise two arcs could each be dropped in favour of the other. So no length may be 0, or
 * so small that a sum could lose it. */
static double tie_of(fa_run *run, const fa_graph *graph) {
    double shortest = INFINITY, longest = 0;
    for (int64_t arc = 0; graph->lengths.out && arc < fa_arcs(graph) && fa_going(run, arc); arc++) {
        shortest = FA_MIN(shortest, graph->lengths.out[arc]);
        longest = FA_MAX(longest, graph->lengths.out[arc]);
    }
    return longest * graph->n < shortest * 0x1p40 ? 1 - 0x1p-51 : 1;
}

/* Drops each arc of v that some path of two or three arcs beats, since it would make useless
 * shortcuts to v's other neighbours. */
static void prune(state *s, int32_t v, int way) {
    const fa_links *forward = s->lists[way], *backward = s->lists[!way];
    fa_links *own = &s->lists[way][v];
    double *near = s->near;
    if (own->count < 2)
        return;
    FA_EACH_LINK (x, *own) {
        near[x->node] = FA_MIN(near[x->node], x->length);
        FA_EACH_LINK (y, searched(forward[x->node]))
            near[y->node] = FA_MIN(near[y->node], (x->length + y->length) * s->tie);
    }
    int32_t kept = 0;
    FA_EACH_LINK (x, *own) {
        double best = near[x->node];
        FA_EACH_LINK (y, searched(backward[x->node]))
            best = FA_MIN(best, (near[y->node] + y->length) * s->tie);
        s->merged[kept] = *x;
        kept += best >= x->length;
    }
    FA_EACH_LINK (x, *own) {
        near[x->node] = INFINITY;
        FA_EACH_LINK (y, searched(forward[x->node]))
            near[y->node] = INFINITY;
    }
    memcpy(own->links, s->merged, (size_t)kept * sizeof(fa_link));
    own->count = kept;
}

static bool has_link(fa_links list, int32_t node) {
    bool found = false;
    FA_EACH_LINK (x, list)
        found |= x->node == node;
    return found;
}

/* Replaces u's arcs to nodes that have gone with shortcuts through those. */
static void bypass(state *s, int32_t u, int way) {
    fa_links *own = &s->lists[way][u];
    fa_link *merged = s->merged;
    int32_t count = 0, gone = 0;
    FA_EACH_LINK (x, *own) {
        const fa_link link = *x;
        const bool stays = s->round[link.node] == FA_IN_CORE;
        s->place[link.node] = count;
        merged[count] = own->links[gone] = link;
        count += stays;
        gone += !stays;
    }
    FA_EACH_LINK (x, ((fa_links){own->links, gone, 0})) {
        if (!has_link(s->lists[!way][x->node], u))
            continue;
        FA_EACH_LINK (y, s->lists[way][x->node]) {
            const int32_t place = s->place[y->node];
            const fa_link shortcut = {x->length + y->length, y->node, x->node};
            if (place < count && merged[place].node == y->node) {
                if (shortcut.length < merged[place].length)
                    merged[place] = shortcut;
            } else if (y->node != u) {
                merged[s->place[y->node] = count++] = shortcut;
            }
        }
    }
    s->arcs += count - own->count;
    if (count > own->room && !make_room(s, own, count + FA_MIN(count / 2 + 2, INT32_MAX - count)))
        return;
    memcpy(own->links, merged, (size_t)count * sizeof(fa_link));
    own->count = count;
}

static void run_round(state *s, int32_t round, int32_t degree) {
    fa_run *run = s->store.pool->run;
    int32_t kept = 0;
    for (int32_t i = 0; i < s->left_count && !fa_stopped_at(run, 16 * (int64_t)i + 15); i++) {
        const int32_t v = s->left[i];
        if (s->held_in[v] == round ||
            (int64_t)s->lists[0][v].count + s->lists[1][v].count > 2 * degree) {
            s->left[kept++] = v;
            continue;
        }
        s->round[v] = round;
        for (int way = 0; way < s->ways; way++) {
            FA_EACH_LINK (x, s->lists[way][v])
                s->held_in[x->node] = round;
            s->arcs -= s->lists[way][v].count;
            prune(s, v, way);
        }
    }
    s->left_count = kept;
    int64_t steps = 0;
    for (int32_t i = 0; i < kept && fa_ok(run); i++)
        for (int way = 0; way < s->ways && s->held_in[s->left[i]] == round; way++)
            if (!fa_stopped_after(run, &steps, s->lists[way][s->left[i]].count))
                bypass(s, s->left[i], way);
}

/* The highest degree that is eliminated. A large core is slow to cross, so its limit is higher. */
static int32_t most_degree(const state *s) {
    return s->left_count > FA_LARGE_CORE ? 4 * FA_ELIMINATED_DEGREE : FA_ELIMINATED_DEGREE;
}

fa_contraction fa_contract_by_rounds(fa_pool *pool, const fa_graph *graph) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n;
    state s = {.store = {pool, NULL, 0},
               .tie = tie_of(run, graph),
               .ways = 1 + graph->directed,
               .round = FA_TAKE(pool, int32_t, n),
               .held_in = FA_ZEROS(&scratch, int32_t, n),
               .left = FA_TAKE(&scratch, int32_t, n),
               .left_count = n,
               .arcs = (1 + graph->directed) * fa_arcs(graph),
               .near = FA_TAKE(&scratch, double, n),
               .merged = FA_TAKE(&scratch, fa_link, n),
               .place = FA_ZEROS(&scratch, int32_t, n)};
    s.lists[0] = copy_lists(pool, n, fa_out_arcs(graph));
    s.lists[1] = graph->directed ? copy_lists(pool, n, fa_in_arcs(graph)) : s.lists[0];
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        s.round[v] = FA_IN_CORE;
        s.left[v] = v;
        s.near[v] = INFINITY;
    }
    const double most_arcs = FA_MOST_GROWTH * (double)s.arcs;
    for (int32_t round = 1, degree = 1; degree <= most_degree(&s) && s.left_count > FA_SMALL_CORE &&
                                        (double)s.arcs <= most_arcs && !fa_stopped(run);
         round++) {
        const int32_t before = s.left_count;
        run_round(&s, round, degree);
        if (before - s.left_count <= before / FA_SLOW_ROUND_SHARE)
            degree += 1 + degree / 4;
    }
    fa_release(&scratch);
    return (fa_contraction){s.lists[0], s.lists[1], s.round};
}
