/* The loops of set_lanes.h that go through a chunk of sets. tiers/ compiles them for each tier. */
#include "knockout/survey_loops.h"

#define FULL_4 UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX
static const fa_set_bits every_set = {{FULL_4, FULL_4, FULL_4, FULL_4}}, no_set;

TIER_INLINE bitset sets_in(const fa_set_bits *bits) { return load(bits->words, 0); }

/* ---- Counting by lane ---- */

/* Adds the staged bitsets to the count of each lane, with a tree of carry-save adders. Each round
 * adds pairs of bitsets to one binary digit, and leaves half as many carries for the next. */
TIER static void add_staged(fa_lane_counts *counts) {
    memset(counts->staged + counts->waiting, 0,
           (size_t)(FA_STAGED - counts->waiting) * sizeof(fa_set_bits));
    fa_set_bits *digit = counts->digits, *staged = counts->staged;
    for (int pairs = FA_STAGED / 2; pairs; pairs /= 2) {
        bitset sum = sets_in(digit);
        for (int i = 0; i < pairs; i++) {
            const bitset a = sets_in(&staged[2 * i]), b = sets_in(&staged[2 * i + 1]);
            bitset carry;
            EACH_VEC (k)
                carry.part[k] = carry_of(&sum.part[k], a.part[k], b.part[k]);
            store(staged[i].words, 0, carry);
        }
        store(digit++->words, 0, sum);
    }
    for (bitset carry = sets_in(staged); !is_empty(carry); digit++) {
        const bitset before = sets_in(digit);
        store(digit->words, 0, differing(before, carry));
        carry = both(before, carry);
    }
    counts->waiting = 0;
    counts->has_digits = true;
}

TIER_INLINE void count_sets(fa_lane_counts *counts, bitset sets) {
    store(counts->staged[counts->waiting].words, 0, sets);
    if (++counts->waiting == FA_STAGED)
        add_staged(counts);
}

/* ---- The full recurrence, solved only where it is needed and then remembered ---- */

TIER static const fa_set_bits *solve(fa_set_lanes *lanes, int32_t t, int32_t j,
                                     const fa_set_bits *bound);

TIER_INLINE const fa_set_bits *late_of(fa_set_lanes *lanes, int32_t t, int32_t j) {
    const fa_set_bits *late = lanes->late[t];
    if (late == &every_set)
        late = lanes->late[t] = solve(lanes, t, 0, &every_set);
    for (int32_t i = 1; i <= j && late != &lanes->gone[t]; i++) {
        const fa_set_bits **later = &lanes->later[late - lanes->results];
        late = *later ? *later : (*later = solve(lanes, t, i, late));
    }
    return late;
}

/* Sets bit k if the node p[k] lies at `level`, for k below 8. Entries from `end` on give no bit,
 * but they are still read, which is why the lists are padded. */
TIER_INLINE uint32_t at_level(const uint8_t *levels, const int32_t *p, const int32_t *end,
                              int32_t level) {
    uint64_t eight = 0;
    UNROLLED for (int k = 0; k < 8; k++) eight |= (uint64_t)levels[p[k]] << 8 * k;
    /* Levels are below 128, so adding 127 sets the top bit of each byte that differs. */
    const uint64_t ones = UINT64_C(0x0101010101010101),
                   differs = (eight ^ ones * (uint8_t)level) + 127 * ones;
    return gathered_bits(~differs >> 7 & ones) & ((1u << FA_MIN(end - p, 8)) - 1);
}

/* Works out late_j(t) by the recurrence in set_lanes.h. `bound` is a superset of the answer. If t
 * is late in no set beyond gone(t), this gives the address of gone(t), which callers test for. */
