/* Knockouts by repair: sweeps a block of sources once on the whole graph, keeps its levels, and
 * then for each set works out only which bits those levels lose.
 *
 * A row can lose a bit at depth d only if it lacked that bit at d - 1, or if it gained the bit at
 * d from a neighbour that has lost it. Those suspects are checked against the other neighbours,
 * which nearly always still supply them. So the work follows the distances that change, 512
 * sources at a time, and not the size of the graph. It takes a row per node and level.
 */
#ifndef FA_REPAIR_H
#define FA_REPAIR_H

#include "knockout/mask.h"
#include "search/sweep.h"

/* Rows and the bits that they lack at one depth. */
typedef struct {
    int32_t *rows, count;
    fa_row *bits;
    int64_t total;
} fa_losses;

typedef struct {
    fa_row *rows;              /* what each row holds at this depth in the whole graph */
    int32_t reached[FA_LANES]; /* per lane: the rows that hold it */
    int64_t total;
} fa_kept_level;

typedef struct fa_repair {
    fa_pool *pool;
    const fa_kernels *kernels;
    const fa_mask *mask;
    fa_kept_level **levels;
    int32_t deepest, max_depth;
    int32_t first_row, end_row;
    int32_t lane_count;
    const int32_t *lane_rows;
    int16_t *lane_of; /* per row: the lane whose source it is, or -1 */
    /* The level step, from `now` (with `lost` taken out) to `next`. `before` is NULL when no bit
     * can be lost for the first time. */
    const fa_row *before, *next;
    fa_row *now;
    fa_row alive; /* the lanes whose sources are not removed */
    fa_losses lost, losing;
    fa_row *suspects;
    int32_t *touched, touched_count;
    uint8_t *is_touched;
} fa_repair;

/* The levels may take up to `budget` bytes. */
void fa_repair_init(fa_repair *repair, fa_pool *pool, const fa_mask *mask, size_t budget);

/* Sweeps the block from these distinct rows and keeps its levels. False if they do not fit. */
bool fa_repair_keep(fa_repair *repair, fa_sweep *sweep, const int32_t *rows, int32_t count);

/* Adds what the kept block's sources reach under the mask as it now stands. */
void fa_repair_measure(fa_repair *repair, fa_outcome *outcome);

#endif
