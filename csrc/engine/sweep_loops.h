/* The sweep's inner loops. They are written once on simd/bitset.h, and tiers/ compiles them for
 * each tier and width. Each reads `now`, and builds the next level over `before`. */
#include "engine/sweep.h"

/* `sum` ORed with the bitsets of a list of rows. */
TIER_INLINE bitset gather(bitset sum, const uint64_t *bitsets, const int32_t *p,
                          const int32_t *end) {
    for (; end - p >= 4; p += 4)
        sum = either(sum, either(either(load(bitsets, p[0]), load(bitsets, p[1])),
                                 either(load(bitsets, p[2]), load(bitsets, p[3]))));
    if (end - p >= 2) {
        sum = either(sum, either(load(bitsets, p[0]), load(bitsets, p[1])));
        p += 2;
    }
    return p < end ? either(sum, load(bitsets, *p)) : sum;
}

/* The same, but it may stop once it holds all of `wanted`. */
TIER_INLINE bitset gather_until(bitset sum, bitset wanted, const uint64_t *bitsets,
                                const int32_t *p, const int32_t *end) {
    for (; end - p > 2 * FA_FILL_STEP; p += FA_FILL_STEP) {
        sum = gather(sum, bitsets, p, p + FA_FILL_STEP);
        if (is_empty(without(wanted, sum)))
            return sum;
    }
    return gather(sum, bitsets, p, end);
}

/* What a loop has found so far. It stays in registers: nothing is written per row but its bitset.
 */
typedef struct {
    bitset gaining;
    vec count;
} findings;

/* Takes note of a row's new bits. Gives `bit` if there are any, and 0 if not, without a branch. */
TIER_INLINE uint64_t note(findings *found, bitset fresh, uint64_t bit, bool counts) {
    found->gaining = either(found->gaining, fresh);
    if (counts)
        found->count = vec_add(found->count, word_counts(fresh));
    return bit & ((uint64_t)is_empty(fresh) - 1);
}

TIER_INLINE int64_t report(fa_sweep *sweep, fa_range rows, findings found) {
    store(sweep->gaining.words, 0, either(load(sweep->gaining.words, 0), found.gaining));
    sweep->changed.in_use[rows.from / FA_SLICE_ROWS] = 1;
    return vec_sum(found.count);
}

/* Each live row reads its in-neighbours, and leaves the live set once it is full.
 *
 * With `fills`, most rows need only the hubs at the start of their lists. So the 64 rows of a word
 * all read that far first, and no branch waits for a bitset to arrive. Only those that are still
 * not full then read on. */
TIER_INLINE int64_t pull_rows(fa_sweep *sweep, fa_range rows, bool counts, bool fills) {
    const fa_lists in = sweep->prepared->rows.in;
    const uint64_t *now = sweep->now;
    uint64_t *next = sweep->before;
    const bitset active = load(sweep->active.words, 0);
    findings found = {no_bits(), vec_of(0)};
    FA_EACH_WORD (w, rows) {
        const uint64_t within = fa_word_within(w, rows), live = sweep->live.words[w] & within;
        const uint64_t lagging = sweep->changed.words[w] & within;
        if (!(live | lagging))
            continue;
        FA_EACH_ROW (v, w, lagging & ~live)
            store(next, v, load(now, v));
        uint64_t changed = 0, open = 0;
        FA_EACH_ROW (v, w, live) {
            const int32_t *p = fa_begin(in, v), *end = fa_end(in, v);
            const bitset old = load(now, v);
            const bitset sum =
                gather(old, now, p, fills && end - p > FA_FILL_STEP ? p + FA_FILL_STEP : end);
            store(next, v, sum);
            changed |= note(&found, without(sum, old), FA_BIT_OF(v), counts);
            open |= FA_BIT_OF(v) & ((uint64_t)is_empty(without(active, sum)) - 1);
        }
        FA_EACH_ROW (v, w, fills ? open : 0) {
            if (fa_degree(in, v) <= FA_FILL_STEP)
                continue;
            const bitset old = load(next, v);
            const bitset sum =
                gather_until(old, active, now, fa_begin(in, v) + FA_FILL_STEP, fa_end(in, v));
            store(next, v, sum);
            changed |= note(&found, without(sum, old), FA_BIT_OF(v), counts);
            open ^= FA_BIT_OF(v) & (0 - (uint64_t)is_empty(without(active, sum)));
        }
        sweep->changed.words[w] ^= lagging ^ changed;
        sweep->live.words[w] ^= live ^ open;
        if (counts)
            sweep->unfilled -= fa_popcount(live ^ open);
    }
    return report(sweep, rows, found);
}

TIER static int64_t pull(fa_sweep *sweep, fa_range rows, bool counts) {
    return counts ? pull_rows(sweep, rows, true, false) : pull_rows(sweep, rows, false, false);
}

TIER static int64_t pull_to_fill(fa_sweep *sweep, fa_range rows, bool counts) {
    return counts ? pull_rows(sweep, rows, true, true) : pull_rows(sweep, rows, false, true);
}

/* Each row that has just changed writes to its out-neighbours, and with `marks` flags them. */
TIER static void push(fa_sweep *sweep, fa_range rows, bool marks) {
    const fa_lists out = sweep->prepared->rows.out;
    const fa_row_set touched = sweep->touched;
    const uint64_t *now = sweep->now;
    uint64_t *next = sweep->before;
    FA_EACH_WORD (w, rows)
        FA_EACH_ROW (u, w, sweep->changed.words[w]) {
            const bitset bits = load(now, u);
            store(next, u, either(bits, load(next, u)));
            FA_EACH (p, out, u) {
                const int32_t v = *p;
                store(next, v, either(bits, load(next, v)));
                if (marks)
                    fa_add_row(touched, v);
            }
        }
}

/* After a push: finds what the touched rows gained. */
TIER static int64_t settle(fa_sweep *sweep, fa_range rows, bool counts) {
    const uint64_t *now = sweep->now, *next = sweep->before;
    findings found = {no_bits(), vec_of(0)};
    FA_EACH_WORD (w, rows) {
        uint64_t changed = 0;
        FA_EACH_ROW (v, w, sweep->touched.words[w] & fa_word_within(w, rows))
            changed |= note(&found, without(load(next, v), load(now, v)), FA_BIT_OF(v), counts);
        sweep->changed.words[w] |= changed;
    }
    return report(sweep, rows, found);
}

static const fa_sweep_loops sweep_loops = {pull, pull_to_fill, push, settle};
