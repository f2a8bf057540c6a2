/* The loops of set_lanes.h that look only at the whole graph, before any set is applied. tiers/
 * compiles them for each tier. */
#include "knockout/set_lanes.h"
#include "runtime/bits.h"

#include <string.h>

/* The survey has a 16-bit lane for each source. */
enum { SHORTS = 4 * VEC_WORDS, SHORT_PARTS = FA_SURVEYED / SHORTS };

#define EACH_SHORT_PART(i) UNROLLED for (int i = 0; i < SHORT_PARTS; i++)

TIER_INLINE vec levels_of(const uint64_t *levels, int32_t v, int part) {
    return vec_load(levels + (size_t)(uint32_t)v * (FA_SURVEYED / 4) + part * VEC_WORDS);
}

/* Finds t's terms (fa_terms in set_lanes.h) for all the surveyed sources at once. The list is read
 * backwards, and each match pushes the earlier matches down a place. So the terms that remain are
 * the first in the list, which have the highest degrees. */
TIER_INLINE void find_terms(const fa_graph *graph, const uint64_t *levels, int32_t t,
                            uint64_t found[4][FA_SURVEYED / 4]) {
    const int32_t *begin = fa_begin(graph->in, t), *end = fa_end(graph->in, t);
    const vec one = vec_of_shorts(1), no_level = vec_of_shorts(UINT16_MAX);
    vec sought[SHORT_PARTS], a[SHORT_PARTS], b[SHORT_PARTS], c[SHORT_PARTS], parents[SHORT_PARTS];
    EACH_SHORT_PART (i) {
        sought[i] = vec_subtract_shorts(levels_of(levels, t, i), one);
        a[i] = b[i] = c[i] = vec_of_shorts((uint16_t)graph->n);
        parents[i] = vec_of(0);
    }
    for (const int32_t *p = end; p-- > begin;) {
        const vec node = vec_of_shorts((uint16_t)*p);
        EACH_SHORT_PART (i) {
            const vec is_parent = vec_equal_shorts(levels_of(levels, *p, i), sought[i]);
            c[i] = vec_pick(is_parent, b[i], c[i]);
            b[i] = vec_pick(is_parent, a[i], b[i]);
            a[i] = vec_pick(is_parent, node, a[i]);
            parents[i] = vec_subtract_shorts(parents[i], is_parent);
        }
    }
    EACH_SHORT_PART (i)
        sought[i] = vec_pick(vec_equal_shorts(parents[i], one), levels_of(levels, t, i), no_level);
    for (const int32_t *p = begin + FA_MIN(end - begin, FA_SIBLING_READS); p-- > begin;) {
        const vec node = vec_of_shorts((uint16_t)*p);
        EACH_SHORT_PART (i) {
            const vec is_sibling = vec_equal_shorts(levels_of(levels, *p, i), sought[i]);
            c[i] = vec_pick(is_sibling, b[i], c[i]);
            b[i] = vec_pick(is_sibling, node, b[i]);
        }
    }
    EACH_SHORT_PART (i) {
        const vec none = vec_equal_shorts(parents[i], vec_of(0));
        const vec few = vec_equal_shorts(vec_without(parents[i], vec_of_shorts(3)), vec_of(0));
        vec_store(found[0] + i * VEC_WORDS, vec_subtract_shorts(a[i], none));
        vec_store(found[1] + i * VEC_WORDS, b[i]);
        vec_store(found[2] + i * VEC_WORDS, c[i]);
        const vec counted = vec_pick(few, parents[i], vec_of_shorts(4));
        /* The level is the low byte, and the count the high one. */
        vec_store(found[3] + i * VEC_WORDS,
                  vec_or(levels_of(levels, t, i), vec_shift_up(counted, 8)));
    }
}

TIER static void count_levels(const fa_set_lanes *lanes, int32_t *reached) {
    const fa_source_bits *within = lanes->balls.within;
    for (int32_t i = lanes->graph.n; i < lanes->graph.n * lanes->balls.levels; i++)
        for (int w = 0; w < FA_BALL_LANES / 64; w++)
            reached[i] += fa_popcount(within[i].words[w] ^ within[i - lanes->graph.n].words[w]);
}

/* spread_levels repeats the 32 bits of a group's sources across a vector, so the 16-bit lanes hold
 * the low half and the high half in turn. This gives the source that lane i stands for. */
#define SOURCE_OF_LANE(i) ((i) % 2 * 16 + (i) / 2)

/* Fills in `lanes->levels` for the sources from `first` on. A node's level is the number of the
 * source's balls that it lies outside, or FA_UNREACHED if it lies outside them all. */
TIER_INLINE void spread_levels(fa_set_lanes *lanes, int32_t first) {
    _Alignas(64) uint64_t own_bits[FA_SURVEYED / 4];
    for (int w = 0; w < FA_SURVEYED / 4; w++)
        own_bits[w] = UINT64_C(0x0002000200010001) << 2 * w;
    const size_t n = (size_t)lanes->graph.n, count = (size_t)lanes->balls.levels;
    const fa_source_bits *within = lanes->balls.within;
    for (size_t t = 0; t < n; t++) {
        vec level[SHORT_PARTS], outside[SHORT_PARTS];
        EACH_SHORT_PART (i)
            level[i] = outside[i] = vec_of(0);
        for (size_t depth = 0; depth < count; depth++) {
            const uint32_t bits = (uint32_t)(within[depth * n + t].words[first / 64] >> first % 64);
            const vec inside = vec_of(bits * UINT64_C(0x100000001));
            EACH_SHORT_PART (i) {
                outside[i] = vec_equal_shorts(vec_and(inside, vec_load(own_bits + i * VEC_WORDS)),
                                              vec_of(0));
                level[i] = vec_add(level[i], vec_and(outside[i], vec_of_shorts(1)));
            }
        }
        EACH_SHORT_PART (i)
            vec_store(lanes->levels + t * (FA_SURVEYED / 4) + (size_t)i * VEC_WORDS,
                      vec_pick(outside[i], vec_of_shorts(FA_UNREACHED), level[i]));
    }
}

