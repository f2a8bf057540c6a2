/* Dijkstra's search (1959), with a heap of four children to a node. O(m + n log n) on all but
 * contrived graphs, and O(m log n) on those. The verifier is fastasp/reference/_dijkstra.py. */
#ifndef FA_DIJKSTRA_H
#define FA_DIJKSTRA_H

#include "graph/graph.h"

#include <math.h>

typedef struct {
    double distance;
    int32_t node;
} fa_waiting;

typedef struct {
    fa_run *run;
    fa_length_lists lists;
    double *distances; /* infinite if unseen */
    int32_t *parents;
    int32_t *order, settled; /* the nodes whose distances are final, nearest first */
    fa_waiting *heap;
    int32_t *places, waiting; /* where each node is in the heap, and its size */
} fa_dijkstra;

/* On FA_DIJKSTRA_BYTES(n) bytes, which are either `fresh` or left by a search that was cleared.
 * If the run stops meanwhile, neither the search nor the bytes may be used. */
fa_dijkstra fa_dijkstra_in(fa_run *run, int32_t n, fa_length_lists lists, void *scratch,
                           bool fresh);

/* The same on memory from a pool. It is usable only if the run is still ok. */
fa_dijkstra fa_dijkstra_of(fa_pool *pool, int32_t n, fa_length_lists lists);

/* Forgets the last search, in time proportional to what it saw. */
void fa_dijkstra_clear(fa_dijkstra *search);

/* Gives v a lower distance. */
static inline void fa_dijkstra_lower(fa_dijkstra *search, int32_t v, double distance,
                                     int32_t parent) {
    fa_waiting *heap = search->heap;
    int32_t at = search->distances[v] == INFINITY ? search->waiting++ : search->places[v];
    search->distances[v] = distance;
    search->parents[v] = parent;
    for (int32_t above; at > 0 && heap[above = (at - 1) / 4].distance > distance; at = above) {
        heap[at] = heap[above];
        search->places[heap[at].node] = at;
    }
    heap[at] = (fa_waiting){distance, v};
    search->places[v] = at;
}

/* Settles the nearest waiting node, and gives it. Its arcs are left to the caller. */
int32_t fa_dijkstra_next(fa_dijkstra *search);

/* Settles nodes until `most` are, or none waits. It ignores paths longer than `max_length`. */
void fa_dijkstra_run(fa_dijkstra *search, double max_length, int32_t most);

#endif
