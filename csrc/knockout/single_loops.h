/* The loops that singles.h declares. tiers/ compiles them for each tier. */
#include "knockout/singles.h"
#include "runtime/bits.h"

#include <string.h>

TIER_INLINE bitset lanes_in(const fa_source_bits *bits, int32_t place) {
    return load(bits->words, place);
}

TIER_INLINE void put_lanes(fa_source_bits *bits, int32_t place, bitset lanes) {
    store(bits->words, place, lanes);
}

TIER_INLINE const fa_source_bits *ball_of(const fa_singles_block *b, int32_t depth) {
    return b->balls.within + (size_t)FA_MIN(depth, b->balls.levels - 1) * (size_t)b->graph.n;
}

TIER_INLINE bitset within(const fa_singles_block *b, int32_t depth, int32_t t) {
    return lanes_in(ball_of(b, depth), t);
}

TIER_INLINE bitset exactly_at(const fa_singles_block *b, int32_t depth, int32_t t) {
    return without(within(b, depth, t), within(b, depth - 1, t));
}

/* These two compare neighbours, lane by lane. Their levels differ by one at the most, so the two
 * lowest bits are enough. */
TIER_INLINE bitset levels_differ(const fa_low_levels *a, const fa_low_levels *b) {
    return differing(lanes_in(&a->low, 0), lanes_in(&b->low, 0));
}

TIER_INLINE bitset is_parent_of(const fa_low_levels *parent, const fa_low_levels *t) {
    return both(levels_differ(parent, t),
                differing(lanes_in(&parent->high, 0),
                          differing(lanes_in(&t->high, 0), lanes_in(&t->low, 0))));
}

/* ---- Counting pairs, with their leaves ---- */

/* A histogram, or a change to one. */
typedef struct {
    int64_t *counts;
    size_t stride;
} changes;

TIER_INLINE int64_t *count_at(changes c, int32_t depth) {
    return c.counts + (size_t)depth * c.stride;
}

/* Counts pairs for one plane of `planes` (singles.h). `pairs` are `depth` hops apart, and
 * `with_leaves` end at the targets' leaves, one hop further. Each plane after the first stands for
 * 2^(plane - 1) leaves of the source, which adds another hop. */
TIER_INLINE void add_plane(changes c, int plane, int32_t depth, int64_t pairs,
                           int64_t with_leaves) {
    const int64_t worth = plane ? (int64_t)1 << (plane - 1) : 1;
    *count_at(c, depth + (plane > 0)) += worth * pairs;
    *count_at(c, depth + (plane > 0) + 1) += worth * with_leaves;
}

/* Adds, `times` over, the pairs of some sources with one target that is `depth` hops away and has
 * `leaves` leaves. The pairs that start or end at a leaf are added too. */
TIER_INLINE void add_pairs(const fa_singles_block *b, changes c, bitset sources, int32_t depth,
                           int64_t times, int32_t leaves) {
    for (int plane = 0; plane < b->plane_count; plane++) {
        const int64_t pairs = times * popcount(both(sources, lanes_in(b->planes, plane)));
        add_plane(c, plane, depth, pairs, pairs * leaves);
    }
}

/* ---- The survey: what is worked out once for a block, before any node is removed ---- */

TIER_INLINE void find_low_levels(fa_singles_block *b, int64_t *whole) {
    for (int32_t t = 0; t < b->graph.n && !fa_stopped_at(b->run, t); t++) {
        bitset low = no_bits(), high = low;
        for (int32_t depth = 1; depth < b->balls.levels; depth++) {
            const bitset here = exactly_at(b, depth, t);
            low = depth & 1 ? either(low, here) : low;
            high = depth & 2 ? either(high, here) : high;
            add_pairs(b, (changes){whole, 1}, here, depth, 1, b->leaves[t]);
        }
        put_lanes(&b->level_of[t].low, 0, low);
        put_lanes(&b->level_of[t].high, 0, high);
    }
}

