/* The loops that lanes.h declares. tiers/ compiles them for each tier. */
#include "hierarchy/lanes.h"

TIER_INLINE doubles relax(doubles best, const fa_doubles *from, double length) {
    const dvec step = dvec_of(length);
    EACH_PART (i)
        best.part[i] = dvec_min(best.part[i], dvec_add(part_of(from, i), step));
    return best;
}

/* Whether `from` plus `length` is less than `best` in some lane. */
TIER_INLINE bool improves(const fa_doubles *from, double length, doubles best) {
    vec any = vec_of(0);
    EACH_PART (i)
        any = vec_or(any, dvec_below(dvec_add(part_of(from, i), dvec_of(length)), best.part[i]));
    return !vec_is_zero(any);
}

TIER static void climb(fa_distance_lanes *lanes, int32_t row) {
    const fa_length_lists out = lanes->hierarchy->out;
    FA_EACH_ARC (arc, out, row) {
        fa_doubles *above = &lanes->rows[out.items[arc]];
        const doubles best = lanes->flags[out.items[arc]] ? load(above) : all_of(INFINITY);
        store(above, relax(best, &lanes->rows[row], out.lengths[arc]));
        lanes->flags[out.items[arc]] = 1;
    }
}

/* A row reads only the neighbours that have changed since its last turn, which are those whose
 * flags are set. Its list is roughly sorted by length, so it stops once an arc is too long to
 * improve any lane, even from a neighbour as near as `nearest`. */
TIER static bool sweep(fa_distance_lanes *lanes, fa_range range, bool first) {
    const fa_length_lists in = lanes->hierarchy->in;
    fa_doubles *rows = lanes->rows;
    uint8_t *flags = lanes->flags;
    int64_t scanned = 0, relaxed = 0, steps = 0;
    bool any = false;
    for (int32_t v = range.from; v < range.to; v++) {
        const int64_t before = relaxed;
        doubles best = load(&rows[v]);
        uint32_t arc = in.offsets[v];
        for (const uint32_t end = in.offsets[v + 1]; arc < end;) {
            /* The arcs from changed rows are listed before they are relaxed, since a branch on each
             * flag would often be mispredicted. */
            uint32_t news[FA_RELAX_STEP], count = 0;
            for (const uint32_t stop = arc + FA_MIN(end - arc, FA_RELAX_STEP); arc < stop; arc++) {
                news[count] = arc;
                count += flags[in.items[arc]];
            }
            for (uint32_t i = 0; i < count; i++)
                best = relax(best, &rows[in.items[news[i]]], in.lengths[news[i]]);
            relaxed += count;
            if (arc < end &&
                !improves(&lanes->nearest, fa_shortest_from(lanes->hierarchy, arc), best))
                break;
        }
        scanned += arc - in.offsets[v] + FA_LIST_COST;
        vec lower = vec_of(0);
        if (relaxed > before)
            EACH_PART (i) {
                lower = vec_or(lower, dvec_below(best.part[i], part_of(&rows[v], i)));
                dvec_store(rows[v].lane + i * VEC_WORDS, best.part[i]);
            }
        const bool changed = !vec_is_zero(lower);
        flags[v] = changed | (first & flags[v]);
        any |= changed;
        if (fa_stopped_after(lanes->pool->run, &steps, arc - in.offsets[v]))
            break;
    }
    lanes->work_ns += (double)scanned * FA_SCAN_NS + (double)relaxed * FA_RELAX_NS;
    return any;
}

TIER static void enter(double *line, const double *from, double distance, size_t width,
                       bool merges) {
    const dvec step = dvec_of(distance);
    for (size_t i = 0; i < width; i += VEC_WORDS) {
        const dvec offered = dvec_add(dvec_load(from + i), step);
        dvec_store(line + i, merges ? dvec_min(offered, dvec_load(line + i)) : offered);
    }
}

TIER static void descend(fa_distance_lanes *lanes, fa_range range) {
    const fa_length_lists in = lanes->hierarchy->in;
    fa_doubles *rows = lanes->rows;
    uint8_t *flags = lanes->flags;
    for (int32_t v = range.from; v < range.to; v++) {
        doubles best = flags[v] ? load(&rows[v]) : all_of(INFINITY);
        FA_EACH_ARC (arc, in, v)
            best = relax(best, &rows[in.items[arc]], in.lengths[arc]);
        store(&rows[v], best);
        flags[v] = 0;
    }
}

static const fa_lane_loops lane_loops = {climb, sweep, enter, descend};
