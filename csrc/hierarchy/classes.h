/* All pairs of a graph of long paths, counted without visiting each.
 *
 * A source's distances to a cell's boundary (cells.h), less the least of them, are its *pattern*,
 * and that least is its *offset*. Sources with one pattern form a *class*: their distances to the
 * whole cell differ only by their offsets. So a class takes one lane, however many it holds.
 *
 * - A cell's classes descend its own rows, as in PHAST, and are hashed into each child's classes.
 *   They merge at every level. On a road map, time grows about as n^1.3 in hops, and n^1.5 by
 *   lengths.
 * - At a leaf, a class's counts by offset are convolved with its targets' counts by distance. For
 *   sums, a class needs only its size and its total and greatest offset. For the sum of inverses it
 *   lists its near offsets, and keeps the rest as a power series, as a multipole method does.
 * - The tree is walked depth first, with a table of *labels*: the distances between the rows of the
 *   open cells. A leaf's labels are its sources' patterns on every cell still to come. That counts
 *   each pair from one end. A second walk, backwards, counts it from the other.
 *
 * It is exact because every row of a cell is a least sum from its boundary, so adding a constant to
 * the boundary adds it to every row. Patterns are compared in full, never by their hashes alone.
 * Two errors go beyond plain rounding: the series is cut at 3e-14 of its sum, and a length may move
 * by FA_MOST_ROUNDING of itself. The verifiers are fastasp/reference/_queues.py and _dijkstra.py.
 */
#ifndef FA_CLASSES_H
#define FA_CLASSES_H

#include "hierarchy/cells.h"

/* What is wanted. Of the three results all but one are NULL, and that is zero to begin with. No
 * result depends on the number of threads. */
typedef struct {
    const uint8_t *is_source; /* per node; NULL for all */
    const double *mass;  /* per node, none over 1: what it counts as when it is a source, in sums;
                            NULL for ones */
    int64_t *histogram;  /* of hops, with n + 1 entries */
    fa_path_sums *whole; /* of all pairs */
    fa_path_sums *to_target; /* per node, of the pairs that end there */
} fa_class_results;

/* What a thread needs at the least. */
size_t fa_classes_bytes(const fa_cells *cells);

/* Sets the run's total, and advances it. Gives the number of tasks. */
int32_t fa_count_by_classes(fa_run *run, const fa_cells *cells, fa_class_results results);

#endif