/* Fills in `single_parent` and `undominated` (singles.h). A node is undominated if it is within two
 * hops of the source, or if it has several parents and one of them is undominated. */
TIER_INLINE void find_undominated(fa_singles_block *b) {
    const fa_lists in = b->graph.in;
    int64_t steps = 0;
    for (int32_t t = 0; t < b->graph.n && !fa_stopped_after(b->run, &steps, fa_degree(in, t));
         t++) {
        bitset one = no_bits(), two = one;
        FA_EACH (p, in, t) {
            const bitset lanes = is_parent_of(&b->level_of[*p], &b->level_of[t]);
            two = either(two, both(one, lanes));
            one = either(one, lanes);
        }
        put_lanes(b->single_parent, t, without(one, two));
        put_lanes(b->undominated, t, either(within(b, 2, t), both(within(b, 3, t), two)));
    }
    for (int32_t depth = 4; depth < b->balls.levels && fa_ok(b->run); depth++) {
        fa_source_bits *before = b->has_detour; /* free until the first children are found */
        for (int32_t t = 0; t < b->graph.n; t++)
            put_lanes(before, t, lanes_in(b->undominated, t));
        for (int32_t t = 0; t < b->graph.n && !fa_stopped_at(b->run, t); t++) {
            const bitset asked = without(exactly_at(b, depth, t), lanes_in(b->single_parent, t));
            bitset doubtful = asked;
            for (const int32_t *p = fa_begin(in, t); p < fa_end(in, t) && !is_empty(doubtful); p++)
                doubtful = without(doubtful, lanes_in(before, *p));
            put_lanes(b->undominated, t, either(lanes_in(before, t), without(asked, doubtful)));
        }
    }
}

TIER_INLINE void find_first_children(fa_singles_block *b) {
    const fa_lists in = b->graph.in;
    memcpy(b->first_children_end, in.offsets, (size_t)b->graph.n * sizeof(uint32_t));
    for (int32_t t = 0; t < b->graph.n && !fa_stopped_at(b->run, t); t++) {
        const bitset doubtful = without(within(b, FA_MOST_HOPS, t), lanes_in(b->undominated, t));
        const bitset exposed =
            either(doubtful, both(lanes_in(b->single_parent, t), exactly_at(b, 2, t)));
        bitset unclaimed = without(doubtful, within(b, 3, t)), no_detour = exposed;
        for (const int32_t *p = fa_begin(in, t);
             p < fa_end(in, t) && !is_empty(either(unclaimed, no_detour)); p++) {
            const bitset undominated = lanes_in(b->undominated, *p);
            const bitset first = both(is_parent_of(&b->level_of[*p], &b->level_of[t]), unclaimed);
            if (!is_empty(without(first, undominated))) {
                b->first_children[b->first_children_end[*p]] = t;
                store(b->first_child_lanes[b->first_children_end[*p]++].words, 0,
                      without(first, undominated));
            }
            unclaimed = without(unclaimed, first);
            no_detour =
                without(no_detour, without(without(undominated, lanes_in(b->single_parent, *p)),
                                           levels_differ(&b->level_of[*p], &b->level_of[t])));
        }
        put_lanes(b->has_detour, t, without(exposed, no_detour));
    }
}

TIER static void survey_block(fa_singles_block *b, int64_t *whole) {
    find_low_levels(b, whole);
    if (fa_ok(b->run))
        find_undominated(b);
    if (fa_ok(b->run))
        find_first_children(b);
    memcpy(b->below, b->balls.within, (size_t)b->graph.n * sizeof(fa_source_bits));
    for (int32_t i = b->graph.n - 1; i >= 0; i--) {
        const int32_t v = b->cuts.order[i], parent = b->cuts.parent[v];
        put_lanes(b->below, parent, either(lanes_in(b->below, parent), lanes_in(b->below, v)));
    }
    b->work_ns += (double)(fa_arcs(&b->graph) + b->graph.n * b->balls.levels) * FA_SINGLE_STEP_NS;
    put_lanes(b->lost, 1, all_bits());
    put_lanes(b->late, 1, all_bits());
}

