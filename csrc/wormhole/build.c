/* Chooses the core of a wormhole index, and finds each node's *portals*, its nearest members of the
 * core (after Basu, Koshima, Eden, Ben-Eliezer and Seshadhri 2024). */
#include "runtime/heap.h"
#include "single/queue.h"
#include "wormhole/query.h"

#include <string.h>

fa_status fa_grow_core(fa_run *run, const fa_graph *graph, int32_t size, int32_t *members) {
    fa_pool pool = {run, NULL};
    /* The heap gives the node with most edges to the core so far, and of those the one of highest
     * degree. It pops the least key, so both are subtracted, with the edges in the high 32 bits. */
    const uint64_t one_tie = (uint64_t)1 << 32;
    fa_heap heap = fa_heap_of(&pool, graph->n);
    for (int32_t v = 0; v < graph->n && fa_going(run, v); v++)
        fa_heap_lower(&heap, v, UINT64_MAX - (uint64_t)fa_degree(graph->out, v));
    run->total = size;
    for (int32_t i = 0; i < size && !fa_stopped(run); i++) {
        members[i] = fa_heap_pop(&heap);
        FA_EACH (p, graph->out, members[i])
            if (heap.places[*p] >= 0)
                fa_heap_lower(&heap, *p, heap.keys[*p] - one_tie);
        fa_advance(run, 1);
    }
    return fa_finish(&pool);
}

/* Adds a portal, with the first step towards it, to a node's sorted list. Only the FA_PORTALS
 * lowest-numbered portals are kept. */
static void offer(fa_portals *own, uint16_t portal, int32_t next) {
    int at = 0;
    while (at < FA_PORTALS && own->portal[at] < portal)
        at++;
    if (at == FA_PORTALS || own->portal[at] == portal)
        return;
    for (int i = FA_PORTALS - 1; i > at; i--) {
        own->portal[i] = own->portal[i - 1];
        own->next[i] = own->next[i - 1];
    }
    own->portal[at] = portal;
    own->next[at] = next;
}

fa_status fa_find_portals(fa_run *run, const fa_graph *graph, fa_nodes members,
                          fa_portals *portals) {
    fa_pool pool = {run, NULL};
    fa_queue queue;
    fa_queue_init(&queue, &pool, graph);
    for (int32_t v = 0; v < graph->n && !fa_stopped_at(run, v); v++)
        memset(&portals[v], 0xff, sizeof *portals);
    for (int32_t i = 0; i < members.count && fa_ok(run); i++) {
        int32_t v = fa_node_at(members, i);
        fa_queue_add(&queue, v);
        offer(&portals[v], (uint16_t)i, v);
        portals[v].depth = 0;
    }
    run->total = graph->n;
    fa_advance(run, queue.tail);
    while (fa_ok(run) && fa_queue_advance(&queue))
        for (int32_t i = queue.head; i < queue.tail && !fa_stopped_at(run, i); i++) {
            int32_t v = queue.order[i];
            portals[v].depth = queue.depth;
            FA_EACH (p, graph->out, v)
                if (queue.depths[*p] == queue.depth - 1)
                    for (int slot = 0; slot < FA_PORTALS; slot++)
                        offer(&portals[v], portals[*p].portal[slot], *p);
            fa_advance(run, 1);
        }
    if (fa_ok(run))
        fa_advance(run, graph->n - queue.tail); /* these have no path to the core */
    return fa_finish(&pool);
}
