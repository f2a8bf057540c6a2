/* Contraction in a given order. An arc is listed only at its lower end, so a node's lists are
 * complete when its turn comes. Way 0 is out, and the last way is in. */
#include "hierarchy/contract.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_LINKS = 4096, SHORT_LIST = 96 };

fa_link *fa_take_links(fa_link_store *store, int32_t count) {
    if (store->left < count || !store->next) {
        store->left = FA_MAX(count, CHUNK_LINKS);
        if (!(store->next = FA_TAKE(store->pool, fa_link, store->left)))
            return NULL;
    }
    store->left -= count;
    store->next += count;
    return store->next - count;
}

typedef struct {
    fa_link_store store;
    double *near; /* per rank: infinite, except while `prune` runs */
    int32_t
        *place; /* per rank: where it is in the list that `bypass` is changing, if it is there */
    int64_t steps;
} state;

static double rounded(double length, double quantum) {
    const double near = quantum ? nearbyint(length / quantum) * quantum : length;
    return fabs(near - length) <= length * FA_MOST_ROUNDING ? near : length;
}

static fa_links *upward_lists(fa_pool *pool, int32_t n, fa_length_lists from,
                              const int32_t *rank_of, double quantum) {
    fa_links *lists = FA_TAKE(pool, fa_links, n);
    fa_link *links = FA_TAKE(pool, fa_link, from.offsets[n]);
    int64_t steps = 0;
    for (int32_t v = 0; v < n && fa_ok(pool->run); v++) {
        fa_links own = {links + from.offsets[v], 0,
                        (int32_t)(from.offsets[v + 1] - from.offsets[v])};
        FA_EACH_ARC (arc, from, v) {
            const fa_link link = fa_link_of(from, arc);
            own.links[own.count] = (fa_link){rounded(link.length, quantum), rank_of[link.node], -1};
            own.count += rank_of[link.node] > rank_of[v];
        }
        lists[rank_of[v]] = own;
        fa_stopped_after(pool->run, &steps, own.room);
    }
    return lists;
}

static bool is_before(fa_link a, fa_link b) {
    return a.length < b.length || (a.length == b.length && a.node < b.node);
}

static int compare_links(const void *a, const void *b) {
    const fa_link *x = a, *y = b;
    return is_before(*y, *x) - is_before(*x, *y);
}

static void sort_by_length(fa_links list) {
    if (list.count > SHORT_LIST)
        qsort(list.links, (size_t)list.count, sizeof(fa_link), compare_links);
    for (int32_t i = 1, j; i < list.count; i++) {
        const fa_link link = list.links[i];
        for (j = i; j && list.links[j - 1].length > link.length; j--)
            list.links[j] = list.links[j - 1];
        list.links[j] = link;
    }
}

/* Drops each arc for which a path of up to three arcs is as short. The path must start with an arc
 * that stays, so two arcs are never dropped in favour of each other. */
static void prune(state *s, fa_links *own, const fa_links *forward, const fa_links *backward) {
    double *near = s->near;
    int32_t kept = 0;
    sort_by_length(*own);
    for (int32_t i = 0; i < own->count; i++) {
        const fa_link x = own->links[i];
        const fa_link *y = backward[x.node].links, *end = y + backward[x.node].count;
        bool is_needed = near[x.node] > x.length;
        for (; kept && is_needed && y < end; y++)
            is_needed = near[y->node] + y->length > x.length;
        if (!is_needed)
            continue;
        own->links[kept++] = x;
        near[x.node] = x.length;
        FA_EACH_LINK (z, forward[x.node])
            near[z->node] = FA_MIN(near[z->node], x.length + z->length);
    }
    s->steps += (int64_t)own->count * own->count;
    own->count = kept;
    FA_EACH_LINK (x, *own) {
        near[x->node] = INFINITY;
        FA_EACH_LINK (z, forward[x->node])
            near[z->node] = INFINITY;
    }
}

static bool make_room(state *s, fa_links *list, int32_t room) {
    fa_link *links = fa_take_links(&s->store, room);
    if (links)
        *list = (fa_links){memcpy(links, list->links, (size_t)list->count * sizeof *links),
                           list->count, room};
    return links;
}

/* Joins each neighbour on one side of `middle` to the higher ones on the other side. */
static void bypass(state *s, int32_t middle, fa_links *lists, fa_links before, fa_links after) {
    int32_t highest = -1, *place = s->place;
    FA_EACH_LINK (y, after)
        highest = FA_MAX(highest, y->node);
    FA_EACH_LINK (x, before) {
        fa_links *list = &lists[x->node];
        const int32_t most = list->count + after.count;
        if (x->node >= highest || (most > list->room && !make_room(s, list, most + most / 2)))
            continue;
        fa_link *links = list->links;
        int32_t count = list->count;
        for (int32_t i = 0; i < count; i++)
            place[links[i].node] = i;
        FA_EACH_LINK (y, after) {
            if (y->node <= x->node)
                continue;
            const fa_link shortcut = {x->length + y->length, y->node, middle};
            const int32_t at = place[y->node];
            if (at >= count || links[at].node != y->node)
                links[count++] = shortcut;
            else if (shortcut.length < links[at].length)
                links[at] = shortcut;
        }
        list->count = count;
    }
}

fa_contraction fa_contract_in_order(fa_pool *pool, const fa_graph *graph, const int32_t *rank_of,
                                    double quantum) {
    fa_run *run = pool->run;
    fa_pool scratch = {run, NULL};
    const int32_t n = graph->n, last = graph->directed;
    state s = {{pool, NULL, 0}, FA_TAKE(&scratch, double, n), FA_ZEROS(&scratch, int32_t, n), 0};
    fa_fill_doubles(run, s.near, INFINITY, n);
    fa_links *up[2] = {upward_lists(pool, n, fa_out_arcs(graph), rank_of, quantum), NULL};
    if (graph->directed)
        up[1] = upward_lists(pool, n, fa_in_arcs(graph), rank_of, quantum);
    for (int32_t v = 0; v < n && fa_ok(run) && !fa_stopped_after(run, &s.steps, 0); v++) {
        for (int way = 0; way <= last; way++)
            if (up[way][v].count > 1)
                prune(&s, &up[way][v], up[way], up[last - way]);
        for (int way = 0; way <= last; way++)
            bypass(&s, v, up[way], up[last - way][v], up[way][v]);
    }
    fa_release(&scratch);
    return (fa_contraction){up[0], up[last], NULL};
}
