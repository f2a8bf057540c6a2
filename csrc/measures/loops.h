/* The loops that measures.h declares. tiers/ compiles them for each tier and width. */
#include "measures/measures.h"

#include <string.h>

TIER_INLINE bitset gained_by(const fa_sweep *sweep, int32_t row) {
    return without(load(sweep->now, row), load(sweep->before, row));
}

/* The counts stay in vectors, a sum for each depth of a profile, until the end. */
TIER static int64_t weigh(const fa_sweep *sweep, fa_range rows, fa_weighing what, int64_t *sums) {
    const bitset lanes = what.lanes ? load(what.lanes->words, 0) : all_bits();
    vec plain = vec_of(0), weighted[FA_PROFILE_DEPTHS];
    for (int depth = 0; depth < FA_PROFILE_DEPTHS; depth++)
        weighted[depth] = plain;
    FA_EACH_WORD (w, rows) {
        const uint64_t chosen = what.rows ? what.rows[w] : UINT64_MAX;
        FA_EACH_ROW (row, w, sweep->changed.words[w] & chosen & fa_word_within(w, rows)) {
            const vec counts = word_counts(both(gained_by(sweep, row), lanes));
            plain = vec_add(plain, counts);
            for (int depth = 0; what.profiles && depth < FA_PROFILE_DEPTHS; depth++)
                weighted[depth] = vec_add(
                    weighted[depth], vec_times(counts, (uint32_t)what.profiles[row].at[depth]));
        }
    }
    for (int depth = 0; what.profiles && depth < FA_PROFILE_DEPTHS; depth++)
        sums[depth] += vec_sum(weighted[depth]);
    return vec_sum(plain);
}

/* ---- Counting by lane ----
 *
 * A popcount counts the bits of one bitset, but here each lane needs its own count over many.
 * Carry-save adders (Harley and Seal) add eight bitsets at a time into three, which hold each
 * count's binary digits for 1, 2 and 4. Only the carry, worth 8, takes the slower step of being
 * added to a byte for each lane.
 */

enum { ADDED_AT_ONCE = 8 };

typedef struct {
    _Alignas(64) uint64_t digits[3][WORDS]; /* for 1, 2 and 4 */
    uint64_t bytes[8][WORDS];               /* byte j of bytes[b] counts for lane 8 j + b */
} lane_counters;

/* Adds a and b to a digit, and gives the carry. */
TIER_INLINE vec carry_of(vec *digit, vec a, vec b) {
    const vec odd = vec_xor(a, b), carry = vec_or(vec_and(a, b), vec_and(odd, *digit));
    *digit = vec_xor(odd, *digit);
    return carry;
}

TIER_INLINE void spread(lane_counters *counters, int word, vec digit) {
    const vec lowest_bits = vec_of(0x0101010101010101u);
    for (int bit = 0; bit < 8; bit++) {
        uint64_t *bytes = &counters->bytes[bit][word];
        vec_store(bytes,
                  vec_add(vec_load(bytes), vec_and(vec_shift_down(digit, bit), lowest_bits)));
    }
}

TIER_INLINE void add_eight(lane_counters *counters, const uint64_t *eight) {
    for (int word = 0; word < WORDS; word += VEC_WORDS) {
        vec digits[3], fours[2];
        for (int d = 0; d < 3; d++)
            digits[d] = vec_load(&counters->digits[d][word]);
        for (int half = 0; half < 2; half++) {
            const uint64_t *at = eight + 4 * half * WORDS + word;
            const vec first = carry_of(&digits[0], vec_load(at), vec_load(at + WORDS));
            const vec second =
                carry_of(&digits[0], vec_load(at + 2 * WORDS), vec_load(at + 3 * WORDS));
            fours[half] = carry_of(&digits[1], first, second);
        }
        spread(counters, word, carry_of(&digits[2], fours[0], fours[1]));
        for (int d = 0; d < 3; d++)
            vec_store(&counters->digits[d][word], digits[d]);
    }
}

/* Moves the bytes into `counts`, each times `worth`. */
TIER_INLINE void empty_bytes(lane_counters *counters, int32_t worth, int32_t *counts) {
    const uint8_t *bytes = (const uint8_t *)counters->bytes;
    for (int byte = 0; byte < LANES / 8; byte++)
        for (int bit = 0; bit < 8; bit++)
            counts[8 * byte + bit] += worth * bytes[bit * (LANES / 8) + byte];
    memset(counters->bytes, 0, sizeof counters->bytes);
}

TIER static void count_lanes(const fa_sweep *sweep, int32_t *counts) {
    lane_counters counters = {{{0}}, {{0}}};
    _Alignas(64) uint64_t waiting[ADDED_AT_ONCE * WORDS];
    int32_t held = 0, rounds = 0;
    const fa_range rows = fa_block_rows(sweep);
    memset(counts, 0, LANES * sizeof *counts);
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        FA_EACH_WORD (w, slice)
            FA_EACH_ROW (row, w, sweep->changed.words[w]) {
                store(waiting, held++, gained_by(sweep, row));
                if (held < ADDED_AT_ONCE)
                    continue;
                add_eight(&counters, waiting);
                held = 0;
                if (++rounds % UINT8_MAX == 0)
                    empty_bytes(&counters, ADDED_AT_ONCE, counts);
            }
    while (held < ADDED_AT_ONCE)
        store(waiting, held++, no_bits());
    add_eight(&counters, waiting);
    empty_bytes(&counters, ADDED_AT_ONCE, counts);
    for (int word = 0; word < WORDS; word += VEC_WORDS)
        for (int d = 2; d >= 0; d--) {
            for (int bit = 0; bit < 8; bit++) {
                uint64_t *bytes = &counters.bytes[bit][word];
                vec_store(bytes, vec_add(vec_load(bytes), vec_load(bytes)));
            }
            spread(&counters, word, vec_load(&counters.digits[d][word]));
        }
    empty_bytes(&counters, 1, counts);
}

TIER static void count_rows(const fa_sweep *sweep, int64_t (*sums)[2]) {
    const fa_range rows = fa_block_rows(sweep);
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        FA_EACH_WORD (w, slice)
            FA_EACH_ROW (row, w, sweep->changed.words[w]) {
                const int64_t gained = popcount(gained_by(sweep, row));
                sums[row][0] += gained;
                sums[row][1] += gained * sweep->depth;
            }
}

TIER static bool record(const fa_sweep *sweep, const int32_t *slot_of, uint64_t *plane,
                        uint8_t *flags) {
    const fa_range rows = fa_block_rows(sweep);
    bitset recorded = no_bits();
    FA_EACH_SLICE (slice, sweep->run, sweep->changed, rows)
        FA_EACH_WORD (w, slice)
            FA_EACH_ROW (row, w, sweep->changed.words[w]) {
                const int32_t slot = slot_of[row];
                if (slot < 0)
                    continue;
                const bitset fresh = gained_by(sweep, row);
                store(plane, slot, either(load(plane, slot), fresh));
                flags[slot] = 1;
                recorded = either(recorded, fresh);
            }
    return !is_empty(recorded);
}

static const fa_measure_loops measure_loops = {weigh, count_lanes, count_rows, record};
