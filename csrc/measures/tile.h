/* The depths of a block's sources at some targets, a byte each. They arrive as a bitset for each
 * target and binary digit, and leave as a word for each source and eight targets. */
#ifndef FA_TILE_H
#define FA_TILE_H

#include "runtime/runtime.h"

enum { FA_TILE_TARGETS = 256 };

/* The words for eight targets. The padding keeps one source's words out of one cache set. */
static inline size_t fa_tile_stride(int32_t lanes) { return (size_t)lanes + 8; }

static inline uint64_t *fa_take_tile(fa_pool *pool, int32_t lanes, int32_t targets) {
    return FA_TAKE(pool, uint64_t,
                   (size_t)fa_batches(FA_MIN(targets, FA_TILE_TARGETS), 8) * fa_tile_stride(lanes));
}

/* Byte target % 8 of this word is the lane's depth at that target. */
static inline const uint64_t *fa_tile_word(const uint64_t *tile, int32_t lanes, int32_t target,
                                           int32_t lane) {
    return tile + (size_t)(target / 8) * fa_tile_stride(lanes) + lane;
}

/* Adds one digit for the eight targets from `first` on, which is a multiple of 8. A NULL bitset is
 * empty. Digit 0 must come first, and clears the others. */
void fa_add_digit(uint64_t *tile, int32_t lanes, int32_t first, int digit,
                  const uint64_t *const bitsets[8]);

#endif
