/* The loops that path_lanes.h declares. tiers/ compiles them for each tier. */
#include "betweenness/path_lanes.h"

enum { FLOATS = sizeof(fvec) / sizeof(float), FLOAT_PARTS = FA_DOUBLE_LANES / FLOATS };

#define EACH_FLOAT_PART(i) UNROLLED for (int i = 0; i < FLOAT_PARTS; i++)

#define EACH_LINK(link, visit)                                                                     \
    for (size_t link = (visit)[0].links, link##_end = (visit)[1].links; link < link##_end; link++)

TIER_INLINE float *floats_at(void *counts, int32_t visit) {
    return (float *)counts + (size_t)(uint32_t)visit * FA_DOUBLE_LANES;
}

TIER_INLINE fa_doubles *doubles_at(void *counts, int32_t visit) {
    return (fa_doubles *)counts + (uint32_t)visit;
}

TIER_INLINE double count_narrow(fa_path_lanes *lanes, fa_range range) {
    const int32_t *links = lanes->search.links;
    void *paths = lanes->paths;
    fvec most = fvec_of(0);
    for (int32_t i = range.from; i < range.to; i++) {
        const fa_visit *visit = &lanes->search.visits[i];
        fvec sum[FLOAT_PARTS];
        EACH_FLOAT_PART (k)
            sum[k] = fvec_of(0);
        EACH_LINK (link, visit)
            EACH_FLOAT_PART (k)
                sum[k] = fvec_add(sum[k], fvec_load(floats_at(paths, links[link]) + k * FLOATS));
        const fvec twins = fvec_of((float)lanes->search.counting->twins[visit->node]);
        const uint32_t own = visit->lanes;
        EACH_FLOAT_PART (k) {
            sum[k] = fvec_mul(twins, fvec_in_lanes(sum[k], own, k * FLOATS));
            most = fvec_max(most, sum[k]);
            fvec_store(floats_at(paths, i) + k * FLOATS, sum[k]);
        }
    }
    _Alignas(64) float entries[FLOATS];
    fvec_store(entries, most);
    for (int k = 1; k < FLOATS; k++)
        entries[0] = FA_MAX(entries[0], entries[k]);
    return entries[0];
}

TIER_INLINE double count_wide(fa_path_lanes *lanes, fa_range range) {
    dvec most = dvec_of(0);
    for (int32_t i = range.from; i < range.to; i++) {
        const fa_visit *visit = &lanes->search.visits[i];
        doubles sum = all_of(0);
        EACH_LINK (link, visit) {
            const fa_doubles *before = doubles_at(lanes->paths, lanes->search.links[link]);
            EACH_PART (k)
                sum.part[k] = dvec_add(sum.part[k], part_of(before, k));
        }
        const dvec twins = dvec_of(lanes->search.counting->twins[visit->node]);
        EACH_PART (k) {
            sum.part[k] = dvec_mul(twins, dvec_in_lanes(sum.part[k], visit->lanes, k * VEC_WORDS));
            most = dvec_max(most, sum.part[k]);
        }
        store(doubles_at(lanes->paths, i), sum);
    }
    return greatest_of(most);
}

TIER static double count_linked_paths(fa_path_lanes *lanes, fa_range visits) {
    return lanes->wide ? count_wide(lanes, visits) : count_narrow(lanes, visits);
}

TIER_INLINE dvec paths_at(void *paths, int32_t visit, int k, bool wide) {
    return wide ? part_of(doubles_at(paths, visit), k)
                : dvec_from_floats(floats_at(paths, visit) + k * VEC_WORDS);
}

/* The backward pass over some visits of one level. A visit's count of paths is zero in the lanes
 * that are not its own, which is how its dependency is cleared in those. */
TIER_INLINE void spread(fa_path_lanes *lanes, fa_range range, int32_t depth,
                        fa_betweenness_sums sums, bool wide, bool flows) {
    const fa_visits s = lanes->search;
    const fa_counting counting = *s.counting;
    void *paths = lanes->paths;
    uint8_t *leads_on = lanes->leads_on;
    fa_doubles *own_level = lanes->beyond[depth & 1], *level_before = lanes->beyond[~depth & 1];
    const int32_t own_first = s.levels[depth], first_before = s.levels[depth - 1];
    for (int32_t i = range.from; i < range.to; i++) {
        const fa_visit *visit = &s.visits[i];
        const double as_target = fa_as_target(&counting, visit->node, lanes->block);
        if (!(leads_on[i] | (as_target > 0)))
            continue;
        const dvec twins = dvec_of(counting.twins[visit->node]), one = dvec_of(1);
        const dvec ends = dvec_mul(twins, dvec_of(as_target));
        doubles dependency = all_of(0);
        if (leads_on[i]) {
            fa_doubles *beyond = &own_level[i - own_first];
            dvec passing[2] = {dvec_of(0), dvec_of(0)};
            EACH_PART (k) {
                dependency.part[k] = dvec_mul(twins, part_of(beyond, k));
                passing[k % 2] = dvec_add(
                    passing[k % 2], dvec_mul(paths_at(paths, i, k, wide), part_of(beyond, k)));
            }
            store(beyond, all_of(0));
            sums.nodes[visit->node] += dvec_sum(dvec_add(passing[0], passing[1]));
        }
        EACH_PART (k) {
            const dvec count = paths_at(paths, i, k, wide);
            const dvec ending = dvec_div(dvec_mul(part_of(&lanes->as_source, k), ends), count);
            dependency.part[k] =
                dvec_unless(dvec_below(count, one), dvec_add(dependency.part[k], ending));
        }
        EACH_LINK (link, visit) {
            const int32_t parent = s.links[link];
            fa_doubles *beyond = &level_before[parent - first_before];
            dvec flow[2] = {dvec_of(0), dvec_of(0)};
            leads_on[parent] = 1;
            EACH_PART (k) {
                dvec_store(beyond->lane + k * VEC_WORDS,
                           dvec_add(part_of(beyond, k), dependency.part[k]));
                if (flows)
                    flow[k % 2] = dvec_add(flow[k % 2], dvec_mul(dependency.part[k],
                                                                 paths_at(paths, parent, k, wide)));
            }
            if (flows)
                sums.arcs[s.arcs[link]] += dvec_sum(dvec_add(flow[0], flow[1]));
        }
    }
}

TIER static void spread_linked_dependencies(fa_path_lanes *lanes, fa_range visits, int32_t depth,
                                            fa_betweenness_sums sums) {
    if (lanes->wide)
        spread(lanes, visits, depth, sums, true, sums.arcs);
    else if (sums.arcs)
        spread(lanes, visits, depth, sums, false, true);
    else
        spread(lanes, visits, depth, sums, false, false);
}

static const fa_path_loops path_loops = {count_linked_paths, spread_linked_dependencies};
