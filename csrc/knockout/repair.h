/* Knockouts by repair: sweeps a block of sources once on the intact graph, keeps its levels, and
 * then for each set works out only which bits those levels lose.
 *
 * Each bit that a row gains at depth d has a witness: the first neighbour that had it at d - 1.
 * The row can lose that bit only if the witness has lost it. Such a suspect is lost outright if it
 * had no other parent, and is otherwise checked against the neighbours, as are the bits that the
 * row lacked at d - 1. So the work follows the distances that change, 512 sources at a time, and
 * not the size of the graph. It takes three bitsets per node and level.
 */
#ifndef FA_REPAIR_H
#define FA_REPAIR_H

#include "knockout/mask.h"
#include "sweep/sweep.h"

#define FA_REPAIR_LANES 512

typedef struct {
    _Alignas(64) uint64_t words[FA_REPAIR_LANES / 64];
} fa_repair_bits;

/* Rows and the bits that they lack at one depth. */
typedef struct {
    int32_t *rows, count;
    fa_repair_bits *bits;
    int64_t total;
} fa_losses;

typedef struct {
    fa_repair_bits *rows;             /* what each row holds at this depth in the intact graph */
    fa_repair_bits *single_parent;    /* the bits that it gains here from just one neighbour */
    fa_repair_bits *witnessed;        /* the bits that it hands on to this depth as their witness */
    int32_t reached[FA_REPAIR_LANES]; /* per lane: the rows that hold it */
    int64_t total;
} fa_kept_level;

typedef struct fa_repair {
    fa_pool *pool;
    const struct fa_repair_loops *loops;
    const fa_mask *mask;
    fa_kept_level **levels;
    int32_t deepest;
    int32_t first_row, end_row;
    int32_t lane_count;
    const int32_t *lane_rows;
    int16_t *lane_of; /* per row: the lane whose source it is, or -1 */
    /* The level step, from `now` (with `lost` taken out) to `next`. Past the deepest level no
     * row gains a bit in the intact graph, and `single_parent` and `witnessed` are NULL. */
    const fa_repair_bits *next, *single_parent, *witnessed;
    fa_repair_bits *now;
    fa_repair_bits alive; /* the lanes whose sources still reach something */
    fa_losses lost, losing;
    fa_repair_bits *suspects;
    int32_t *touched, touched_count;
    uint8_t *is_touched;
    int64_t steps; /* of the set in hand: one for each arc that a loss is passed along */
    double step_ns;
} fa_repair;

typedef struct fa_repair_loops {
    /* Fills in `single_parent` and `witnessed` (see fa_kept_level) for the level that the sweep has
     * just made. Both must be zero to begin with. */
    void (*find_parents)(const fa_sweep *sweep, fa_repair_bits *single_parent,
                         fa_repair_bits *witnessed);
    void (*spread_losses)(fa_repair *repair);
    void (*confirm_losses)(fa_repair *repair);
} fa_repair_loops;

/* Defined in tiers/. */
const fa_repair_loops *fa_repair_loops_for(fa_tier tier);

static inline size_t fa_repair_bytes(int32_t n, int32_t diameter) {
    return (size_t)n * (3 * (size_t)diameter + 8) * sizeof(fa_repair_bits);
}

/* `diameter` is that of the intact graph. */
void fa_repair_init(fa_repair *repair, fa_pool *pool, const fa_mask *mask, int32_t diameter);

/* Sweeps a block of distinct sources and keeps its levels. */
void fa_repair_keep(fa_repair *repair, fa_sweep *sweep, fa_block block);

/* Adds what the kept block's sources reach under the mask as it now stands, and gives the work that
 * this took. If that is over `limit_ns`, the outcome is unfinished. */
double fa_repair_measure(fa_repair *repair, fa_outcome *outcome, double limit_ns);

#endif
