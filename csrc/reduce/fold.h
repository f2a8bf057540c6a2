/* Shrinks an undirected graph without changing its histogram of distances.
 *
 * A tree that hangs from a node is reached only through that node, and twins (nodes with the same
 * neighbours) are equally far from all others. So each is folded into a node that stays, whose
 * profile counts the nodes that it stands for at each depth below it. Two nodes at distance d then
 * stand for profile[i] * profile[j] pairs at d + i + j. Pairs within one node are counted here.
 */
#ifndef FA_FOLD_H
#define FA_FOLD_H

#include "graph/graph.h"

typedef struct {
    int32_t at[FA_FOLD_DEPTH + 1];
} fa_profile;

/* Whether a node stands for more than itself. */
static inline bool fa_has_folded_nodes(const fa_profile *profile) {
    return profile->at[0] > 1 || profile->at[1] > 0;
}

typedef struct {
    fa_graph graph;
    const fa_profile *profiles;
} fa_folded;

/* How many nodes go as parts of trees. O(n + m). */
int32_t fa_count_tree_nodes(fa_run *run, const fa_graph *graph);

/* Adds the pairs that the result no longer shows to `histogram`. O(n + m), plus at most the
 * product of the heights wherever two branches of a tree meet. */
fa_folded fa_fold(fa_pool *pool, const fa_graph *graph, int64_t *histogram);

/* The two steps of fa_fold. Each sets `gone` for the nodes that it folds away, and adds them to the
 * profiles of the nodes that stay. */
void fa_fold_trees(fa_run *run, const fa_graph *graph, uint8_t *gone, fa_profile *profiles,
                   int64_t *histogram);
void fa_fold_twins(fa_run *run, const fa_graph *graph, uint8_t *gone, fa_profile *profiles,
                   int64_t *histogram);

/* `node` has the same neighbours as the earlier node `first`, leaving aside any edge between the
 * two. `adjacent` tells whether there is such an edge. */
typedef struct {
    int32_t node, first;
    bool adjacent;
} fa_twin;

typedef struct {
    fa_twin *twins;
    int32_t count;
} fa_twins;

/* Finds the twins among the nodes that are not `gone`. O(n + m). */
fa_twins fa_find_twins(fa_pool *pool, const fa_graph *graph, const uint8_t *gone);

/* The graph on the nodes that are not gone, with its lengths but no loops. `number` gets each
 * node's place, or -1. */
fa_graph fa_what_is_left(fa_pool *pool, const fa_graph *graph, const uint8_t *gone,
                         int32_t *number);

#endif