/* ---- Removing a node ---- */

/* Takes away the pairs that have no path without x. Gives the lanes whose sources lie in the
 * *pieces*: the subtrees below x in `cuts` that only x joins to the rest. */
TIER_INLINE bitset separate(fa_singles_block *b, int32_t x, changes c) {
    const fa_cuts cuts = b->cuts;
    bitset hanging = no_bits();
    for (int32_t i = cuts.entered[x] + 1; i < cuts.left[x]; i = cuts.left[cuts.order[i]])
        if (cuts.top[cuts.order[i]] == cuts.order[i])
            hanging = either(hanging, lanes_in(b->below, cuts.order[i]));
    for (int32_t i = cuts.entered[x] + 1; i < cuts.left[x]; i = cuts.left[cuts.order[i]]) {
        const int32_t child = cuts.order[i];
        if (cuts.top[child] != child)
            continue;
        /* A pair is taken away in both orders. But if its source lies in another piece, one order
         * is left for that piece's turn. */
        const bitset inside = either(lanes_in(b->below, child), within(b, 0, x));
        for (int32_t depth = 2; depth < b->balls.levels; depth++)
            for (int32_t k = i; k < cuts.left[child]; k++) {
                const bitset apart = without(exactly_at(b, depth, cuts.order[k]), inside);
                add_pairs(b, c, apart, depth, -1, b->leaves[cuts.order[k]]);
                add_pairs(b, c, without(apart, hanging), depth, -1, b->leaves[cuts.order[k]]);
            }
        b->work_ns += (double)b->balls.levels * (cuts.left[child] - i) * FA_SINGLE_STEP_NS;
    }
    return hanging;
}

/* Gives a slot to each neighbour of x that is lost in some lane: x is its only parent there, and it
 * still has a path to the source without x. Gives the first free slot. */
TIER_INLINE int32_t lose_first_ring(fa_singles_block *b, int32_t x, bitset rest) {
    const fa_cuts cuts = b->cuts;
    int32_t end = 2;
    FA_EACH (p, b->graph.out, x) {
        const int32_t top = cuts.top[cuts.entered[*p] > cuts.entered[x] ? *p : x];
        const bitset joined = cuts.parent[top] == x ? lanes_in(b->below, top) : rest;
        const bitset lost = both(both(is_parent_of(&b->level_of[x], &b->level_of[*p]), joined),
                                 lanes_in(b->single_parent, *p));
        b->members[end] = *p;
        b->rings[end] = 1;
        put_lanes(b->lost, end, lost);
        end += !is_empty(lost);
    }
    for (int32_t slot = 2; slot < end; slot++)
        b->slot_of[b->members[slot]] = slot;
    return end;
}

/* Follows the first children of each lost node outwards. A first child is lost only in the lanes in
 * which all its parents are. The slots are in order of ring, so those parents are settled before it
 * is. Gives the first free slot. */
TIER_INLINE int32_t lose_further_rings(fa_singles_block *b, int32_t x, int32_t end) {
    int64_t steps = 0;
    for (int32_t slot = 2; slot < end; slot++) {
        const int32_t u = b->members[slot], *p = fa_begin(b->graph.in, u);
        const bitset doubtful = without(lanes_in(b->lost, slot), lanes_in(b->single_parent, u));
        bitset sure = doubtful;
        for (; p < fa_end(b->graph.in, u) && !is_empty(sure); p++, steps++)
            sure = without(sure, without(is_parent_of(&b->level_of[*p], &b->level_of[u]),
                                         lanes_in(b->lost, b->slot_of[*p])));
        const bitset lost = either(without(lanes_in(b->lost, slot), doubtful), sure);
        const bitset passed = without(lost, within(b, b->rings[slot], x));
        put_lanes(b->lost, slot, lost);
        if (is_empty(passed))
            continue;
        for (uint32_t at = b->graph.out.offsets[u]; at < b->first_children_end[u]; at++, steps++) {
            const bitset lanes = both(passed, load(b->first_child_lanes[at].words, 0));
            const int32_t child = b->first_children[at];
            if (is_empty(lanes))
                continue;
            if (!b->slot_of[child]) {
                b->members[b->slot_of[child] = end] = child;
                b->rings[end] = b->rings[slot] + 1;
                put_lanes(b->lost, end++, no_bits());
            }
            put_lanes(b->lost, b->slot_of[child],
                      either(lanes_in(b->lost, b->slot_of[child]), lanes));
        }
    }
    b->work_ns += (double)steps * FA_SINGLE_STEP_NS;
    return end;
}

