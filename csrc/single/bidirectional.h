/* Bidirectional BFS: searches from both ends, always widening the side whose frontier has fewer
 * arcs, until they touch. It costs what it visits, and wipes just that from its scratch.
 * The verifier is fastasp/reference/_queues.py. */
#ifndef FA_BIDIRECTIONAL_H
#define FA_BIDIRECTIONAL_H

#include "graph/graph.h"

typedef struct {
    fa_run *run;
    const fa_graph *graph;
    uint8_t *side; /* per node: which search has it, or 0 */
    /* The two searches never share a node, so one fills this from each end. */
    int32_t *order;
    int32_t *parents;    /* beside `order`: the place of the node that found each */
    int32_t *path;       /* where the nodes of the path go, or NULL */
    int64_t arcs, nodes; /* what the searches so far have read, and have seen */
} fa_meeting;

/* Sets up a search in `scratch`, which must have FA_PAIR_SCRATCH(n) bytes. */
fa_meeting fa_meeting_in(fa_run *run, const fa_graph *graph, void *scratch, bool with_path);

/* The distance, or -1. With `skip_edge`, the arc from s to t does not count. */
int32_t fa_meet(fa_meeting *meeting, int32_t s, int32_t t, int32_t cutoff, bool skip_edge);

#endif
