/* The sweep's inner loops. They are written once on simd/bitset.h, and tiers/ compiles them for
 * each tier and width. Each reads `now`, and builds the next level over `before`. */
#include "sweep/sweep.h"

/* Where a pull reads from. */
typedef struct {
    const uint64_t *bitsets;
    fa_lists lists;
    const int32_t *last_ahead; /* the last arc from which it is safe to look ahead */
} origin;

TIER_INLINE origin origin_of(const fa_sweep *sweep) {
    const fa_graph *rows = &sweep->prepared->rows;
    return (origin){sweep->now, rows->in,
                    rows->in.items + FA_MAX(fa_arcs(rows) - FA_PREFETCH_ARCS, 0)};
}

TIER_INLINE void prefetch(const uint64_t *bitsets, int32_t place) {
    for (int word = 0; word < WORDS; word += 8)
        fa_prefetch(bitsets + (size_t)(uint32_t)place * WORDS + word);
}

/* `sum` ORed with the bitsets of a list of rows. With `prefetches`, it also asks for the bitsets of
 * later arcs. The lists lie end to end, so those may belong to the rows that are pulled next. */
TIER_INLINE bitset gather(bitset sum, origin from, const int32_t *p, const int32_t *end,
                          bool prefetches) {
    const ptrdiff_t ahead = prefetches && end <= from.last_ahead ? FA_PREFETCH_ARCS : 0;
    for (; p < end; p++) {
        if (prefetches)
            prefetch(from.bitsets, p[ahead]);
        sum = either(sum, load(from.bitsets, *p));
    }
    return sum;
}

/* Like gather, but it may stop once the sum holds every bit of `wanted`. */
TIER_INLINE bitset gather_until(bitset sum, bitset wanted, origin from, const int32_t *p,
                                const int32_t *end, bool prefetches) {
    for (; end - p > 2 * FA_FILL_STEP; p += FA_FILL_STEP) {
        sum = gather(sum, from, p, p + FA_FILL_STEP, prefetches);
        if (is_empty(without(wanted, sum)))
            return sum;
    }
    return gather(sum, from, p, end, prefetches);
}

/* The lanes that have gained a bit, and the number of bits gained. A loop keeps these in registers
 * and reports them once, to save writing them to memory for each row. */
typedef struct {
    bitset gaining;
    vec count;
} findings;

TIER_INLINE void note(findings *found, bitset fresh, bool counts) {
    found->gaining = either(found->gaining, fresh);
    if (counts)
        found->count = vec_add(found->count, word_counts(fresh));
}

TIER_INLINE int64_t report(fa_sweep *sweep, fa_range rows, findings found) {
    store(sweep->gaining.words, 0, either(load(sweep->gaining.words, 0), found.gaining));
    sweep->changed.in_use[rows.from / FA_SLICE_ROWS] = 1;
    return vec_sum(found.count);
}

/* `bit` if the bitset has any, and 0 if not, without a branch. */
TIER_INLINE uint64_t if_any(bitset a, uint64_t bit) { return bit & ((uint64_t)is_empty(a) - 1); }

/* `bit` if the bitset is not yet full, and 0 if it is. */
TIER_INLINE uint64_t if_open(const fa_sweep *sweep, bitset a, uint64_t bit) {
    return if_any(without(load(sweep->active.words, 0), a), bit);
}

/* Defines a loop of fa_sweep_loops. `body` is inlined for each value of `counts` and `prefetches`,
 * so that neither is tested inside the loop. */
#define PULL_LOOP(name, body)                                                                      \
    TIER static int64_t name(fa_sweep *sweep, fa_range rows, bool counts) {                        \
        if (sweep->prepared->plan.prefetch)                                                        \
            return counts ? body(sweep, rows, true, true) : body(sweep, rows, false, true);        \
        return counts ? body(sweep, rows, true, false) : body(sweep, rows, false, false);          \
    }

TIER_INLINE int64_t pull_every_row(fa_sweep *sweep, fa_range rows, bool counts, bool prefetches) {
    const origin from = origin_of(sweep);
    uint64_t *next = sweep->before;
    findings found = {no_bits(), vec_of(0)};
    for (int32_t v = rows.from; v < rows.to; v++) {
        const bitset old = load(from.bitsets, v);
        const bitset sum =
            gather(old, from, fa_begin(from.lists, v), fa_end(from.lists, v), prefetches);
        store(next, v, sum);
        note(&found, without(sum, old), counts);
    }
    fa_add_rows(sweep->changed, rows);
    return report(sweep, rows, found);
}