TIER static void survey(fa_set_lanes *lanes, int32_t first_lane, fa_outline *outlines) {
    spread_levels(lanes, first_lane);
    const uint64_t *levels = lanes->levels;
    const fa_graph graph = lanes->graph;
    fa_terms *const first = outlines[0].terms;
    const ptrdiff_t stride = outlines[1].terms - first;
    int64_t steps = 0;
    for (int32_t t = 0;
         t < graph.n && !fa_stopped_after(lanes->run, &steps, fa_degree(graph.in, t)); t++) {
        _Alignas(64) uint64_t words[4][FA_SURVEYED / 4];
        uint16_t found[4][FA_SURVEYED], packed[FA_SURVEYED][4];
        find_terms(&graph, levels, t, words);
        memcpy(found, words, sizeof found);
        for (int i = 0; i < FA_SURVEYED; i++)
            for (int k = 0; k < 4; k++)
                packed[i][k] = found[k][i];
        /* Writing to 32 outlines at once is more than the CPU's own prefetcher can follow, so four
         * of them are prefetched for each node, in rotation. */
        for (int i = 0; i < 4; i++)
            fa_prefetch(first + (t % 8 * 4 + i) * stride + t + 16);
        UNROLLED for (int i = 0; i < FA_SURVEYED; i++)
            memcpy(first + SOURCE_OF_LANE(i) * stride + t, packed[i], sizeof(fa_terms));
    }
    lanes->work_ns += (double)fa_arcs(&graph) * FA_SURVEY_ARC_NS + graph.n * FA_SURVEY_NODE_NS;
}

/* Packs eight bytes, each 0 or 1, into eight bits. */
TIER_INLINE uint32_t gathered_bits(uint64_t bytes) {
    return (uint32_t)(bytes * UINT64_C(0x0102040810204080) >> 56);
}

/* Lists first + i for each flags[i] that is 1, and gives how many. It clears 64 flags past the end.
 */
TIER_INLINE int32_t list_flagged(uint8_t *flags, int32_t count, int32_t first, uint16_t *list) {
    int32_t listed = 0;
    memset(flags + count, 0, 64);
    for (int32_t from = 0; from < count; from += 64) {
        uint64_t bits = 0;
        UNROLLED for (int k = 0; k < 8; k++) {
            uint64_t eight;
            memcpy(&eight, flags + from + 8 * k, sizeof eight);
            bits |= (uint64_t)gathered_bits(eight) << 8 * k;
        }
        for (; bits; bits &= bits - 1)
            list[listed++] = (uint16_t)(first + from + fa_lowest_bit(bits));
    }
    return listed;
}

TIER_INLINE void mark_terms(uint8_t *is_read, fa_terms own) {
    is_read[own.terms[0]] = is_read[own.terms[1]] = is_read[own.terms[2]] = 1;
}

TIER static void list_outline(fa_set_lanes *lanes, fa_outline *outline) {
    const int32_t n = lanes->graph.n, first = outline->source + 1;
    fa_terms *restrict terms = outline->terms;
    uint8_t *restrict levels = outline->levels, *restrict flags = lanes->flags;
    uint8_t *restrict is_read = memset(lanes->is_read, 0, (size_t)n + 2), *restrict parents =
                                                                              lanes->parents;
    for (int32_t t = 0; t < n; t++) {
        uint64_t all;
        memcpy(&all, &terms[t], sizeof all);
        levels[t] = (uint8_t)(all >> 48);
        parents[t] = (uint8_t)(all >> 56);
    }
    const int32_t end = FA_MAX(lanes->first_leaf, first);
    for (int32_t t = first; t < end; t++)
        mark_terms(is_read, terms[t]);
    for (int32_t t = end; t < n; t++)
        if (parents[t]) { /* a leaf is tested by its parent's terms */
            is_read[terms[t].terms[0]] = 1;
            mark_terms(is_read, terms[terms[t].terms[0]]);
        }
    for (int32_t t = first; t < end; t++)
        flags[t - first] = (parents[t] == 1) & (levels[t] > 1);
    outline->one_parent_count = list_flagged(flags, end - first, first, outline->one_parent);

    uint8_t deepest = 0;
    for (int32_t t = 0; t < n; t++)
        deepest = FA_MAX(deepest, (uint8_t)(levels[t] & -is_read[t]));
    outline->deepest = deepest;
    int32_t count = outline->ends[outline->deepest + 1] = 0;
    for (int32_t level = outline->deepest; level >= 2; outline->ends[level--] = count) {
        for (int32_t t = 0; t < n; t++)
            flags[t] = is_read[t] & (levels[t] == (uint8_t)level);
        const int32_t listed = list_flagged(flags, n, 0, lanes->list);
        uint16_t *front = outline->operands + count, *back = front + listed;
        for (int32_t i = 0; i < listed; i++) {
            const uint16_t t = lanes->list[i];
            *front = back[-1] = t;
            front += parents[t] == 1;
            back -= parents[t] != 1;
        }
        for (int32_t i = 0; i < listed && level > 2; i++)
            mark_terms(is_read, terms[lanes->list[i]]);
        outline->one_parent_end[level] = (int32_t)(front - outline->operands);
        count += listed;
    }
    lanes->work_ns += n * (FA_OUTLINE_NODE_NS + outline->deepest * FA_OUTLINE_NODE_NS / 8);
}
