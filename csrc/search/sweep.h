/* The bitset sweep: memoised iterative deepening (Naylor, Moore and Mokhov), 512 sources at a time.
 *
 * Bit i of a node's row says that source i reaches it within the current depth. The next level's
 * row is the OR of its own and its in-neighbours', and the bits it gains are the pairs at that
 * distance. Whole n-bit sets would take n^2 bits; a block of sources takes two rows per node.
 *
 * A level costs O(n + m) row operations at most. The verifier is fastasp/reference/_bitsets.py.
 */
#ifndef FA_SWEEP_H
#define FA_SWEEP_H

#include "graph/layout.h"
#include "search/level.h"
#include "search/queue.h"

typedef struct fa_sweep {
    fa_run *run;
    const fa_layout *layout;
    const fa_kernels *kernels;
    /* `now` is the last level. `next` is the one before, so it lags only in the level's rows. */
    fa_row *now, *next;
    /* Lanes that gained a bit in the last level, and so far in this one. No other lane can gain
     * one again, so a row that holds all of `active` is full. */
    fa_row active, gaining;
    fa_level level;
    int32_t *changed, *gained; /* the level's lists */
    int32_t changed_count;     /* of the rows in them that did gain */
    /* For pulling: the rows that may not be full. Listed at the first pull; until then -1. */
    int32_t *live, live_count, live_kept;
    int64_t live_arcs;
    /* If it is set up, one search from all of the block's sources runs in step with the sweep. A
     * row is zero until that reaches it, and joins `live` only then. */
    fa_queue band;
    uint64_t *joining; /* a bit per row */
    /* For pushing: the rows written to in this level. */
    int32_t *touched, touched_count;
    uint8_t *is_touched;
    fa_nodes excluded; /* rows held at zero. They are marked as touched, so no list takes them. */
    const int32_t *sources;    /* each lane's row */
    const int32_t *last_block; /* as in fa_blocks */
    /* The rows of the components that hold the sources. No other row is read or written. */
    int32_t first_row, end_row;
} fa_sweep;

#define FA_SWEEP_BYTES_PER_NODE (2 * sizeof(fa_row) + 4 * sizeof(int32_t) + 1)

void fa_sweep_init(fa_sweep *sweep, fa_pool *pool, const fa_layout *layout, bool banded);

/* Holds these rows at zero in later blocks, in place of those before. None may be a source. */
void fa_sweep_exclude(fa_sweep *sweep, fa_nodes rows);

/* Begins at depth 0, with lane i at rows[i]. 1 <= count <= FA_LANES; rows may repeat, and must
 * last as long as the block. */
void fa_sweep_start(fa_sweep *sweep, const int32_t *rows, int32_t count);

/* Goes one level deeper and describes it in sweep->level. False at the fixed point, or if the
 * run has stopped. */
bool fa_sweep_advance(fa_sweep *sweep);

/* One pull over every row, from a `now` that the caller has filled. True if a row grew. */
bool fa_sweep_pull_all(fa_sweep *sweep);

#endif
