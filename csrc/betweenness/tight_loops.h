/* The loops that tight_lanes.h declares. tiers/ compiles them for each tier. */
#include "betweenness/tight_lanes.h"
#include "runtime/bits.h"

TIER static double survey(fa_tight_lanes *lanes, fa_range rows) {
    const dvec limit = dvec_of(lanes->stepper.counting->max_length);
    dvec longest = dvec_of(0);
    for (int32_t row = rows.from; row < rows.to; row++) {
        dvec sum = dvec_of(0), own_longest = sum;
        uint32_t beyond = 0;
        EACH_PART (k) {
            const dvec distance = part_of(&lanes->distances.rows[row], k);
            const vec too_far = dvec_below(limit, distance);
            beyond |= vec_lanes(too_far) << k * VEC_WORDS;
            sum = dvec_add(sum, dvec_unless(too_far, distance));
            own_longest = dvec_max(own_longest, dvec_unless(too_far, distance));
        }
        longest = dvec_max(longest, own_longest);
        lanes->within[row] = ~beyond;
        lanes->remoteness[row] = dvec_sum(sum) / FA_MAX(fa_popcount(~beyond), 1);
    }
    return greatest_of(longest);
}

/* The lanes in which the way along an arc is longer than the best by more than the widest tie. */
TIER_INLINE uint32_t past_widest(const fa_doubles *tail, double length, const fa_doubles *head,
                                 double widest) {
    const dvec factor = dvec_of(1 - FA_ROUNDING),
               step = dvec_of(length * (1 - FA_ROUNDING) - widest);
    uint32_t past = 0;
    EACH_PART (k)
        past |= vec_lanes(dvec_below(part_of(head, k),
                                     dvec_add(dvec_mul(part_of(tail, k), factor), step)))
                << k * VEC_WORDS;
    return past;
}

TIER static fa_step *find_tight(fa_tight_lanes *lanes, fa_range places, fa_step *end) {
    const fa_length_lists out = fa_out_arcs(&lanes->stepper.counting->graph);
    const fa_doubles *rows = lanes->distances.rows;
    const fa_candidate *candidates = lanes->candidates;
    const fa_lists lists = {lanes->first_candidate, NULL};
    const int32_t *node_of = lanes->distances.hierarchy->node_of;
    for (int32_t place = places.from; place < places.to; place++) {
        const int32_t tail = lanes->order[place];
        uint32_t leaving = 0;
        doubles here;
        EACH_PART (k)
            here.part[k] = dvec_mul(part_of(&rows[tail], k), dvec_of(FA_TIE_FACTOR));
        if (lanes->within[tail])
            FA_EACH_ARC (i, lists, node_of[tail]) {
                const uint32_t arc = candidates[i].arc;
                const int32_t head = candidates[i].head;
                const dvec length = dvec_of(out.lengths[arc] * FA_TIE_FACTOR);
                uint32_t slack = 0;
                EACH_PART (k)
                    slack |= vec_lanes(dvec_below(part_of(&rows[head], k),
                                                  dvec_add(here.part[k], length)))
                             << k * VEC_WORDS;
                uint32_t tight = lanes->within[head] & ~slack;
                if (lanes->caps_ties && tight)
                    tight &= ~past_widest(&rows[tail], out.lengths[arc], &rows[head],
                                          lanes->stepper.counting->ties.widest);
                leaving |= tight;
                *end = (fa_step){tail, head, arc, tight};
                end += tight != 0;
            }
        lanes->finished[tail] = ~leaving;
    }
    return end;
}

static const fa_tight_loops tight_loops = {survey, find_tight};
