/* The part of walk_loops.h that sums distances and their inverses. */

enum {
    TERMS = 16,
    SERIES_ROOM = TERMS + 3, /* zeros follow a series, so that it can be read from any term */
    SERIES_FROM = 24,        /* a smaller class lists all its offsets */
    AT_ONCE = 8              /* inverses that share one division */
};

#define EACH_TERM(j) UNROLLED for (int j = 0; j < TERMS; j++)

/* Adds a series in (y + e) to one in y. Term j is held times j!, which makes that a convolution. */
TIER_INLINE void add_series(double *to, const double *from, double e) {
    dvec sum[TERMS / VEC_WORDS];
    for (int i = 0; i < TERMS / VEC_WORDS; i++)
        sum[i] = dvec_load_any(to + i * VEC_WORDS);
    double power[TERMS] = {1, e}, factorial = 1;
    EACH_TERM (j) {
        if (j > 1) {
            power[j] = power[j / 2] * power[j - j / 2];
            factorial *= j;
        }
        const dvec factor = dvec_of(power[j] * (1 / factorial));
        for (int i = 0; i * VEC_WORDS + j < TERMS; i++)
            sum[i] = dvec_add(sum[i], dvec_mul(dvec_load_any(from + i * VEC_WORDS + j), factor));
    }
    for (int i = 0; i < TERMS / VEC_WORDS; i++)
        dvec_store_any(to + i * VEC_WORDS, sum[i]);
}

/* Moves the offsets of over six times the centre into the series. Its terms then shrink sevenfold,
 * so the first one that is left out is below 7^-16 = 3e-14 of the sum. `far` is scratch, for two
 * lists. */
TIER static void expand(fa_members *own, double *far) {
    int32_t nears = 0, fars = 0;
    double *far_mass = far + own->nears + VEC_WORDS;
    for (int32_t i = 0; i < own->nears; i++) {
        const double offset = own->near[i];
        const bool stays = offset <= 6 * own->centre;
        own->near[nears] = far[fars] = offset;
        if (own->near_mass)
            own->near_mass[nears] = far_mass[fars] = own->near_mass[i];
        nears += stays;
        fars += !stays;
    }
    if (!fars)
        return;
    own->nears = nears;
    dvec_store_any(far + fars, dvec_of(INFINITY));
    dvec_store_any(far_mass + fars, dvec_of(0));
    dvec sum[TERMS];
    EACH_TERM (j)
        sum[j] = dvec_of(0);
    for (int32_t i = 0; i < fars; i += VEC_WORDS) {
        dvec power[TERMS]; /* from the first */
        power[0] = dvec_div(dvec_of(1), dvec_add(dvec_load_any(far + i), dvec_of(own->centre)));
        const dvec mass = own->near_mass ? dvec_load_any(far_mass + i) : dvec_of(1);
        EACH_TERM (j) {
            if (j)
                power[j] = dvec_mul(power[(j - 1) / 2], power[j / 2]);
            sum[j] = dvec_add(sum[j], dvec_mul(power[j], mass));
        }
    }
    double factorial = 1;
    for (int j = 0; j < TERMS; factorial *= ++j)
        own->series[j] += factorial * dvec_sum(sum[j]);
}

/* No target that a pattern reaches is further than this. */
TIER_INLINE double furthest_target(const fa_cell *cell, const distance *pattern) {
    distance greatest = 0;
    bool reaches_all = true;
    for (int32_t j = 0; j < cell->bounds; j++) {
        reaches_all &= pattern[j] != FAR;
        greatest = pattern[j] != FAR && pattern[j] > greatest ? pattern[j] : greatest;
    }
    return greatest + (reaches_all ? cell->depth : cell->longest);
}

/* Adds up all but the offsets. Gives the room that those take, and scratch for `expand`. */
TIER_INLINE size_t size_up(fa_class_table *table, bool has_mass) {
    fa_members *members = table->members.at;
    const fa_arrival *arrivals = table->arrivals.at;
    for (int32_t i = 0; i < table->classes; i++)
        members[i] = (fa_members){.centre = INFINITY};
    for (const fa_arrival *a = arrivals; a < arrivals + table->arrived; a++) {
        fa_members *own = &members[a->to];
        own->count += a->from->count;
        own->mass += a->from->mass;
        own->total += a->from->total + a->from->mass * a->shift;
        own->greatest = FA_MAX(own->greatest, a->from->greatest + a->shift);
        own->nears += a->from->nears;
        /* A series that is moved far beyond its own range would lose digits. */
        if (a->from->series)
            own->centre = FA_MIN(own->centre, FA_MAX(a->from->centre - a->shift / 2, 0));
    }
    size_t room = 0, most = 0;
    for (const fa_members *own = members; own < members + table->classes; own++) {
        room += (((size_t)own->nears + VEC_WORDS) << has_mass) +
                (own->count >= SERIES_FROM ? SERIES_ROOM : 0);
        most = FA_MAX(most, (size_t)own->nears);
    }
    return room + 2 * (most + VEC_WORDS);
}

