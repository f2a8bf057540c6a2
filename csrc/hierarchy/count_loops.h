/* The part of walk_loops.h that makes a histogram. */

/* A leaf whose distances spread further than this is counted a target at a time. */
enum { MOST_RANGE = 2 * FA_MOST_TARGETS };

/* Adds a multiple of some counts, modulo 2^32. */
TIER_INLINE void add_counts(uint32_t *restrict to, const fa_members *from, uint32_t times) {
    const uint32_t *restrict counts = from->counts;
    const int32_t width = from->width;
    if (width == 1)
        *to += *counts * times;
    else
        for (int32_t i = 0; i < width; i += 8)
            add_eight_counts(to + i, counts + i, times);
}

TIER static void merge_counts(fa_walk *w, fa_class_table *table) {
    fa_members *members = table->members.at;
    const fa_arrival *arrivals = table->arrivals.at, *end = arrivals + table->arrived;
    int32_t classes = 0;
    /* A class with one arrival uses that one's counts as they are. */
    for (const fa_arrival *a = arrivals; a < end; a++) {
        fa_members *own = &members[a->to];
        const bool is_first = a->to == classes;
        const int32_t low = a->from->low + (int32_t)a->shift, high = low + a->from->width;
        const int32_t old_low = is_first ? low : own->low,
                      old_high = is_first ? high : own->low + own->width;
        own->low = FA_MIN(low, old_low);
        own->width = FA_MAX(high, old_high) - own->low;
        own->counts = is_first ? a->from->counts : NULL;
        classes += is_first;
    }
    size_t room = 1;
    for (int32_t i = 0; i < classes; i++)
        room += members[i].counts ? 0 : (size_t)members[i].width + 7;
    if (!fa_reserve(w->pool, &table->offsets, room * sizeof(uint32_t), 0))
        return;
    uint32_t *next = memset(table->offsets.at, 0, room * sizeof *next);
    for (const fa_arrival *a = arrivals; a < end; a++) {
        fa_members *own = &members[a->to];
        if (!own->counts) {
            own->counts = next;
            next += own->width + 7;
        }
        if (own->counts != a->from->counts)
            add_counts(own->counts + (a->from->low + (int32_t)a->shift - own->low), a->from, 1);
    }
}

TIER_INLINE void count_sources(fa_walk *w, const distance *row, fa_range lanes) {
    int32_t longest = w->longest;
    for (int32_t lane = lanes.from; lane < lanes.to; lane++)
        if (row[lane] != FAR) {
            w->histogram[(int32_t)row[lane]]++;
            longest = FA_MAX(longest, (int32_t)row[lane]);
        }
    w->longest = longest;
}

TIER static void count_each_target(fa_walk *w, fa_nodes targets, int lane, const fa_members *own) {
    for (int32_t j = 0; j < targets.count; j++) {
        const distance x = row_at(w->rows, targets.nodes[j])[lane];
        if (x != FAR) {
            add_counts(w->rises + own->low + (int32_t)x, own, 1);
            add_counts(w->rises + own->low + (int32_t)x + 1, own, UINT32_MAX);
        }
    }
}

/* For r up to `range` + 1, how many of the targets lie at low + r. `x` has room for one more. */
TIER_INLINE void count_by_distance(distances *x, int32_t targets, distances low, int32_t range,
                                   distance *counts) {
    x[targets] = all_at(FAR);
    for (int32_t r = 0; r <= range + 1; r++) {
        const distances wanted = plus(low, all_at((distance)r));
        distances some = all_at(0), others = some;
        for (int32_t j = 0; j < targets; j += 2) {
            some = count_equal(some, x[j], wanted);
            others = count_equal(others, x[j + 1], wanted);
        }
        store(counts + r * PER_VECTOR, plus(some, others));
    }
}

/* Convolves each lane's counts of targets with its counts of sources. Only the differences of the
 * first are used, which along a chain are nearly all 0. */
TIER static void count_leaf(fa_walk *w, const fa_cell *leaf, const fa_members *members, int lanes) {
    const fa_nodes targets = {w->cells->target_row + leaf->places.from,
                              leaf->places.to - leaf->places.from};
    distance *counts = w->across;
    for (int first = 0; first < lanes; first += PER_VECTOR) {
        distances x[FA_MOST_TARGETS + 1], low = all_at(FAR), high = all_at(0);
        for (int32_t j = 0; j < targets.count; j++) {
            x[j] = load(row_at(w->rows, targets.nodes[j]) + first);
            low = least(low, x[j]);
            high = greatest_finite(high, x[j]);
        }
        _Alignas(64) distance lows[PER_VECTOR], highs[PER_VECTOR];
        store(lows, low);
        store(highs, high);
        const int used = FA_MIN(PER_VECTOR, lanes - first);
        int32_t range = 0;
        for (int i = 0; i < used; i++)
            if (lows[i] != FAR && highs[i] - lows[i] <= MOST_RANGE)
                range = FA_MAX(range, (int32_t)(highs[i] - lows[i]));
        count_by_distance(x, targets.count, low, range, counts);
        for (int i = 0; i < used; i++) {
            const fa_members own = members[first + i];
            if (lows[i] == FAR)
                continue;
            w->longest = FA_MAX(w->longest, own.low + own.width + (int32_t)highs[i]);
            w->steps += own.width / 64;
            const int32_t own_range = (int32_t)(highs[i] - lows[i]);
            if (own_range > MOST_RANGE) {
                count_each_target(w, targets, first + i, &own);
                continue;
            }
            uint32_t *rises = w->rises + own.low + (int32_t)lows[i], before = 0;
            for (int32_t r = 0; r <= own_range + 1; r++) {
                const uint32_t now = (uint32_t)counts[r * PER_VECTOR + i];
                if (own.width == 1 || now != before)
                    add_counts(rises + r, &own, now - before);
                before = now;
            }
        }
    }
}
