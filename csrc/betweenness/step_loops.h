/* The loops that steps.h declares. tiers/ compiles them for each tier. */
#include "betweenness/steps.h"
#include "runtime/bits.h"

TIER static void clear_row(fa_doubles *row) { store(row, all_of(0)); }

TIER_INLINE bool is_one_lane(uint32_t lanes) { return !(lanes & (lanes - 1)); }

TIER static void count_step_paths(fa_stepper *stepper, const fa_step *steps, int64_t count) {
    fa_doubles *paths = stepper->paths;
    while (count--) {
        const fa_step step = steps[count];
        const fa_doubles *tail = &paths[step.tail];
        fa_doubles *head = &paths[step.head];
        if (is_one_lane(step.lanes))
            head->lane[fa_lowest_bit(step.lanes)] += tail->lane[fa_lowest_bit(step.lanes)];
        else
            EACH_PART (k)
                dvec_store(head->lane + k * VEC_WORDS,
                           dvec_add(part_of(head, k),
                                    dvec_in_lanes(part_of(tail, k), step.lanes, k * VEC_WORDS)));
    }
}

TIER static bool start_dependencies(fa_stepper *stepper, fa_nodes rows, int32_t from, int32_t to) {
    dvec most = dvec_of(0);
    for (int32_t i = from; i < to; i++) {
        const int32_t row = fa_node_at(rows, i);
        const dvec as_target = dvec_of(stepper->counting->as_target[fa_node_of_row(stepper, row)]);
        doubles dependencies;
        EACH_PART (k)
            dependencies.part[k] = dvec_mul(part_of(&stepper->as_source, k), as_target);
        if (stepper->tied)
            EACH_PART (k) {
                const dvec paths = part_of(&stepper->paths[row], k);
                most = dvec_max(most, paths);
                dependencies.part[k] = dvec_div(dependencies.part[k], dvec_max(paths, dvec_of(1)));
            }
        store(&stepper->dependencies[row], dependencies);
    }
    return greatest_of(most) < FA_MOST_PATHS;
}

/* Adds the head's dependencies to the tail's, and gives the flow along the step. Unless the block
 * is `tied`, each node has just one shortest path in each lane, so the counts are not read. */
TIER_INLINE double run_step(fa_stepper *stepper, fa_step step, bool tied) {
    const fa_doubles *head = &stepper->dependencies[step.head], *paths = &stepper->paths[step.tail];
    fa_doubles *tail = &stepper->dependencies[step.tail];
    if (is_one_lane(step.lanes)) {
        const int lane = fa_lowest_bit(step.lanes);
        tail->lane[lane] += head->lane[lane];
        return tied ? head->lane[lane] * paths->lane[lane] : head->lane[lane];
    }
    dvec flow[2] = {dvec_of(0), dvec_of(0)};
    EACH_PART (k) {
        const dvec dependency = dvec_in_lanes(part_of(head, k), step.lanes, k * VEC_WORDS);
        dvec_store(tail->lane + k * VEC_WORDS, dvec_add(part_of(tail, k), dependency));
        flow[k % 2] =
            dvec_add(flow[k % 2], tied ? dvec_mul(dependency, part_of(paths, k)) : dependency);
    }
    return dvec_sum(dvec_add(flow[0], flow[1]));
}

TIER static void spread_step_dependencies(fa_stepper *stepper, const fa_step *steps, int64_t count,
                                          fa_betweenness_sums sums) {
    for (int64_t i = 0; i < count; i++) {
        fa_step step = steps[i];
        const uint32_t own = step.lanes & stepper->own_lane[step.tail];
        /* In the lane whose source is the tail, the flow counts for the arc but not for the
         * node. */
        const double leaving = own ? stepper->dependencies[step.head].lane[fa_lowest_bit(own)] : 0;
        step.lanes ^= own;
        const double passing = !step.lanes     ? 0
                               : stepper->tied ? run_step(stepper, step, true)
                                               : run_step(stepper, step, false);
        sums.nodes[fa_node_of_row(stepper, step.tail)] += passing;
        if (sums.arcs)
            sums.arcs[step.arc] += passing + leaving;
    }
}

static const fa_step_loops step_loops = {clear_row, count_step_paths, start_dependencies,
                                         spread_step_dependencies};
