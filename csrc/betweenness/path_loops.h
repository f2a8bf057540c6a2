/* The loops that path_lanes.h declares. tiers/ compiles them for each tier. */
#include "betweenness/path_lanes.h"
#include "runtime/bits.h"

enum { FLOATS = sizeof(fvec) / sizeof(float), FLOAT_PARTS = FA_DOUBLE_LANES / FLOATS };

#define EACH_FLOAT_PART(i) UNROLLED for (int i = 0; i < FLOAT_PARTS; i++)

/* Runs the next statement for each stretch of 32 arcs of a list, from `first` on, and at least
 * once. */
#define EACH_32(first, lists, v)                                                                   \
    for (uint32_t first = (lists).offsets[v], first##_end = (lists).offsets[(v) + 1],              \
                  first##_more = 1;                                                                \
         first##_more; first##_more = first##_end - first > 32, first += 32)

/* Runs the next statement for each arc from `first` on whose bit is set in `word`. */
#define EACH_LINKED(arc, first, word)                                                              \
    for (uint32_t arc##_left = (word), arc;                                                        \
         arc##_left && (arc = (first) + (uint32_t)fa_lowest_bit(arc##_left), true);                \
         arc##_left &= arc##_left - 1)

TIER_INLINE float *floats_at(void *counts, int32_t v) {
    return (float *)counts + (size_t)(uint32_t)v * FA_DOUBLE_LANES;
}

TIER_INLINE fa_doubles *doubles_at(void *counts, int32_t v) {
    return (fa_doubles *)counts + (uint32_t)v;
}

/* A node's counts are cleared at its first visit, and are zero in the lanes that are yet to come.
 */
TIER static double arrive(fa_path_lanes *lanes, fa_visits visits) {
    const double *twins = lanes->counting->twins;
    fvec most_narrow = fvec_of(0);
    dvec most_wide = dvec_of(0);
    for (int64_t i = visits.from; i < visits.to; i++) {
        const fa_visit visit = lanes->visits[i];
        const int32_t v = visit.node;
        const uint32_t earlier = ~lanes->unseen[v];
        lanes->unseen[v] ^= visit.lanes;
        if (lanes->wide) {
            fa_doubles *arriving = doubles_at(lanes->arriving, v),
                       *paths = doubles_at(lanes->paths, v);
            doubles all = earlier ? load(paths) : all_of(0);
            EACH_PART (k) {
                const dvec fresh = dvec_in_lanes(part_of(arriving, k), visit.lanes, k * VEC_WORDS);
                all.part[k] = dvec_add(all.part[k], dvec_mul(fresh, dvec_of(twins[v])));
                most_wide = dvec_max(most_wide, all.part[k]);
            }
            store(paths, all);
            store(arriving, all_of(0));
        } else {
            float *arriving = floats_at(lanes->arriving, v), *paths = floats_at(lanes->paths, v);
            /* The row of an unvisited node holds another block's counts, so zeros are read instead.
             */
            _Alignas(64) static const float none[FA_DOUBLE_LANES];
            const float *before = earlier ? paths : none;
            EACH_FLOAT_PART (k) {
                const fvec fresh =
                    fvec_in_lanes(fvec_load(arriving + k * FLOATS), visit.lanes, k * FLOATS);
                const fvec all = fvec_add(fvec_load(before + k * FLOATS),
                                          fvec_mul(fresh, fvec_of((float)twins[v])));
                most_narrow = fvec_max(most_narrow, all);
                fvec_store(paths + k * FLOATS, all);
                fvec_store(arriving + k * FLOATS, fvec_of(0));
            }
        }
    }
    _Alignas(64) float narrow[FLOATS];
    _Alignas(64) double wide[VEC_WORDS];
    fvec_store(narrow, most_narrow);
    dvec_store(wide, most_wide);
    double most = 0;
    for (int k = 0; k < FLOATS; k++)
        most = FA_MAX(most, FA_MAX(narrow[k], wide[k % VEC_WORDS]));
    return most;
}

/* A bit for each of up to 32 nodes that some of `lanes` have yet to reach. */
TIER_INLINE uint32_t links_among(const int32_t *nodes, uint32_t count, const uint32_t *unseen,
                                 uint32_t lanes) {
    uint32_t links = 0;
    /* Four at a time, and the last again if need be, so that most short lists take the same
     * branches. */
    for (uint32_t first = 0; first < count; first += 4) {
        uint32_t four = 0;
        UNROLLED for (uint32_t k = 4; k--;) four =
            2 * four + ((unseen[nodes[FA_MIN(first + k, count - 1)]] & lanes) != 0);
        links |= four << first;
    }
    return links & UINT32_MAX >> (32 - count);
}

TIER_INLINE uint32_t links_among_32(const int32_t *nodes, const uint32_t *unseen, uint32_t lanes) {
    uint32_t links = 0;
    UNROLLED for (int k = 32; k--;) links = 2 * links + ((unseen[nodes[k]] & lanes) != 0);
    return links;
}

/* This is a pass of its own, so that the loops over the links need not wait for it to branch. */
TIER_INLINE void find_links(fa_path_lanes *lanes, fa_visits visits) {
    const fa_lists out = lanes->counting->graph.out;
    const uint32_t *unseen = lanes->unseen;
    uint32_t *links = lanes->links + visits.links;
    for (int64_t i = visits.from; i < visits.to; i++) {
        const fa_visit visit = lanes->visits[i];
        const int32_t *p = fa_begin(out, visit.node), *end = fa_end(out, visit.node);
        for (; end - p > 32; p += 32)
            *links++ = links_among_32(p, unseen, visit.lanes);
        *links++ = p < end ? links_among(p, (uint32_t)(end - p), unseen, visit.lanes) : 0;
    }
}

/* The counts of a node's earlier visits go along too, but only to nodes that those lanes have
 * already reached, whose visits will drop them. */
TIER_INLINE int64_t push_counts(fa_path_lanes *lanes, fa_visits visits, bool lists, bool wide) {
    const fa_lists out = lanes->counting->graph.out;
    const uint32_t *links = lanes->links + visits.links;
    uint32_t *offered = lanes->offered;
    int32_t *offers = lanes->offers + lanes->offer_count;
    void *arriving = lanes->arriving;
    for (int64_t i = visits.from; i < visits.to; i++) {
        const fa_visit visit = lanes->visits[i];
        const doubles own = wide ? load(doubles_at(lanes->paths, visit.node)) : all_of(0);
        fvec own_narrow[FLOAT_PARTS];
        EACH_FLOAT_PART (k)
            own_narrow[k] =
                wide ? fvec_of(0) : fvec_load(floats_at(lanes->paths, visit.node) + k * FLOATS);
        EACH_32 (first, out, visit.node) {
            EACH_LINKED (arc, first, *links++) {
                const int32_t w = out.items[arc];
                if (lists) {
                    *offers = w;
                    offers += !offered[w];
                }
                offered[w] |= visit.lanes;
                if (wide) {
                    fa_doubles *to = doubles_at(arriving, w);
                    EACH_PART (k)
                        dvec_store(to->lane + k * VEC_WORDS, dvec_add(own.part[k], part_of(to, k)));
                } else {
                    float *to = floats_at(arriving, w);
                    EACH_FLOAT_PART (k)
                        fvec_store(to + k * FLOATS,
                                   fvec_add(own_narrow[k], fvec_load(to + k * FLOATS)));
                }
            }
        }
    }
    lanes->offer_count = (int32_t)(offers - lanes->offers);
    return links - lanes->links;
}

TIER static int64_t push_paths(fa_path_lanes *lanes, fa_visits visits, bool lists) {
    find_links(lanes, visits);
    return lanes->wide ? push_counts(lanes, visits, lists, true)
                       : push_counts(lanes, visits, lists, false);
}

TIER_INLINE dvec paths_at(const fa_path_lanes *lanes, int32_t v, int k, bool wide) {
    return wide ? part_of(doubles_at(lanes->paths, v), k)
                : dvec_from_floats(floats_at(lanes->paths, v) + k * VEC_WORDS);
}

/* A row of shares is zero outside the lanes of its visit. */
TIER_INLINE int64_t pull_shares(fa_path_lanes *lanes, fa_visits visits, int32_t depth,
                                fa_betweenness_sums sums, bool wide, bool flows) {
    const fa_counting *counting = lanes->counting;
    const fa_lists out = counting->graph.out;
    const uint32_t *links = lanes->links + visits.links;
    const fa_doubles *next = lanes->shares[~depth & 1];
    fa_doubles *shares = lanes->shares[depth & 1], own;
    for (int64_t i = visits.from; i < visits.to; i++) {
        const fa_visit visit = lanes->visits[i];
        const int32_t v = visit.node;
        doubles beyond = all_of(0);
        if (flows)
            EACH_PART (k)
                dvec_store(own.lane + k * VEC_WORDS,
                           dvec_in_lanes(paths_at(lanes, v, k, wide), visit.lanes, k * VEC_WORDS));
        EACH_32 (first, out, v) {
            EACH_LINKED (arc, first, *links++) {
                const fa_doubles *share = &next[out.items[arc]];
                dvec flow[2] = {dvec_of(0), dvec_of(0)};
                EACH_PART (k) {
                    beyond.part[k] = dvec_add(beyond.part[k], part_of(share, k));
                    if (flows)
                        flow[k % 2] =
                            dvec_add(flow[k % 2], dvec_mul(part_of(share, k), part_of(&own, k)));
                }
                if (flows)
                    sums.arcs[arc] += dvec_sum(dvec_add(flow[0], flow[1]));
            }
        }
        const dvec twins = dvec_of(counting->twins[v]), as_target = dvec_of(counting->as_target[v]);
        dvec dependency = dvec_of(0);
        EACH_PART (k) {
            const dvec paths = paths_at(lanes, v, k, wide);
            const dvec ending = dvec_div(dvec_mul(part_of(&lanes->as_source, k), as_target), paths);
            const dvec share = dvec_mul(twins, dvec_add(ending, beyond.part[k]));
            dvec_store(shares[v].lane + k * VEC_WORDS,
                       dvec_in_lanes(share, visit.lanes, k * VEC_WORDS));
            dependency = dvec_add(dependency, dvec_in_lanes(dvec_mul(paths, beyond.part[k]),
                                                            visit.lanes, k * VEC_WORDS));
        }
        if (depth)
            sums.nodes[v] += dvec_sum(dependency);
    }
    return links - lanes->links;
}

TIER static int64_t pull_paths(fa_path_lanes *lanes, fa_visits visits, int32_t depth,
                               fa_betweenness_sums sums) {
    if (sums.arcs)
        return pull_shares(lanes, visits, depth, sums, lanes->wide, true);
    return lanes->wide ? pull_shares(lanes, visits, depth, sums, true, false)
                       : pull_shares(lanes, visits, depth, sums, false, false);
}

static const fa_path_loops path_loops = {arrive, push_paths, pull_paths};
