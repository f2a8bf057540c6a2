/* The loop that worth.h declares. tiers/ compiles it for each tier. Most rings fit one word, which
 * keeps four times as many rows in the cache. So each function takes a constant `is_wide`. */
#include "critical/worth.h"

typedef struct {
    bitset wide;
    uint64_t narrow;
} worth_row;

TIER_INLINE worth_row row_of(const uint64_t *rows, int32_t v, bool is_wide) {
    return (worth_row){is_wide ? load(rows, v) : no_bits(), is_wide ? 0 : rows[v]};
}

TIER_INLINE void set_row(uint64_t *rows, int32_t v, worth_row row, bool is_wide) {
    if (is_wide)
        store(rows, v, row.wide);
    else
        rows[v] = row.narrow;
}

TIER_INLINE worth_row joined(worth_row a, worth_row b) {
    return (worth_row){either(a.wide, b.wide), a.narrow | b.narrow};
}

TIER_INLINE bool are_same(worth_row a, worth_row b, bool is_wide) {
    return is_wide ? is_empty(differing(a.wide, b.wide)) : a.narrow == b.narrow;
}

TIER_INLINE int64_t push_rows(const fa_damaged *d, fa_range places, const uint64_t *now,
                              uint64_t *next, bool is_wide) {
    const worth_row none = {no_bits(), 0};
    int64_t steps = 0;
    for (int32_t at = places.from; at < places.to; at++) {
        const int32_t v = d->ball[at];
        const worth_row own = row_of(now, v, is_wide);
        if (are_same(own, none, is_wide))
            continue;
        set_row(next, v, joined(own, row_of(next, v, is_wide)), is_wide);
        FA_EACH_LIVE(p, d, v)
        set_row(next, *p, joined(own, row_of(next, *p, is_wide)), is_wide);
        steps += d->live[v] + 4;
    }
    set_row(next, d->ball[0], none, is_wide);
    return steps;
}

TIER_INLINE int64_t pull_rows(const fa_damaged *d, int32_t end, worth_row full, const uint64_t *now,
                              uint64_t *next, bool is_wide) {
    int64_t steps = 0;
    for (int32_t at = 1; at < end; at++) {
        const int32_t v = d->ball[at];
        worth_row own = row_of(now, v, is_wide);
        if (!are_same(own, full, is_wide)) {
            FA_EACH_LIVE(p, d, v)
            own = joined(own, row_of(now, *p, is_wide));
            steps += d->live[v] + 4;
        }
        set_row(next, v, own, is_wide);
    }
    return steps;
}

TIER_INLINE bool has_settled(const fa_damaged *d, bool is_wide) {
    for (int32_t at = 0; at < d->rings[d->depth + 1]; at++)
        if (!are_same(row_of(d->now, d->ball[at], is_wide), row_of(d->next, d->ball[at], is_wide),
                      is_wide))
            return false;
    return true;
}

TIER_INLINE int64_t sweep_ball(fa_damaged *d, int64_t ring, fa_range sources, bool is_wide) {
    const int32_t *ball = d->ball, size = d->rings[d->depth + 1], count = sources.to - sources.from;
    const int64_t hops = d->hops;
    uint64_t *now = d->now, *next = d->next;
    _Alignas(64) uint64_t lanes[WORDS] = {0};
    for (int32_t at = 0; at < size; at++) {
        set_row(now, ball[at], (worth_row){no_bits(), 0}, is_wide);
        set_row(next, ball[at], (worth_row){no_bits(), 0}, is_wide);
    }
    for (int32_t lane = 0; lane < count; lane++) {
        fa_set_bit(now + (size_t)ball[sources.from + lane] * (is_wide ? WORDS : 1), lane);
        fa_set_bit(lanes, lane);
    }
    int64_t steps = size;
    for (int64_t level = 1; level <= hops; level++) {
        const fa_range holders =
            level == 1 ? sources : (fa_range){1, fa_ring_start(d, ring + level)};
        steps += ring + level <= hops ? push_rows(d, holders, now, next, is_wide)
                                      : pull_rows(d, fa_ring_start(d, 2 * hops - ring - level + 1),
                                                  row_of(lanes, 0, is_wide), now, next, is_wide);
        uint64_t *old = now;
        now = next;
        next = old;
        if (level % 8 == 0 && (has_settled(d, is_wide) || fa_stopped(d->run)))
            break;
    }
    const int32_t end = fa_ring_start(d, hops - ring + 1);
    int64_t twice = 0; /* a pair within the sources' ring is seen from both its ends */
    for (int32_t at = d->rings[ring]; at < end; at++) {
        const worth_row own = row_of(now, ball[at], is_wide);
        const int64_t lacking = count - (is_wide ? popcount(own.wide) : fa_popcount(own.narrow));
        twice += at < d->rings[ring + 1] ? lacking : 2 * lacking;
    }
    d->steps += steps + end;
    return twice;
}

TIER static int64_t worth_loop(fa_damaged *d, int32_t ring, fa_range sources) {
    return sources.to - sources.from > 64 ? sweep_ball(d, ring, sources, true)
                                          : sweep_ball(d, ring, sources, false);
}
