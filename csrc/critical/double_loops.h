/* The loop that doubles.h declares. tiers/ compiles it for each tier. */
#include "critical/doubles.h"

typedef struct {
    _Alignas(64) uint64_t words[WORDS];
} lane_set;

TIER_INLINE lane_set as_lanes(bitset bits) {
    lane_set set;
    store(set.words, 0, bits);
    return set;
}

TIER_INLINE void clear_lane(lane_set *set, int32_t lane) {
    set->words[lane / 64] &= ~((uint64_t)1 << lane % 64);
}

/* ---- Families ---- */

TIER_INLINE int family_size(const fa_family *f) { return 2 + f[0] + 2 * f[1]; }

#define EACH_SINGLE(p, f)                                                                          \
    for (const fa_family *p = (f) + 2, *p##_end = p + (f)[0]; p < p##_end; p++)
#define EACH_PAIR(p, f)                                                                            \
    for (const fa_family *p = (f) + 2 + (f)[0], *p##_end = p + 2 * (f)[1]; p < p##_end; p += 2)

TIER_INLINE void copy_family(fa_family *to, const fa_family *from) {
    for (int i = 0, size = family_size(from); i < size; i++)
        to[i] = from[i];
}

TIER_INLINE bool has_single(const fa_family *f, fa_family a) {
    EACH_SINGLE(p, f)
    if (*p == a)
        return true;
    return false;
}

TIER_INLINE bool has_pair(const fa_family *f, const fa_family *pair) {
    EACH_PAIR(p, f)
    if (p[0] == pair[0] && p[1] == pair[1])
        return true;
    return false;
}

TIER_INLINE fa_family *add_pair(fa_family *end, fa_family a, fa_family b) {
    end[0] = FA_MIN(a, b);
    end[1] = FA_MAX(a, b);
    return end + 2;
}

/* The sets that block in both f and g. */
TIER_INLINE void meet_families(const fa_family *f, const fa_family *g, fa_family *both_of) {
    fa_family *end = both_of + 2;
    EACH_SINGLE(a, f)
    if (has_single(g, *a))
        *end++ = *a;
    both_of[0] = (fa_family)(end - both_of - 2);
    EACH_SINGLE(a, f)
    EACH_SINGLE(b, g)
    if (!has_single(both_of, *a) && !has_single(both_of, *b))
        end = add_pair(end, *a, *b);
    EACH_PAIR(p, f)
    if (has_single(g, p[0]) || has_single(g, p[1]) || has_pair(g, p))
        end = add_pair(end, p[0], p[1]);
    EACH_PAIR(p, g)
    if (has_single(f, p[0]) || has_single(f, p[1]))
        end = add_pair(end, p[0], p[1]);
    both_of[1] = (fa_family)((end - both_of - 2 - both_of[0]) / 2);
}

TIER_INLINE void add_loss(fa_doubling *d, int64_t a, int64_t b, int64_t more) {
    fa_add_inverses(&d->losses[FA_MAX(a, b) * (FA_MAX(a, b) + 1) / 2 + FA_MIN(a, b)], more);
}

/* A pair whose own end is gone is counted apart, so that is taken off here. */
TIER_INLINE void tally_family(fa_doubling *d, const fa_family *f, int64_t by, int32_t lane,
                              int32_t target) {
    const int32_t ends[] = {d->number[d->first + lane], d->number[target]};
    EACH_SINGLE(a, f) {
        add_loss(d, *a, *a, by);
        for (const fa_family *b = f + 2; b < a; b++)
            add_loss(d, *a, *b, -by);
        for (int i = 0; i < 2; i++)
            if (ends[i] >= 0)
                add_loss(d, *a, ends[i], -by);
    }
    EACH_PAIR(p, f)
    add_loss(d, p[0], p[1], by);
}

TIER_INLINE const fa_family *family_of(const fa_doubling *d, int32_t v, int32_t lane) {
    return (const fa_family *)d->families.at + d->family_at[(size_t)v * LANES + (size_t)lane];
}

/* ---- One target ---- */

/* Narrows a lane's family in `work` by the paths through u. Gives its size, or 0 if that is too
 * large. */
TIER_INLINE int narrow_by(fa_doubling *d, int32_t u, int32_t lane, bool has_begun) {
    static const fa_family empty[2];
    const fa_family *from =
        fa_has_bit(d->was_clear + (size_t)u * WORDS, lane) ? empty : family_of(d, u, lane);
    fa_family *own = d->work[lane], *through = has_begun ? d->work[LANES] : own;
    const int added = d->number[u] >= 0, size = family_size(from);
    if (size + 1 + (has_begun ? family_size(own) + 2 * own[0] * (from[0] + 1) : 0) >
        FA_MOST_IN_FAMILY)
        return 0;
    through[0] = (fa_family)(from[0] + added);
    through[1] = from[1];
    through[2] = (fa_family)d->number[u];
    for (int i = 2; i < size; i++)
        through[i + added] = from[i];
    if (has_begun) {
        meet_families(own, through, d->work[LANES + 1]);
        copy_family(own, d->work[LANES + 1]);
    }
    d->work_ns += FA_FAMILY_NS + size * size;
    return family_size(own);
}

/* Works out the families of the `blocked` lanes in `work`, and clears those that become empty. */
TIER_INLINE void find_families(fa_doubling *d, int32_t t, lane_set *blocked) {
    lane_set begun = as_lanes(both(load(d->reached, t), load(blocked->words, 0)));
    FA_EACH_BIT (lane, begun.words, WORDS)
        copy_family(d->work[lane], family_of(d, t, lane));
    FA_EACH (u, d->graph->out, t) {
        const bitset news = both(load(d->changed, *u), load(blocked->words, 0));
        if (is_empty(news))
            continue;
        const lane_set through = as_lanes(news);
        FA_EACH_BIT (lane, through.words, WORDS) {
            const int size = narrow_by(d, *u, lane, fa_has_bit(begun.words, lane));
            fa_set_bit(begun.words, lane);
            if (!size)
                fa_fail(d->pool->run, FA_TOO_COSTLY);
            if (size <= 2)
                clear_lane(blocked, lane);
        }
    }
}

/* Later targets of this level must still find the old family, so the new one waits. */
TIER_INLINE void keep_family(fa_doubling *d, int32_t t, int32_t lane) {
    const size_t size = (size_t)family_size(d->work[lane]),
                 waiting = d->pending * sizeof(fa_family_update);
    if (d->used > UINT32_MAX)
        fa_fail(d->pool->run, FA_TOO_COSTLY);
    if (!fa_reserve(d->pool, &d->families, (d->used + size) * sizeof(fa_family),
                    d->used * sizeof(fa_family)) ||
        !fa_reserve(d->pool, &d->updates, waiting + sizeof(fa_family_update), waiting))
        return;
    copy_family((fa_family *)d->families.at + d->used, d->work[lane]);
    ((fa_family_update *)d->updates.at)[d->pending++] =
        (fa_family_update){(size_t)t * LANES + (size_t)lane, (uint32_t)d->used};
    d->used += size;
}

/* `touched` has the lanes in which a neighbour changed, and `freed` those that came clear. */
TIER_INLINE void settle_target(fa_doubling *d, int32_t t, bitset touched, bitset freed) {
    lane_set blocked = as_lanes(without(touched, freed)), moved = as_lanes(touched);
    if (!is_empty(without(touched, freed)))
        find_families(d, t, &blocked);
    const bitset reached = load(d->reached, t);
    const lane_set old = as_lanes(both(reached, touched)),
                   fresh = as_lanes(without(touched, reached));
    FA_EACH_BIT (lane, old.words, WORDS) {
        const fa_family *was = family_of(d, t, lane), *now = d->work[lane];
        if (fa_has_bit(blocked.words, lane) && was[0] == now[0] && was[1] == now[1])
            clear_lane(&moved, lane);
        else
            tally_family(d, was, -d->inverse, lane, t);
    }
    const lane_set altered = as_lanes(both(load(blocked.words, 0), load(moved.words, 0)));
    FA_EACH_BIT (lane, altered.words, WORDS) {
        tally_family(d, d->work[lane], d->inverse, lane, t);
        keep_family(d, t, lane);
    }
    if (d->number[t] >= 0) {
        add_loss(d, d->number[t], d->number[t], 2 * d->inverse * popcount(load(fresh.words, 0)));
        FA_EACH_BIT (lane, fresh.words, WORDS)
            if (d->number[d->first + lane] >= 0)
                add_loss(d, d->number[t], d->number[d->first + lane], -d->inverse);
    }
    store(d->reached, t, either(reached, touched));
    store(d->changing, t, load(moved.words, 0));
    store(d->clear, t, either(load(d->clear, t), without(touched, load(blocked.words, 0))));
}

TIER static bool doubling_loop(fa_doubling *d, const uint64_t *lanes, fa_range targets) {
    bool goes_on = false;
    for (int32_t t = targets.from; t < targets.to && fa_ok(d->pool->run); t++) {
        const bitset open = without(load(lanes, 0), load(d->clear, t));
        bitset touched = no_bits(), freed = touched;
        store(d->changing, t, touched);
        if (is_empty(open))
            continue;
        FA_EACH (u, d->graph->out, t) {
            touched = either(touched, load(d->changed, *u));
            freed = either(freed, load(d->passing, *u));
        }
        d->work_ns += FA_DOUBLED_ARC_NS * (fa_degree(d->graph->out, t) + FA_ROW_COST);
        if (is_empty(touched = both(touched, open)))
            continue;
        settle_target(d, t, touched, freed);
        goes_on = true;
    }
    return goes_on;
}
