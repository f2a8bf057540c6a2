/* Adds up an fa_outcome in integers, so that the order of the parts does not matter. */
#ifndef FA_OUTCOME_H
#define FA_OUTCOME_H

#include "runtime/runtime.h"

static inline void fa_add_wide(fa_outcome *outcome, uint64_t high, uint64_t low) {
    outcome->inverses_low += low;
    outcome->inverses_high += high + (outcome->inverses_low < low);
}

static inline void fa_add_level(fa_run *run, fa_outcome *outcome, int32_t depth, int64_t pairs) {
    if (!pairs)
        return;
    if (pairs > (INT64_MAX - outcome->total) / depth) {
        fa_fail(run, FA_OVERFLOW);
        return;
    }
    outcome->pairs += pairs;
    outcome->total += pairs * depth;
    outcome->diameter = FA_MAX(outcome->diameter, depth);

    uint64_t a = (uint64_t)pairs, b = (uint64_t)((FA_INVERSE_UNIT + depth / 2) / depth);
    uint64_t cross = (a >> 32) * (b & UINT32_MAX) + (a & UINT32_MAX) * (b >> 32);
    fa_add_wide(outcome, (a >> 32) * (b >> 32), (a & UINT32_MAX) * (b & UINT32_MAX));
    fa_add_wide(outcome, cross >> 32, cross << 32);
}

static inline void fa_add_outcome(fa_run *run, fa_outcome *sum, const fa_outcome *part) {
    if (part->total > INT64_MAX - sum->total) {
        fa_fail(run, FA_OVERFLOW);
        return;
    }
    sum->nodes += part->nodes;
    sum->pairs += part->pairs;
    sum->total += part->total;
    sum->diameter = FA_MAX(sum->diameter, part->diameter);
    fa_add_wide(sum, part->inverses_high, part->inverses_low);
}

#endif
