/* Takes nodes out of a graph, and joins their neighbours by shortcuts, so that the nodes that are
 * left keep their distances. This is the contraction of Geisberger, Sanders, Schultes and Delling
 * (2008). A graph without lengths counts each arc as 1.
 *
 * A node keeps the arcs that it had when it went. Some shortest path between any two nodes then
 * climbs to ever later nodes, crosses the *core* that is left, and descends.
 */
#ifndef FA_CONTRACT_H
#define FA_CONTRACT_H

#include "hierarchy/order.h"

/* An arc to or from `node`. A shortcut stands for two arcs of `middle`, which is otherwise -1. */
typedef struct {
    double length;
    int32_t node, middle;
} fa_link;

typedef struct {
    fa_link *links;
    int32_t count, room;
} fa_links;

#define FA_EACH_LINK(link, list)                                                                   \
    for (const fa_link *link = (list).links, *link##_end = link + (list).count; link < link##_end; \
         link++)

static inline fa_link fa_link_of(fa_length_lists lists, uint32_t arc) {
    return (fa_link){lists.lengths ? lists.lengths[arc] : 1, lists.items[arc], -1};
}

/* Room for lists, cut from chunks so that each does not need an allocation. */
typedef struct {
    fa_pool *pool;
    fa_link *next;
    int32_t left;
} fa_link_store;

/* NULL if memory runs out. */
fa_link *fa_take_links(fa_link_store *store, int32_t count);

enum { FA_IN_CORE = INT32_MAX };

typedef struct {
    fa_links *out, *in; /* the same array if the graph is undirected */
    int32_t *round;     /* only by rounds: when each node went, from 1, or FA_IN_CORE */
} fa_contraction;

/* For a small world. It takes out nodes of low degree for as long as that makes the graph smaller.
 * O(log n) rounds, each of which takes O(n + m) time. */
fa_contraction fa_contract_by_rounds(fa_pool *pool, const fa_graph *graph);

/* Takes out every node, so no core is left. The result names each node by its rank. Any order gives
 * the right distances. Lengths are first rounded to multiples of `quantum`, a power of two or 0,
 * but none is moved by more than FA_MOST_ROUNDING of itself. */
fa_contraction fa_contract_in_order(fa_pool *pool, const fa_graph *graph, const int32_t *rank_of,
                                    double quantum);

#define FA_MOST_ROUNDING 0x1p-35

#endif