/* Whether t, which is within `hops` of the lane's source in the whole graph, still is without the
 * removed node. It skips the nodes already tried with at least as many hops to spare. `deep` says
 * that the removed node is at level 2 or more, so that an undominated node keeps its distance. */
static bool reaches(fa_singles_block *b, int32_t t, int32_t hops, int32_t lane, bool deep) {
    if (hops == 1 || (deep && fa_has_bit(b->undominated[t].words, lane)))
        return true;
    const fa_source_bits *near =
        b->balls.within + (size_t)FA_MIN(hops - 1, b->balls.levels - 1) * (size_t)b->graph.n;
    b->work_ns += FA_SINGLE_STEP_NS * (2 + fa_degree(b->graph.in, t) / 4.0);
    FA_EACH (p, b->graph.in, t)
        if (fa_has_bit(near[*p].words, lane) && b->tried[*p] < b->search + hops) {
            b->tried[*p] = b->search + hops;
            if (reaches(b, *p, hops - 1, lane, deep))
                return true;
        }
    return false;
}

/* Finds the distance without x of a pair that grows by two hops or more. move_lost_pairs counts the
 * pair at `hops`, one more than in the whole graph, so this moves it on from there. */
static void measure_detour(fa_singles_block *b, int32_t x, int32_t t, int32_t lane, int32_t hops,
                           bool deep, changes c) {
    b->search += FA_MOST_HOPS;
    b->tried[x] = b->search + FA_MOST_HOPS - 1;
    int32_t found = hops + 1;
    while (found < FA_MOST_HOPS - 2 && !reaches(b, t, found, lane, deep))
        found++;
    if (found >= FA_MOST_HOPS - 2 || b->work_ns > b->limit_ns) {
        fa_give_up(b->run);
        return;
    }
    const int64_t own = b->leaves[t], other = b->leaves[b->sources[lane]];
    const int64_t pairs[3] = {2, 2 * (own + other), 2 * own * other};
    for (int further = 0; further < (own + other ? 3 : 1); further++) {
        c.counts[(size_t)(hops + further) * c.stride] -= pairs[further];
        c.counts[(size_t)(found + further) * c.stride] += pairs[further];
    }
}

TIER_INLINE bitset find_late(fa_singles_block *b, int32_t slot, bitset counted) {
    const int32_t t = b->members[slot], *p = fa_begin(b->graph.in, t);
    bitset late = without(counted, lanes_in(b->has_detour, t));
    for (; p < fa_end(b->graph.in, t) && !is_empty(late); p++) {
        const fa_low_levels *other = &b->level_of[*p];
        late = both(
            late, either(levels_differ(other, &b->level_of[t]), lanes_in(b->lost, b->slot_of[*p])));
        late = without(
            late, without(is_parent_of(other, &b->level_of[t]), lanes_in(b->late, b->slot_of[*p])));
    }
    b->work_ns += (double)(p - fa_begin(b->graph.in, t) + 8) * FA_SINGLE_STEP_NS;
    put_lanes(b->late, slot, late);
    return late;
}

/* The lanes in which the lost node in `slot` counts its pair, so that each pair counts once: those
 * whose source is further from x than the node is. If they are equally far, the source must be the
 * earlier row. The search for a detour then starts at the end of lower degree. */
