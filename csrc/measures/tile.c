#include "measures/tile.h"

/* Swaps the upper half of each 2 * `bits` wide field of `a` with the lower half of that of `b`. */
static inline void swap_halves(uint64_t *a, uint64_t *b, int bits, uint64_t lower_halves) {
    const uint64_t difference = (*a >> bits ^ *b) & lower_halves;
    *a ^= difference << bits;
    *b ^= difference;
}

/* Byte j of word i changes places with byte i of word j. */
static inline void transpose_bytes(uint64_t words[8]) {
    for (int i = 0; i < 4; i++)
        swap_halves(&words[i], &words[i + 4], 32, 0x00000000ffffffffu);
    for (int i = 0; i < 4; i++)
        swap_halves(&words[i + i / 2 * 2], &words[i + i / 2 * 2 + 2], 16, 0x0000ffff0000ffffu);
    for (int i = 0; i < 4; i++)
        swap_halves(&words[2 * i], &words[2 * i + 1], 8, 0x00ff00ff00ff00ffu);
}

void fa_add_digit(uint64_t *tile, int32_t lanes, int32_t first, int digit,
                  const uint64_t *const bitsets[8]) {
    const uint64_t kept = digit ? UINT64_MAX : 0, this_digit = UINT64_C(0x0101010101010101)
                                                               << digit;
    uint64_t *depths = tile + (size_t)(first / 8) * fa_tile_stride(lanes);
    for (int32_t w = 0; w < lanes / 64; w++) {
        uint64_t words[8];
        for (int i = 0; i < 8; i++)
            words[i] = bitsets[i] ? bitsets[i][w] : 0;
        /* A word then holds eight lanes, with a byte for each target. */
        transpose_bytes(words);
        for (int i = 0; i < 8; i++, depths += 8)
            for (int lane = 0; lane < 8; lane++)
                depths[lane] = (depths[lane] & kept) | (words[i] >> lane << digit & this_digit);
    }
}