/* With `fills`, most rows are filled by the hubs at the start of their lists. So the live rows of
 * each word first read up to `first_reads` neighbours, with no branch that must wait for a bitset
 * to arrive from memory. Only the rows that are still not full then read on. */
TIER_INLINE int64_t pull_live_rows(fa_sweep *sweep, fa_range rows, bool counts, bool prefetches,
                                   bool fills) {
    const origin from = origin_of(sweep);
    const int32_t first_reads = fills ? sweep->first_reads : INT32_MAX;
    uint64_t *next = sweep->before;
    findings found = {no_bits(), vec_of(0)};
    FA_EACH_WORD (w, rows) {
        const uint64_t within = fa_word_within(w, rows), live = sweep->live.words[w] & within;
        const uint64_t lagging = sweep->changed.words[w] & within;
        if (!(live | lagging))
            continue;
        FA_EACH_ROW (v, w, lagging & ~live)
            store(next, v, load(from.bitsets, v));
        uint64_t changed = fills ? live : 0, open = 0;
        FA_EACH_ROW (v, w, live) {
            const int32_t *p = fa_begin(from.lists, v);
            const int32_t *end = p + FA_MIN(fa_degree(from.lists, v), first_reads);
            const bitset old = load(from.bitsets, v), sum = gather(old, from, p, end, prefetches);
            store(next, v, sum);
            note(&found, without(sum, old), counts);
            if (!fills)
                changed |= if_any(without(sum, old), FA_BIT_OF(v));
            open |= if_open(sweep, sum, FA_BIT_OF(v));
        }
        FA_EACH_ROW (v, w, fills ? open : 0) {
            if (fa_degree(from.lists, v) <= first_reads)
                continue;
            const bitset old = load(next, v);
            const bitset sum = gather_until(old, load(sweep->active.words, 0), from,
                                            fa_begin(from.lists, v) + first_reads,
                                            fa_end(from.lists, v), prefetches);
            store(next, v, sum);
            note(&found, without(sum, old), counts);
            open ^= FA_BIT_OF(v) ^ if_open(sweep, sum, FA_BIT_OF(v));
        }
        sweep->changed.words[w] ^= lagging ^ changed;
        sweep->live.words[w] ^= live ^ open;
        if (counts)
            sweep->unfilled -= fa_popcount(live ^ open);
    }
    return report(sweep, rows, found);
}

#define PULL_WHOLE_LISTS(...) pull_live_rows(__VA_ARGS__, false)
#define PULL_HUBS_FIRST(...) pull_live_rows(__VA_ARGS__, true)
PULL_LOOP(pull_all, pull_every_row)
PULL_LOOP(pull, PULL_WHOLE_LISTS)
PULL_LOOP(pull_to_fill, PULL_HUBS_FIRST)

/* Each row that has just changed writes to its out-neighbours, and with `marks` flags them. */
TIER static void push(fa_sweep *sweep, fa_range rows, bool marks) {
    const fa_lists out = sweep->prepared->rows.out;
    const fa_row_set touched = sweep->touched;
    const bool prefetches = sweep->prepared->plan.prefetch;
    const uint64_t *now = sweep->now;
    uint64_t *next = sweep->before;
    FA_EACH_WORD (w, rows)
        FA_EACH_ROW (u, w, sweep->changed.words[w]) {
            const bitset bits = load(now, u);
            store(next, u, either(bits, load(next, u)));
            FA_EACH (p, out, u) {
                const int32_t v = *p;
                if (prefetches && p_end - p > FA_PREFETCH_ARCS / 2)
                    prefetch(next, p[FA_PREFETCH_ARCS / 2]);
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
        FA_EACH_ROW (v, w, sweep->touched.words[w] & fa_word_within(w, rows)) {
            const bitset fresh = without(load(next, v), load(now, v));
            note(&found, fresh, counts);
            changed |= if_any(fresh, FA_BIT_OF(v));
        }
        sweep->changed.words[w] |= changed;
    }
    return report(sweep, rows, found);
}

static const fa_sweep_loops sweep_loops = {pull_all, pull, pull_to_fill, push, settle};
