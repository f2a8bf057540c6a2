/* Carries out a plan up to the search itself. Every engine works from the result. */
#ifndef FA_PREPARE_H
#define FA_PREPARE_H

#include "reduce/fold.h"

/* Sources that are searched from together. */
typedef struct {
    int32_t first, count; /* in the prepared order of the sources */
    /* For the sweep: the rows of the sources' components. No other row is read or written. */
    int32_t first_row, end_row;
    int32_t wanted_end; /* the rows from here on are neither read nor counted */
} fa_block;

typedef struct {
    fa_plan plan;
    /* The graph and the query, folded if the plan says so. */
    fa_graph graph;
    fa_query query;
    const int64_t *folded_pairs; /* a histogram of what folding took out, or NULL */

    const int32_t *positions; /* the order of the sources, as places in query.sources */
    fa_block *blocks;         /* those of the query's shard */
    int32_t block_count;

    /* The rest is for the sweep, which renumbers the nodes. A node's new number is its row. */
    const int32_t *node_of, *row_of;
    const int32_t *source_rows; /* beside `positions`; 0, 1, 2, ... if every node is a source */
    /* The graph on rows, without the arcs that leave dominated nodes. Its in-lists are sorted, and
     * so are its out-lists if no node is dominated. */
    fa_graph rows;
    const uint8_t *is_dominated; /* per node, or NULL */
    const fa_profile *profiles;  /* per row, or NULL */
    const uint64_t *has_folded;  /* a bit per row, set if its profile counts other nodes */
} fa_prepared;

/* Gives the sources' places in `sources`, and their rows, both sorted by row if `by_row`.
 * O(n + sources). */
void fa_order_sources(fa_pool *pool, fa_nodes sources, int32_t n, const int32_t *row_of,
                      bool by_row, const int32_t **positions, const int32_t **source_rows);

/* The result lives in `pool`, and is complete only if the run is still ok. Sets the run's total to
 * the number of sources, of which those that are folded away count as done. O(n + m) and fa_fold.
 */
fa_prepared fa_prepare(fa_pool *pool, const fa_graph *graph, fa_query query, fa_plan plan);

#endif
