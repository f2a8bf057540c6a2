/* Takes nodes of low degree out of a graph, and joins their neighbours by shortcuts, so that the
 * nodes that are left keep their distances. This is the contraction of Geisberger, Sanders,
 * Schultes and Delling (2008), stopped once it no longer makes the graph smaller.
 *
 * A node keeps the arcs that it had when it went. Some shortest path between any two nodes then
 * climbs to ever later nodes, crosses the core that is left, and descends.
 */
#ifndef FA_ELIMINATE_H
#define FA_ELIMINATE_H

#include "graph/graph.h"

typedef struct {
    double length;
    int32_t node;
} fa_link;

typedef struct {
    fa_link *links;
    int32_t count, room;
} fa_links;

#define EACH_LINK(link, list)                                                                      \
    for (const fa_link *link = (list).links, *link##_end = link + (list).count; link < link##_end; \
         link++)

enum { FA_IN_CORE = INT32_MAX };

typedef struct {
    fa_links *out, *in; /* per node; the same array if the graph is undirected */
    int32_t *round;     /* per node: when it went, from 1, or FA_IN_CORE */
} fa_elimination;

/* O(log n) rounds, each of which takes O(n + m) time. */
fa_elimination fa_eliminate(fa_pool *pool, const fa_graph *graph);

#endif
