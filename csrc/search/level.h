/* What a search hands to its consumer: the pairs that it found at one distance. */
#ifndef FA_LEVEL_H
#define FA_LEVEL_H

#include "simd/simd.h"

typedef struct fa_level {
    int32_t depth;
    int64_t pairs;
    /* Lane i searches from the query's source number positions[i]. A queue has one lane. */
    int32_t lane_count;
    const int32_t *positions;
    int32_t block; /* of a sweep, counted in the order of its sources */
    /* The rows that some lane has just reached. A sweep may list a few others, which gained 0. */
    int32_t count;
    const int32_t *rows;
    /* From a sweep: row r is node node_of[r], and rows[i] was reached by gained[i] lanes, those in
     * now[r] but not in before[r]. From a queue, whose rows are nodes, all four are NULL. */
    const int32_t *node_of, *gained;
    const fa_row *now, *before;
} fa_level;

static inline int32_t fa_level_node(const fa_level *level, int32_t i) {
    return level->node_of ? level->node_of[level->rows[i]] : level->rows[i];
}

#endif