TIER static void merge_sums(fa_walk *w, const fa_cell *cell, fa_class_table *table) {
    fa_members *members = table->members.at;
    const fa_arrival *arrivals = table->arrivals.at;
    if (!fa_reserve(w->pool, &table->offsets, size_up(table, w->weighed) * sizeof(double), 0))
        return;
    double *next = table->offsets.at;
    for (int32_t i = 0; i < table->classes; i++) {
        fa_members *own = &members[i];
        own->near = next;
        own->near_mass = w->weighed ? next + own->nears + VEC_WORDS : NULL;
        next += (own->nears + VEC_WORDS) << (w->weighed != NULL);
        own->nears = 0;
        if (own->count < SERIES_FROM)
            continue;
        own->series = memset(next, 0, SERIES_ROOM * sizeof *next);
        next += SERIES_ROOM;
        const distance *pattern =
            (distance *)table->patterns.at + (int64_t)i * padded(cell->bounds);
        const double centre = furthest_target(cell, pattern) / 2;
        own->centre = FA_MIN(own->centre, centre);
    }
    for (const fa_arrival *a = arrivals; a < arrivals + table->arrived; a++) {
        fa_members *own = &members[a->to];
        const fa_members from = *a->from;
        double *to = own->near + own->nears;
        for (int32_t i = 0; from.near_mass && i < from.nears; i += VEC_WORDS)
            dvec_store_any(own->near_mass + own->nears + i, dvec_load_any(from.near_mass + i));
        own->nears += from.nears;
        for (int32_t i = 0; i < from.nears; i += VEC_WORDS)
            dvec_store_any(to + i, dvec_add(dvec_load_any(from.near + i), dvec_of(a->shift)));
        if (from.series)
            add_series(own->series, from.series, from.centre - a->shift - own->centre);
    }
    for (fa_members *own = members; own < members + table->classes; own++) {
        if (own->series && own->nears >= SERIES_FROM / 2)
            expand(own, next);
        if (own->nears == own->count)
            own->series = NULL;
    }
}

TIER_INLINE void sum_sources(fa_path_sums *sums, const distance *row, const fa_members *weighed,
                             fa_range lanes) {
    fa_path_sums own = *sums;
    for (int32_t lane = lanes.from; lane < lanes.to; lane++) {
        const double x = row[lane], mass = weighed ? weighed[lane].mass : 1;
        if (row[lane] != FAR)
            fa_add_sums(&own, (fa_path_sums){mass, mass * x, x, x ? mass / x : 0});
    }
    *sums = own;
}

/* ---- At a leaf. Each lane has a list of its distances to the targets, as doubles. ---- */

#define EACH_TARGET(j, count) for (int32_t j = 0; j < (count); j += VEC_WORDS)

TIER_INLINE void add_to(double *at, dvec more) { dvec_store(at, dvec_add(dvec_load(at), more)); }

TIER_INLINE vec has_no_path(dvec x) { return dvec_below(dvec_of(FA_TOO_FAR / 2), x); }

/* Makes a lane's list from its distances, and adds all but the inverses. */
TIER_INLINE void add_totals(fa_leaf_sums *sums, int32_t count, const distance *given, double *list,
                            const fa_members *own) {
    const dvec sources = dvec_of(own->mass), offsets = dvec_of(own->total),
               greatest = dvec_of(own->greatest),
               limit = dvec_of(FAR == UINT16_MAX ? FAR - 1 : DBL_MAX);
    EACH_TARGET (j, count) {
        const dvec x = as_doubles(given + j);
        const vec far = dvec_below(limit, x);
        add_to(sums->pairs + j, dvec_unless(far, sources));
        add_to(sums->total + j, dvec_unless(far, dvec_add(dvec_mul(sources, x), offsets)));
        dvec_store(sums->longest + j,
                   dvec_max(dvec_load(sums->longest + j), dvec_unless(far, dvec_add(x, greatest))));
        dvec_store(list + j, dvec_pick(far, dvec_of(FA_TOO_FAR), x));
    }
}

