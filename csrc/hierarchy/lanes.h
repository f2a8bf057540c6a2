/* The distance lanes: distances by lengths from a block of sources, with a double for each.
 *
 * As in PHAST (Delling, Goldberg, Nowatzyk and Werneck 2011), distances climb from the sources to
 * the core, cross it, and descend to every other row in one pass. The core is crossed by a table of
 * its distances as far as there is one. Its other rows are swept in turn, each taking the least of
 * its in-neighbours' lanes plus their arcs, until none changes (Bellman and Ford). If that takes as
 * long as Dijkstra's search from each source would, that search finishes the job.
 *
 * The verifier is fastasp/reference/_dijkstra.py.
 */
#ifndef FA_LANES_H
#define FA_LANES_H

#include "single/dijkstra.h"
#include "hierarchy/hierarchy.h"
#include "simd/simd.h"

/* The distance from core row s to core row t is at s * width + t. A large core has columns only for
 * its first rows, which are its hubs. */
typedef struct {
    double *entries; /* NULL if there is no table */
    size_t width;
    int32_t columns;
} fa_core_table;

typedef struct fa_distance_lanes {
    fa_doubles nearest; /* no core row but a lane's own source is nearer than this */
    fa_pool *pool;
    const fa_hierarchy *hierarchy;
    fa_core_table table;
    const struct fa_lane_loops *loops;
    fa_doubles *rows;
    /* Per row. While climbing, whether its lanes are set. While sweeping the core, whether they
     * changed at its last turn. All zero between blocks. */
    uint8_t *flags;
    double work_ns;       /* of this block's sweeps */
    int32_t *entrances;   /* the core rows that the sources have climbed to */
    double *lines;        /* for each lane, room for a line of the table */
    fa_dijkstra finisher; /* set up when it is first needed */
} fa_distance_lanes;

typedef struct fa_lane_loops {
    /* Passes a row's lanes along its out-arcs. A row that is not flagged yet counts as infinite. */
    void (*climb)(fa_distance_lanes *lanes, int32_t row);
    /* Relaxes the in-arcs of each core row in the range, and returns true if any row changed. In
     * the `first` sweep, flags that are set stay set. */
    bool (*sweep)(fa_distance_lanes *lanes, fa_range rows, bool first);
    /* Sets line[i] to distance + from[i], or with `merges` to the lesser of that and line[i]. */
    void (*enter)(double *line, const double *from, double distance, size_t width, bool merges);
    void (*descend)(fa_distance_lanes *lanes, fa_range rows);
} fa_lane_loops;

/* Defined in tiers/. */
const fa_lane_loops *fa_lane_loops_for(fa_tier tier);

static inline size_t fa_distance_lanes_bytes(const fa_hierarchy *hierarchy) {
    return (size_t)hierarchy->n * (sizeof(fa_doubles) + 1);
}

void fa_distance_lanes_init(fa_distance_lanes *lanes, fa_pool *pool, const fa_hierarchy *hierarchy,
                            fa_core_table table);

/* Sets lane i of the rows before `end` to their distances from the row sources[i]. The other lanes
 * are infinite. Sources may repeat, and must lie before `end`. */
void fa_find_distances(fa_distance_lanes *lanes, const int32_t *sources, int32_t count,
                       int32_t end);

/* Finishes the core's rows from `known` on, given the sources' climb and the rows before `known`.
 */
void fa_sweep_core(fa_distance_lanes *lanes, const int32_t *sources, int32_t count, int32_t known);

/* Sets the sources' own rows, and those that they climb to. */
void fa_climb(fa_distance_lanes *lanes, const int32_t *sources, int32_t count);

/* Gives each lane of the rows before `end` the entries of its line of the table. */
void fa_read_lines(fa_distance_lanes *lanes, const double *const *lines, int32_t end);

/* Works out the table, on threads. Its entries do not depend on their number. */
fa_core_table fa_tabulate_core(fa_pool *pool, const fa_hierarchy *hierarchy, int32_t columns);

#endif
