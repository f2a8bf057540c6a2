/* The loop that length_measures.h declares. tiers/ compiles it for each tier. */
#include "measures/length_measures.h"

/* Few enough rows to stay in the L1 cache while they are read once for each vector of lanes.
 * Summing each batch separately also keeps the rounding error of a long sum small. */
enum { TALLIED_AT_ONCE = 64 };

TIER_INLINE void add_to(fa_doubles *sums, int i, dvec more) {
    dvec_store(sums->lane + i * VEC_WORDS, dvec_add(part_of(sums, i), more));
}

TIER static void tally(const fa_doubles *rows, const double *mass, int32_t count, double max_length,
                       fa_lane_sums *sums) {
    const dvec limit = dvec_of(max_length), one = dvec_of(1), least = dvec_of(DBL_TRUE_MIN);
    for (int32_t from = 0; from < count; from += TALLIED_AT_ONCE)
        for (int i = 0; i < PARTS; i++) {
            dvec pairs = dvec_of(0), total = pairs, inverses = pairs,
                 longest = part_of(&sums->longest, i);
            for (int32_t row = from; row < FA_MIN(from + TALLIED_AT_ONCE, count); row++) {
                const dvec distance = part_of(&rows[row], i),
                           weight = mass ? dvec_of(mass[row]) : one;
                const vec too_far = dvec_below(limit, distance);
                pairs = dvec_add(pairs, dvec_unless(too_far, weight));
                const dvec near = dvec_unless(too_far, distance);
                total = dvec_add(total, mass ? dvec_mul(near, weight) : near);
                longest = dvec_max(longest, near);
                const vec has_no_inverse = vec_or(too_far, dvec_below(distance, least));
                inverses =
                    dvec_add(inverses, dvec_unless(has_no_inverse, dvec_div(weight, distance)));
            }
            add_to(&sums->pairs, i, pairs);
            add_to(&sums->total, i, total);
            add_to(&sums->inverses, i, inverses);
            dvec_store(sums->longest.lane + i * VEC_WORDS, longest);
        }
}