/* `masses` may be NULL for ones. */
TIER_INLINE void add_inverses(double *sums, int32_t count, const double *const *lists,
                              const double *offsets, const double *masses) {
    EACH_TARGET (j, count) {
        dvec top[AT_ONCE / 2], bottom[AT_ONCE / 2];
        for (int i = 0; i < AT_ONCE / 2; i++) {
            dvec a = dvec_add(dvec_load(lists[2 * i] + j), dvec_of(offsets[2 * i])),
                 b = dvec_add(dvec_load(lists[2 * i + 1] + j), dvec_of(offsets[2 * i + 1]));
            bottom[i] = dvec_mul(a, b);
            top[i] =
                !masses ? dvec_add(a, b)
                        : dvec_add(
                              dvec_mul(b, dvec_unless(has_no_path(a), dvec_of(masses[2 * i]))),
                              dvec_mul(a, dvec_unless(has_no_path(b), dvec_of(masses[2 * i + 1]))));
        }
        for (int fractions = AT_ONCE / 4; fractions; fractions /= 2)
            for (int i = 0; i < fractions; i++) {
                top[i] = dvec_add(dvec_mul(top[2 * i], bottom[2 * i + 1]),
                                  dvec_mul(top[2 * i + 1], bottom[2 * i]));
                bottom[i] = dvec_mul(bottom[2 * i], bottom[2 * i + 1]);
            }
        add_to(sums + j, dvec_div(top[0], bottom[0]));
    }
}

/* For a source with the offset 0, whose distance may be 0 too. */
TIER_INLINE void add_own_inverses(double *sums, int32_t count, const double *list, double mass) {
    EACH_TARGET (j, count) {
        const dvec x = dvec_load(list + j);
        const vec has_no_inverse = vec_or(dvec_below(x, dvec_of(DBL_MIN)), has_no_path(x));
        add_to(sums + j, dvec_unless(has_no_inverse, dvec_div(dvec_of(mass), x)));
    }
}

/* By Estrin's scheme, whose chain of steps is short. */
TIER_INLINE void add_series_at(double *sums, int32_t count, const double *list,
                               const fa_members *own) {
    double terms[TERMS], factorial = 1;
    EACH_TERM (k) {
        factorial *= k ? k : 1;
        terms[k] = own->series[k] * (1 / factorial);
    }
    const dvec centre = dvec_of(own->centre);
    EACH_TARGET (j, count) {
        const dvec x = dvec_load(list + j);
        dvec power = dvec_subtract(centre, x), part[TERMS];
        EACH_TERM (k)
            part[k] = dvec_of(terms[k]);
        UNROLLED for (int parts = TERMS / 2; parts; parts /= 2) {
            UNROLLED for (int k = 0; k < parts; k++) part[k] =
                dvec_add(part[2 * k], dvec_mul(part[2 * k + 1], power));
            power = dvec_mul(power, power);
        }
        add_to(sums + j, dvec_unless(has_no_path(x), part[0]));
    }
}

/* `own_lists` has one for each of the members. */
TIER_INLINE void add_all_inverses(double *sums, int32_t count, const double *own_lists,
                                  const fa_members *members, int lanes, bool has_mass) {
    const double *lists[AT_ONCE];
    double offsets[AT_ONCE], masses[AT_ONCE] = {0};
    int held = 0;
    for (int lane = 0; lane < lanes; lane++) {
        const fa_members *own = &members[lane];
        const double *list = own_lists + lane * padded(count);
        for (int32_t k = 0; k < own->nears; k++) {
            lists[held] = list;
            offsets[held] = own->near[k];
            if (has_mass)
                masses[held] = own->near_mass[k];
            if (!own->near[k]) {
                add_own_inverses(sums, count, list, has_mass ? masses[held] : 1);
            } else if (++held == AT_ONCE) {
                add_inverses(sums, count, lists, offsets, has_mass ? masses : NULL);
                held = 0;
            }
        }
        if (own->series)
            add_series_at(sums, count, list, own);
    }
    for (int i = held; i < AT_ONCE; i++) {
        lists[i] = own_lists;
        offsets[i] = FA_TOO_FAR;
    }
    if (held)
        add_inverses(sums, count, lists, offsets, has_mass ? masses : NULL);
}

TIER static void sum_leaf(fa_walk *w, const fa_cell *leaf, const fa_members *members, int lanes) {
    const int32_t count = leaf->places.to - leaf->places.from, width = padded(count);
    distance *given = w->across;
    double *lists = (double *)(given + FA_STRIP * FA_MOST_TARGETS);
    for (int first = 0; first < lanes; first += FA_STRIP) {
        const int used = FA_MIN(FA_STRIP, lanes - first);
        for (int lane = 0; lane < used; lane += PER_VECTOR) {
            read_across(w->rows, w->cells->target_row + leaf->places.from, width, first + lane,
                        NULL, given);
            for (int i = lane; i < FA_MIN(lane + PER_VECTOR, used); i++)
                add_totals(&w->leaf, count, given + (i - lane) * width, lists + i * width,
                           &members[first + i]);
        }
        /* A constant argument lets the compiler make a loop for each case. */
        if (w->weighed)
            add_all_inverses(w->leaf.inverses, count, lists, members + first, used, true);
        else
            add_all_inverses(w->leaf.inverses, count, lists, members + first, used, false);
    }
}
