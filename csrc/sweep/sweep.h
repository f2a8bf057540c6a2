/* The bitset sweep: memoised iterative deepening, a block of sources at a time (Naylor, Moore and
 * Mokhov, "The unweighted average shortest path").
 *
 * Each source has a lane. Bit i of a row's bitset says that source i reaches that node within the
 * current depth. The next level's bitset is the OR of the row's own and its in-neighbours', and the
 * bits that it gains are the pairs at that distance. Whole n-bit sets would take n^2 bits, where a
 * block takes two bitsets per row.
 *
 * A level costs O(n + m) operations on bitsets at the most. The verifier is
 * fastasp/reference/_bitsets.py.
 */
#ifndef FA_SWEEP_H
#define FA_SWEEP_H

#include "sweep/row_set.h"
#include "sweep/prepare.h"

/* Room for a bitset of any width. */
typedef struct {
    _Alignas(64) uint64_t words[FA_MOST_LANES / 64];
} fa_lanes;

typedef struct fa_sweep {
    /* ---- What a consumer may read ---- */
    fa_run *run;
    const fa_prepared *prepared;
    fa_block block;
    int32_t depth;
    /* The bitsets at this depth and at the one before, of plan.lanes / 64 words each. They differ
     * in none but the `changed` rows. The next level is built over `before`. */
    uint64_t *now, *before;
    fa_row_set changed;
    int32_t changed_count;
    /* The pairs at this depth. When halving, a pair belongs to the block of its later row, so the
     * rows before the block's own count twice and those after it not at all. */
    int64_t pairs;
    fa_range twice, once;

    /* ---- The sweep's own ---- */
    const struct fa_sweep_loops *loops;
    const int32_t *sources; /* each lane's row */
    int32_t
        first_reads; /* how much of its list each row reads before it is tested for being full */
    /* The lanes that gained a bit in the last level, and so far in this one. No other lane can gain
     * one again, so a bitset that holds all of `active` is full. */
    fa_lanes active, gaining;
    fa_row_set live;    /* the rows that a pull visits: those that are not known to be full */
    fa_row_set touched; /* the rows that a push has written to */
    int32_t unfilled;   /* counted rows that are not known to be full */
    int64_t counted;    /* the block's pairs at all depths so far */
    uint64_t *reached;  /* with a band, a bit per row: whether it has changed yet */
    uint64_t *joined;   /* and whether it has been made live */
    double steps;       /* the bitsets read for all blocks so far, or work worth as much */
} fa_sweep;

/* Returns how many bits the rows gained if `counts` is set, and otherwise 0. */
typedef int64_t fa_counting_loop(fa_sweep *sweep, fa_range rows, bool counts);

/* The inner loops, each on part of one slice. */
typedef struct fa_sweep_loops {
    /* Visits every row and tests none, so each then counts as changed. */
    fa_counting_loop *pull_all;
    /* Visits the live rows, and finds which of them changed and which are full. */
    fa_counting_loop *pull;
    /* Reads each list only until its bitset is full. Each live row then counts as changed. */
    fa_counting_loop *pull_to_fill;
    void (*push)(fa_sweep *sweep, fa_range rows, bool marks);
    fa_counting_loop *settle;
} fa_sweep_loops;

/* Defined in tiers/. */
const fa_sweep_loops *fa_sweep_loops_for(fa_tier tier, int32_t lanes);

static inline size_t fa_sweep_bytes(const fa_prepared *prepared) {
    return (size_t)prepared->rows.n * (2 * (size_t)prepared->plan.lanes / 8 + 1);
}

static inline fa_range fa_block_rows(const fa_sweep *sweep) {
    return (fa_range){sweep->block.first_row, sweep->block.end_row};
}

static inline uint64_t *fa_bitset_at(const fa_sweep *sweep, uint64_t *bitsets, int32_t row) {
    return bitsets + (size_t)row * (size_t)(sweep->prepared->plan.lanes / 64);
}

void fa_sweep_init(fa_sweep *sweep, fa_pool *pool, const fa_prepared *prepared);

/* Begins at depth 0, with lane i at sources[i]. There are block.count of those, at least one. They
 * may repeat, and must last as long as the block. */
void fa_sweep_start(fa_sweep *sweep, fa_block block, const int32_t *sources);

/* Goes one level deeper. False if nothing is left to find, or the run has stopped. */
bool fa_sweep_advance(fa_sweep *sweep);

/* One pull over every row, from a `now` that the caller has filled. True if a bitset grew. */
bool fa_sweep_pull_all(fa_sweep *sweep);

#endif
