/* The bottleneck semiring (Saenz-Carrasco and Stannett). A frontier is a list of points, widest
 * first, in which each is narrower and shorter than the one before. The verifier is
 * fastasp/semiring.py. */
#ifndef FA_FRONTIER_H
#define FA_FRONTIER_H

#include "runtime/runtime.h"

#include <string.h>

typedef struct {
    fa_point *points;
    int32_t count;
} fa_frontier;

/* The path of no edges. */
#define FA_ONE ((fa_point){0, INT32_MAX, -1})

/* The bits of infinity as a double, and the greatest int64. A sum that overflows stays there, and
 * is an error only if it ends up in an answer. */
static inline uint64_t fa_too_long(bool floating) {
    return floating ? UINT64_C(0x7ff0000000000000) : INT64_MAX;
}

static inline uint64_t fa_add_lengths(uint64_t a, uint64_t b, bool floating) {
    if (!floating)
        return FA_MIN(a + b, INT64_MAX);
    double x, y;
    memcpy(&x, &a, sizeof x);
    memcpy(&y, &b, sizeof y);
    x += y;
    memcpy(&a, &x, sizeof a);
    return a;
}

/* Appends a point no wider than the last, unless the last dominates it. */
static inline void fa_append_point(fa_frontier *out, fa_point point) {
    if (out->count) {
        const fa_point *last = &out->points[out->count - 1];
        if (last->length <= point.length)
            return;
        out->count -= last->width == point.width;
    }
    out->points[out->count++] = point;
}

/* The best of either. `room` holds a point per width. */
static inline fa_frontier fa_choose(fa_frontier a, fa_frontier b, fa_point *room) {
    fa_frontier out = {room, 0};
    for (int32_t i = 0, j = 0; i < a.count || j < b.count;) {
        bool from_a = j == b.count || (i < a.count && a.points[i].width >= b.points[j].width);
        fa_append_point(&out, from_a ? a.points[i++] : b.points[j++]);
    }
    return out;
}

/* A path of `a`, then one of `b`. Neither is empty. A point keeps the last edge of `b`'s. */
static inline fa_frontier fa_join(fa_frontier a, fa_frontier b, bool floating, fa_point *room) {
    fa_frontier out = {room, 0};
    for (int32_t i = 0, j = 0;;) {
        fa_point x = a.points[i], y = b.points[j];
        fa_append_point(&out, (fa_point){fa_add_lengths(x.length, y.length, floating),
                                         FA_MIN(x.width, y.width), y.edge});
        /* Step the side whose next point gives up less width. */
        int32_t next_a = i + 1 < a.count ? a.points[i + 1].width : -1;
        int32_t next_b = j + 1 < b.count ? b.points[j + 1].width : -1;
        if (next_a < 0 && next_b < 0)
            return out;
        i += next_a >= next_b;
        j += next_b > next_a;
    }
}

/* Whether the join of a and b has a point that `known` does not dominate. Most have none, and
 * that is found without making them: the widest known point that dominates the join's shortest
 * also dominates all others up to its own width, so those are skipped. */
static inline bool fa_improves(fa_frontier known, fa_frontier a, fa_frontier b, bool floating) {
    const int32_t widest = FA_MIN(a.points[0].width, b.points[0].width);
    for (int32_t i = a.count - 1, j = b.count - 1, k = known.count;;) {
        uint64_t length = fa_add_lengths(a.points[i].length, b.points[j].length, floating);
        while (k > 0 && known.points[k - 1].length <= length)
            k--;
        int32_t covered = k < known.count ? known.points[k].width : -1;
        if (covered >= widest)
            return false;
        if (covered < FA_MIN(a.points[i].width, b.points[j].width))
            return true;
        while (a.points[i].width <= covered)
            i--;
        while (b.points[j].width <= covered)
            j--;
    }
}

/* Gets the room for a row of `total` points from the caller. NULL, with the run failed, if none. */
static inline fa_point *fa_claim_row(fa_run *run, fa_frontiers out, int64_t row, size_t total) {
    fa_point *points = total <= UINT32_MAX ? out.room(out.context, row, total) : NULL;
    if (!points)
        fa_fail(run, FA_NO_MEMORY);
    return points;
}

#endif
