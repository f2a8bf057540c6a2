/* What a node is worth: the unordered pairs within L hops that are lost with it, or which is the
 * same, that it brings back.
 *
 * Let ring i be the nodes that are i hops from x. A pair in the rings i <= j is within L hops only
 * thanks to x if i + j <= L, and it is further apart than L without x. So only the rings up to L /
 * 2 need be sources, with a lane each. Their sweep never leaves the ball of L hops around x, and
 * reads no list of its outermost ring: it pushes on the way out, and pulls on the way back. Nothing
 * is kept between two nodes, so memory is O(n + m).
 */
#ifndef FA_WORTH_H
#define FA_WORTH_H

#include "graph/graph.h"

enum { FA_WORTH_LANES = 256 };

/* A graph from which nodes come and go. Each list has its live nodes first. */
typedef struct fa_damaged {
    fa_run *run;
    int32_t hops;
    const uint32_t *offsets;
    int32_t *heads, *live;
    uint32_t *reverses; /* per arc */
    uint8_t *is_gone, *is_seen;
    int32_t *ball, *rings; /* ring i is ball[rings[i]] up to ball[rings[i + 1]] */
    int32_t depth;         /* of the last ring that has nodes */
    uint64_t *now, *next;
    int64_t (*sweep)(struct fa_damaged *damaged, int32_t ring, fa_range sources);
    int64_t steps, polled; /* all the work so far, and that at the last poll */
} fa_damaged;

/* Twice the pairs that need the ball's centre, and whose nearer end is one of these places of it.
 */
typedef int64_t fa_worth_loop(fa_damaged *damaged, int32_t ring, fa_range sources);

/* Defined in tiers/. */
fa_worth_loop *fa_worth_loop_for(fa_tier tier);

static inline int32_t fa_ring_start(const fa_damaged *d, int64_t ring) {
    return d->rings[FA_MIN(ring, d->depth + 1)];
}

#define FA_EACH_LIVE(p, d, v)                                                                      \
    for (const int32_t *p = (d)->heads + (d)->offsets[v], *p##_end = p + (d)->live[v];             \
         p < p##_end; p++)

/* It is usable only if the run is still ok. */
fa_damaged fa_damaged_of(fa_pool *pool, const fa_graph *graph, int32_t hops);

/* Takes v out, or puts it back. */
void fa_flip(fa_damaged *damaged, int32_t v);

/* Whether v is there or gone makes no difference. */
int64_t fa_worth_of(fa_damaged *damaged, int32_t v);

#endif