TIER static const fa_set_bits *solve(fa_set_lanes *lanes, int32_t t, int32_t j,
                                     const fa_set_bits *bound) {
    const fa_terms own = lanes->outline->terms[t];
    const fa_set_bits *gone = &lanes->gone[t];
    const int32_t *begin = fa_begin(lanes->graph.in, t), *end = fa_end(lanes->graph.in, t);
    bitset late = without(both(sets_in(&lanes->alive), sets_in(bound)), sets_in(gone));
    lanes->work_ns += FA_SOLVE_NS;
    /* Siblings and children come first, since they are the likeliest to empty it. */
    for (int32_t turn = 1; turn <= 3; turn++) {
        const int32_t kin = turn % 3; /* 0 for parents, 1 for siblings, 2 for children */
        if (kin > j || (!kin && own.parents <= 3))
            continue;
        for (const int32_t *p = begin; p < end; p += FA_MIN(end - p, 8)) {
            lanes->work_ns += FA_SOLVE_NS / 4;
            uint32_t found = at_level(lanes->outline->levels, p, end, own.level - 1 + kin);
            for (; found; found &= found - 1) {
                const int32_t other = p[fa_lowest_bit(found)];
                if (kin == 2 && other >= lanes->first_leaf) /* no path comes back from a leaf */
                    break;
                lanes->work_ns += FA_SOLVE_NS / 4;
                late = both(late, sets_in(late_of(lanes, other, j - kin)));
                if (is_empty(late))
                    return gone;
            }
        }
    }
    for (int k = 0; k < own.parents % 4; k++)
        if (is_empty(late = both(late, sets_in(late_of(lanes, own.terms[k], j)))))
            return gone;
    if (lanes->result_count == lanes->most_results || own.level + j >= FA_MOST_HOPS - 2) {
        fa_give_up(lanes->run);
        return gone;
    }
    lanes->later[lanes->result_count] = NULL;
    store(lanes->results[lanes->result_count].words, 0, either(late, sets_in(gone)));
    return &lanes->results[lanes->result_count++];
}

/* ---- The tests ---- */

TIER_INLINE bitset in_all_terms(const fa_set_bits *const *late, fa_terms own) {
    return both(both(sets_in(late[own.terms[0]]), sets_in(late[own.terms[1]])),
                sets_in(late[own.terms[2]]));
}

/* Works out late_0 for the outline's operands at one level. The level before must be done first. */
TIER_INLINE void find_operands(fa_set_lanes *lanes, int32_t level) {
    const fa_outline *outline = lanes->outline;
    const fa_terms *terms = outline->terms;
    const fa_set_bits **late = lanes->late, *gone = lanes->gone;
    const uint16_t *node = outline->operands + outline->ends[level + 1],
                   *others = outline->operands + outline->one_parent_end[level];
    fa_set_bits *result = lanes->results + lanes->result_count;
    for (; node < others; node++) {
        const int32_t t = *node;
        store(result->words, 0, either(sets_in(late[terms[t].terms[0]]), sets_in(&gone[t])));
        late[t] = result++;
    }
    const int32_t count = outline->ends[level] - outline->one_parent_end[level];
    uint8_t *flags = lanes->flags;
    for (int32_t i = 0; i < count; i++) {
        const int32_t t = others[i];
        flags[i] = !is_empty(in_all_terms(late, terms[t]));
        late[t] = &gone[t];
    }
    uint16_t *list = lanes->list;
    int32_t doubtful = 0;
    for (int32_t i = 0, failed = list_flagged(flags, count, 0, list); i < failed; i++) {
        const int32_t t = others[list[i]];
        store(result->words, 0, either(in_all_terms(late, terms[t]), sets_in(&gone[t])));
        late[t] = result++;
        list[doubtful] = (uint16_t)t;
        doubtful += terms[t].parents > 3;
    }
    const int32_t end = (int32_t)(result - lanes->results);
    memset(lanes->later + lanes->result_count, 0,
           (size_t)(end - lanes->result_count) * sizeof *lanes->later);
    lanes->result_count = end;
    for (int32_t i = 0; i < doubtful; i++)
        late[list[i]] = solve(lanes, list[i], 0, late[list[i]]);
    lanes->work_ns += FA_LANE_TEST_NS * count;
}

/* A second test for the targets in `list`, which their three terms did not settle. It ANDs in up to
 * three more neighbours: parents if the target has more than three, and otherwise siblings. A
 * target with two or three parents has its late_0 counted here, since its terms give that exactly.
 * Keeps the targets that are still in doubt, and gives how many. */
TIER_INLINE int32_t test_again(fa_set_lanes *lanes, int32_t count) {
    const fa_outline outline = *lanes->outline;
    const fa_set_bits **late = lanes->late;
    const fa_lists in = lanes->graph.in;
    uint16_t *list = lanes->list;
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t t = list[i], *neighbours = fa_begin(in, t);
        const fa_terms own = outline.terms[t];
        uint32_t found =
            at_level(outline.levels, neighbours, fa_end(in, t), own.level - (own.parents > 3));
        bitset sets = without(both(in_all_terms(late, own), sets_in(&lanes->alive)),
                              sets_in(&lanes->gone[t]));
        if (own.parents == 2 || own.parents == 3) {
            count_sets(&lanes->moved[own.level], sets);
        } else { /* Skip the two siblings or three parents that are its terms. */
            found &= found - 1;
            found &= found - 1;
            found &= found - (own.parents > 3);
        }
        UNROLLED for (int k = 0; k < 3; k++) {
            const int32_t next = neighbours[fa_lowest_bit(found | 128)];
            sets = both(sets, sets_in(late[found ? next : lanes->graph.n]));
            found &= found - 1;
        }
        list[kept] = (uint16_t)t;
        kept += !is_empty(sets);
    }
    return kept;
}