TIER_INLINE bitset counted_in(const fa_singles_block *b, int32_t x, int32_t slot) {
    const bitset earlier = lanes_in(b->first_lanes, b->earlier[b->members[slot]]);
    return without(without(lanes_in(b->lost, slot), within(b, b->rings[slot] - 1, x)),
                   without(within(b, b->rings[slot], x), earlier));
}

TIER_INLINE void measure_detours(fa_singles_block *b, int32_t x, int32_t slot, bitset late,
                                 changes c) {
    for (int32_t depth = b->rings[slot]; !is_empty(late); depth++) {
        fa_source_bits lanes;
        put_lanes(&lanes, 0, both(late, within(b, depth, x)));
        late = without(late, within(b, depth, x));
        FA_EACH_BIT (lane, lanes.words, WORDS)
            if (fa_ok(b->run))
                measure_detour(b, x, b->members[slot], lane, depth + b->rings[slot] + 1, depth > 1,
                               c);
    }
}

TIER_INLINE void move_lost_pairs(fa_singles_block *b, int32_t x, int32_t end, changes c) {
    int64_t steps = 0;
    for (int32_t slot = 2; slot < end; slot++) {
        const double before_ns = b->work_ns;
        const bitset counted = counted_in(b, x, slot);
        put_lanes(b->counted, slot, counted);
        measure_detours(b, x, slot, find_late(b, slot, counted), c);
        /* The detours around a hub are long, so the polls go by work and not by slots. */
        if (fa_stopped_after(b->run, &steps, (int64_t)(b->work_ns - before_ns)))
            break;
    }
    /* Move every counted pair one hop further. Its shortest paths ran through x, so its distance
     * was the source's `depth` from x plus the target's ring. */
    for (int32_t first = 2, last = 2; first < end && fa_ok(b->run); first = last) {
        const int32_t ring = b->rings[first];
        while (last < end && b->rings[last] == ring)
            last++;
        for (int32_t depth = ring; depth + ring < b->balls.levels; depth++)
            for (int plane = 0; plane < b->plane_count; plane++) {
                const bitset sources = both(exactly_at(b, depth, x), lanes_in(b->planes, plane));
                if (is_empty(sources))
                    continue;
                vec pairs = vec_of(0), with_leaves = pairs;
                for (int32_t slot = first; slot < last; slot++) {
                    const vec more = word_counts(both(lanes_in(b->counted, slot), sources));
                    pairs = vec_add(pairs, more);
                    with_leaves = vec_add(with_leaves,
                                          vec_times(more, (uint32_t)b->leaves[b->members[slot]]));
                }
                add_plane(c, plane, depth + ring, -2 * vec_sum(pairs), -2 * vec_sum(with_leaves));
                add_plane(c, plane, depth + ring + 1, 2 * vec_sum(pairs), 2 * vec_sum(with_leaves));
            }
    }
}

TIER static void remove_node(fa_singles_block *b, int32_t x, bool just_a_leaf, int64_t *counts,
                             size_t stride) {
    const changes c = {counts, stride};
    for (int32_t depth = 1; depth < b->balls.levels; depth++)
        add_pairs(b, c, exactly_at(b, depth, x), depth + just_a_leaf, -2,
                  just_a_leaf ? 0 : b->leaves[x]);
    b->work_ns += (b->balls.levels + fa_degree(b->graph.out, x)) * FA_SINGLE_STEP_NS;
    if (just_a_leaf || fa_degree(b->graph.out, x) < 2 || is_empty(within(b, FA_MOST_HOPS, x)))
        return;
    const bitset rest = without(all_bits(), either(separate(b, x, c), within(b, 0, x)));
    b->slot_of[x] = 1;
    int32_t end = lose_further_rings(b, x, lose_first_ring(b, x, rest));
    move_lost_pairs(b, x, end, c);
    for (b->slot_of[x] = 0; end > 2;)
        b->slot_of[b->members[--end]] = 0;
}

static const fa_single_loops single_loops = {survey_block, remove_node};
