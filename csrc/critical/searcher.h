/* One line of search for the k nodes of the greatest worth together.
 *
 * A node's *score* is its worth when that was last worked out. Old scores steer which moves are
 * tried, but a move is accepted only on exact ones. All budgets are in counted steps. Random
 * choices use only integers, sums and products, so that every machine makes the same ones.
 */
#ifndef FA_SEARCHER_H
#define FA_SEARCHER_H

#include "critical/worth.h"

enum { FA_MOST_EXTRA = 20 }; /* nodes that an overshoot removes beyond k */

typedef struct {
    int64_t score;
    int32_t node;
} fa_ranked;

typedef struct {
    fa_damaged graph;
    int32_t k, count;
    const uint8_t *is_candidate;
    const int32_t *by_degree; /* the candidates */
    int32_t *set, *saved, *best;
    int64_t lost, most_lost; /* with `set` and with `best` */
    fa_ranked *ranking;      /* the candidates by falling score, with those that are gone last */
    fa_ranked *cheapest;     /* room for k */
    int64_t *scores, *stamps, version; /* a score is exact if its stamp is the version */
    int64_t scored;
    uint64_t random;
} fa_searcher;

/* It is usable only if the run is still ok. */
void fa_searcher_init(fa_searcher *s, fa_pool *pool, const fa_graph *graph, fa_critical_query query,
                      const uint8_t *is_candidate, const int32_t *by_degree);

/* Scores one part of the candidates in the whole graph, into `scores`. */
void fa_score_part(fa_searcher *s, int32_t part, int32_t parts, int64_t *scores);

/* Once every candidate has its score, tries the top k, then makes a set greedily and swaps. */
void fa_first_set(fa_searcher *s);

/* From a set that takes `lost` pairs away, overshoots and then anneals, for about this many steps.
 * The heat is a share of the worth of the cheapest node. */
void fa_search_on(fa_searcher *s, const int32_t *start, int64_t lost, int64_t steps, double heat);

#endif