/* For each j from `j` on, counts the sets in which the distance to t grows by more than j. It reads
 * the late_j of `like`, which is t itself or, if t is a leaf, its parent. */
TIER_INLINE void count_late(fa_set_lanes *lanes, int32_t t, int32_t like, int32_t j) {
    for (const fa_set_bits *sets; (sets = late_of(lanes, like, j)) != &lanes->gone[like]; j++)
        count_sets(&lanes->moved[lanes->outline->levels[t] + j],
                   without(both(sets_in(sets), sets_in(&lanes->alive)), sets_in(&lanes->gone[t])));
}

/* A leaf is gone whenever its parent is. While it stays, its distance grows by as much as its
 * parent's. Most parents are late in no set, so their leaves are skipped. */
TIER_INLINE void measure_leaves(fa_set_lanes *lanes, int32_t first) {
    const fa_terms *terms = lanes->outline->terms;
    const fa_set_bits **late = lanes->late, *gone = lanes->gone;
    const bitset alive = sets_in(&lanes->alive);
    const int32_t n = lanes->graph.n;
    uint8_t *flags = lanes->flags;
    uint16_t *list = lanes->list;
    for (int32_t t = first; t < n; t++)
        flags[t - first] = terms[t].parents && late[terms[t].terms[0]] != &gone[terms[t].terms[0]];
    const int32_t count = list_flagged(flags, n - first, first, list);
    int32_t doubtful = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t t = list[i], parent = terms[t].terms[0];
        count_sets(&lanes->moved[terms[t].level],
                   without(both(sets_in(late[parent]), alive), sets_in(&gone[t])));
        list[doubtful] = (uint16_t)t;
        doubtful += !is_empty(in_all_terms(late, terms[parent]));
    }
    for (int32_t i = 0; i < doubtful && fa_going(lanes->run, i); i++)
        count_late(lanes, list[i], terms[list[i]].terms[0], 1);
    lanes->work_ns += FA_LANE_TEST_NS * ((n - first) / 4.0 + 2.0 * count);
}

TIER static void measure_chunk(fa_set_lanes *lanes) {
    const fa_outline *outline = lanes->outline;
    const fa_terms *terms = outline->terms;
    const fa_set_bits **late = lanes->late, *gone = lanes->gone;
    const int32_t n = lanes->graph.n, first = outline->source + 1,
                  end = FA_MAX(lanes->first_leaf, first);
    const bitset alive = without(all_bits(), sets_in(&gone[outline->source]));
    store(lanes->alive.words, 0, alive);
    for (int32_t v = 0; v <= n; v++)
        late[v] = &every_set;
    late[outline->source] = &gone[outline->source];
    late[n + 1] = &no_set;
    FA_EACH (p, lanes->graph.out, outline->source)
        late[*p] = &gone[*p];
    lanes->result_count = 0;
    for (int32_t level = 2; level <= outline->deepest; level++) {
        const int32_t count = outline->ends[level] - outline->ends[level + 1];
        if (count > lanes->most_results - lanes->result_count) {
            fa_give_up(lanes->run);
            return;
        }
        find_operands(lanes, level);
    }

    for (int32_t i = 0; i < outline->one_parent_count; i++) {
        const int32_t t = outline->one_parent[i];
        count_sets(&lanes->moved[terms[t].level],
                   without(both(sets_in(late[terms[t].terms[0]]), alive), sets_in(&gone[t])));
    }
    uint8_t *flags = lanes->flags;
    for (int32_t t = first; t < end; t++)
        flags[t - first] = !is_empty(in_all_terms(late, terms[t]));
    const int32_t failed = list_flagged(flags, end - first, first, lanes->list);
    const int32_t doubtful = test_again(lanes, failed);
    for (int32_t i = 0; i < doubtful && fa_going(lanes->run, i); i++)
        count_late(lanes, lanes->list[i], lanes->list[i], terms[lanes->list[i]].parents <= 3);
    measure_leaves(lanes, end);
    lanes->work_ns += FA_LANE_TEST_NS * (end - first + outline->one_parent_count +
                                         2.0 * lanes->result_count + 4.0 * failed);
}

static const fa_set_loops set_loops = {count_levels, survey, list_outline, measure_chunk,
                                       add_staged};
