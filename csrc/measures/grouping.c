/* The sources are first sorted by the hubs that they are next to. If they are many, each then gets
 * a position: its distances to some landmark nodes. They are split into two clusters by position
 * (2-means), and so is each cluster, until every part fits a block. */
#include "measures/grouping.h"
#include "runtime/bits.h"
#include "simd/simd.h"

#include <stdlib.h>

enum { FAR = 15, ROUNDS = 2 }; /* FAR stands for every greater distance too */

typedef struct {
    int8_t to[FA_LANDMARKS];
} position;

/* The difference between two positions. `project` gives it in sixteenths of a hop. */
typedef struct {
    int16_t to[FA_LANDMARKS];
} direction;

/* A source, and how far it lies along a direction. */
typedef struct {
    int32_t source, along;
    position at;
} point;

/* Sorts the sources by their first FA_SHARED_HUBS neighbours, which are those of highest degree. */
static void sort_by_hubs(fa_pool *pool, const fa_graph *rows, int32_t *sources, int32_t count) {
    int32_t *keys = FA_TAKE(pool, int32_t, rows->n);
    for (int32_t place = FA_SHARED_HUBS - 1; place >= 0 && fa_ok(pool->run); place--) {
        for (int32_t i = 0; i < count && !fa_stopped_at(pool->run, i); i++)
            keys[sources[i]] = place < fa_degree(rows->out, sources[i])
                                   ? rows->n - fa_begin(rows->out, sources[i])[place]
                                   : 0;
        fa_sort_by_key(pool->run, sources, count, keys, rows->n + 1);
    }
}

/* Finds each source's position. The landmarks are the heads of evenly spaced arcs, which favours
 * nodes of high degree: those cost the path lanes the most to visit. */
static void locate(fa_run *run, const fa_graph *rows, const int32_t *sources, int32_t count,
                   point *points) {
    int32_t landmarks[FA_LANDMARKS];
    for (int32_t i = 0, v = 0; i < FA_LANDMARKS; i++) {
        while (v < rows->n - 1 &&
               rows->in.offsets[v + 1] <= fa_arcs(rows) * (2 * i + 1) / (2 * FA_LANDMARKS))
            v++;
        landmarks[i] = v;
    }
    fa_query query = fa_all_pairs(rows->n);
    query.sources = (fa_nodes){sources, count};
    query.targets = (fa_nodes){landmarks, FA_LANDMARKS};
    query.cutoff = FAR;
    fa_run inner;
    fa_run_within(&inner, run, 1);
    if (fa_distances(&inner, rows, query,
                     (fa_matrix){(char *)&points->at, 1, false, sizeof(point), 1}) != FA_OK)
        fa_fail(run, fa_status_of(&inner));
    for (int32_t i = 0; i < count && fa_going(run, i); i++) {
        points[i].source = sources[i];
        for (int k = 0; k < FA_LANDMARKS; k++)
            points[i].at.to[k] = points[i].at.to[k] < 0 ? FAR : points[i].at.to[k];
    }
}

/* One round of 2-means. Projects the points onto `across`, and gives how many lie beyond the mean.
 * If any do, `across` becomes the direction from the centre of the others to the centre of
 * those. */
static int32_t project(fa_run *run, point *points, int32_t count, direction *across) {
    int64_t total = 0, sums[2][FA_LANDMARKS] = {{0}};
    for (int32_t i = 0; i < count && fa_going(run, i); i++) {
        int32_t along = 0;
        for (int k = 0; k < FA_LANDMARKS; k++)
            along += across->to[k] * points[i].at.to[k];
        total += points[i].along = along;
    }
    int32_t beyond = 0;
    for (int32_t i = 0; i < count && fa_going(run, i); i++) {
        const bool side = (int64_t)points[i].along * count > total;
        beyond += side;
        for (int k = 0; k < FA_LANDMARKS; k++)
            sums[side][k] += points[i].at.to[k];
    }
    for (int k = 0; beyond && k < FA_LANDMARKS; k++)
        across->to[k] = (int16_t)(16 * sums[1][k] / beyond - 16 * sums[0][k] / (count - beyond));
    return beyond;
}

static int by_falling_place(const void *a, const void *b) {
    const point *p = a, *q = b;
    return p->along != q->along ? q->along - p->along : q->source - p->source;
}

static void swap(point *a, point *b) {
    const point held = *a;
    *a = *b;
    *b = held;
}

/* qsort cannot be stopped, so many points are first parted around pivots, as in quicksort. */
static void sort(fa_run *run, point *points, int32_t count) {
    if (count <= FA_POLL_STEPS) {
        if (!fa_stopped(run))
            qsort(points, (size_t)count, sizeof *points, by_falling_place);
        return;
    }
    swap(&points[0], &points[fa_mix((uint64_t)count) % (uint64_t)count]);
    int32_t pivot = 0;
    for (int32_t i = 1; i < count && fa_going(run, i); i++)
        if (by_falling_place(&points[i], &points[0]) < 0)
            swap(&points[i], &points[++pivot]);
    swap(&points[0], &points[pivot]);
    if (fa_ok(run)) {
        sort(run, points, pivot);
        sort(run, points + pivot + 1, count - pivot - 1);
    }
}

static void split(fa_run *run, point *points, int32_t count) {
    if (count <= FA_DOUBLE_LANES || fa_stopped(run))
        return;
    direction across;
    for (int k = 0; k < FA_LANDMARKS; k++)
        across.to[k] = (int16_t)(points[0].at.to[k] - points[count - 1].at.to[k]);
    int32_t beyond = 0;
    for (int round = 0; round < ROUNDS; round++)
        beyond = project(run, points, count, &across);
    if (beyond)
        sort(run, points, count);
    /* The cut falls between blocks. Each part gets at least an eighth of them, so that the
     * recursion stays shallow. */
    const int32_t blocks = (int32_t)fa_batches(count, FA_DOUBLE_LANES), least = (blocks + 7) / 8;
    const int32_t first =
        FA_DOUBLE_LANES *
        FA_MAX(least, FA_MIN((beyond + FA_DOUBLE_LANES / 2) / FA_DOUBLE_LANES, blocks - least));
    split(run, points, first);
    split(run, points + first, count - first);
}

void fa_group_sources(fa_run *run, const fa_graph *rows, int32_t *sources, int32_t count) {
    fa_pool pool = {run, NULL};
    sort_by_hubs(&pool, rows, sources, count);
    point *points = count >= FA_GROUPED_SOURCES ? FA_TAKE(&pool, point, count) : NULL;
    if (points && fa_ok(run)) {
        locate(run, rows, sources, count, points);
        split(run, points, count);
        for (int32_t i = 0; i < count && fa_going(run, i); i++)
            sources[i] = points[i].source;
    }
    fa_release(&pool);
}
