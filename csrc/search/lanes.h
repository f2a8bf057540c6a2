/* Counts a level's new bits by lane, where a popcount counts them by row. Compiled per tier. */
#include "search/level.h"

#include <string.h>

/* Bit b of every byte is added to a byte-sized counter, 64 counters to an operation. */
TIER static void count_lanes(const fa_level *level, int32_t counts[FA_LANES]) {
    memset(counts, 0, FA_LANES * sizeof *counts);
    for (int32_t start = 0; start < level->count; start += UINT8_MAX) {
        fa_row sums[8] = {{{0}}};
        for (int32_t i = start; i < level->count && i - start < UINT8_MAX; i++) {
            int32_t v = level->rows[i];
            bits fresh = without(load(level->now + v), load(level->before + v));
            for (int bit = 0; bit < 8; bit++)
                store(sums + bit, add_bit_of_bytes(load(sums + bit), fresh, bit));
        }
        for (int bit = 0; bit < 8; bit++)
            for (int byte = 0; byte < FA_LANES / 8; byte++)
                counts[8 * byte + bit] += ((const uint8_t *)&sums[bit])[byte];
    }
}

/* Adds a row's new bits to `sums`, each times its lane's weight. */
TIER static void weigh_lanes(const fa_row *now, const fa_row *before, const fa_plane *planes,
                             int count, int64_t *sums) {
    bits fresh = without(load(now), load(before));
    for (const fa_plane *plane = planes; plane < planes + count; plane++)
        sums[plane->sum] += (int64_t)popcount(both(fresh, load(&plane->lanes))) << plane->bit;
}
