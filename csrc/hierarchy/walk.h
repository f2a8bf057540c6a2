/* One thread's walk over the cells, and the loops that it calls. classes.h has the method. */
#ifndef FA_WALK_H
#define FA_WALK_H

#include "hierarchy/classes.h"

enum {
    FA_ROW_BYTES = 128, /* a row's lanes: 64 short distances, or 16 doubles */
    FA_PIECE_BYTES = 32 /* a pattern is padded to a multiple of this */
};

/* The sources of one class, by their offsets. A source's distance to a target is its offset plus
 * the class's distance, x. */
typedef union {
    /* For the histogram: how many have the offsets low, low + 1 and so on. Zeros follow, so that
     * they can be read eight at a time. */
    struct {
        int32_t low, width;
        uint32_t *counts;
    };
    struct {
        double mass, total, greatest;
        double *near, *near_mass; /* `nears` offsets that are listed, and their masses or NULL */
        /* For the others, the sum of 1 / (offset + x) as a series in (centre - x), or NULL. It
         * holds for x up to twice the centre. */
        double *series, centre;
        int32_t count, nears;
    };
} fa_members;

/* Some sources that join a class, with offsets that are greater by `shift`. */
typedef struct {
    const fa_members *from;
    double shift;
    int32_t to;
} fa_arrival;

/* The classes that wait to enter a cell. */
typedef struct fa_class_table {
    int32_t classes;
    uint32_t slot_count;
    size_t arrived;
    fa_buffer patterns, hashes;
    fa_buffer slots; /* a hash table, in which each holds its class + 1 */
    fa_buffer arrivals;
    fa_buffer members, offsets; /* filled when the classes enter */
    struct fa_class_table *next_spare;
} fa_class_table;

/* Sums for each target of the leaf that classes are entering. */
typedef struct {
    _Alignas(64) double pairs[FA_MOST_TARGETS];
    double total[FA_MOST_TARGETS], longest[FA_MOST_TARGETS], inverses[FA_MOST_TARGETS];
} fa_leaf_sums;

typedef struct {
    fa_leaf_sums leaf;
    fa_pool *pool;
    const fa_cells *cells;
    const struct fa_walk_loops *loops;
    int backwards;    /* whether sources go to the cells before theirs, and not after */
    fa_range sources; /* the leaves that start at these places */
    const uint8_t *is_source;
    const fa_members *weighed; /* per place: its node alone, if there are masses; else NULL */
    void *rows;
    const void *unreached; /* the labels of a node that is no source */
    /* By way: the distances from each open row to the others, and back. A row takes `pitch`. */
    void *labels[2];
    size_t pitch;
    int32_t labelled[FA_CELL_LEVELS]; /* the cell whose labels each level holds, + 1 */
    void *across;                     /* room for a list of distances for each lane */
    uint64_t *keys;                   /* of the hash */
    fa_class_table **table_of, *spare[FA_CELL_LEVELS];
    int64_t steps;
    /* Either the sums per place, or else the rest. `rises` holds the histogram's differences modulo
     * 2^32, up to `longest`, for `pending` pairs at the most. */
    fa_path_sums *sums;
    int64_t *histogram, pending;
    uint32_t *rises;
    int32_t longest;
} fa_walk;

typedef struct fa_walk_loops {
    /* Finds the distances between each row of the cell and the rows before it. */
    void (*label)(fa_walk *walk, const fa_cell *cell);
    /* Puts some of a leaf's nodes in the lanes, and counts their pairs within the leaf. */
    void (*load_sources)(fa_walk *walk, const fa_cell *leaf, fa_range places);
    /* Sorts the lanes into the cell's classes. Lane i holds from[i * step]. The table has room. */
    void (*admit)(fa_walk *walk, const fa_cell *cell, fa_class_table *table, const fa_members *from,
                  int step, int lanes);
    /* Gives each class the members that have arrived. */
    void (*merge)(fa_walk *walk, const fa_cell *cell, fa_class_table *table);
    /* Puts some classes in the lanes, and works out the cell's own rows. */
    void (*descend)(fa_walk *walk, const fa_cell *cell, const fa_class_table *table,
                    fa_range classes);
    /* Adds the pairs from each lane's members to each target. */
    void (*enter_leaf)(fa_walk *walk, const fa_cell *leaf, const fa_members *members, int lanes);
} fa_walk_loops;

/* Defined in tiers/. */
const fa_walk_loops *fa_walk_loops_for(fa_tier tier, bool is_short);

/* Stands in for no path. Its inverse is too small to matter, and its eighth power is finite. */
#define FA_TOO_FAR 0x1p120

#endif
