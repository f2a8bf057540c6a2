/* A graph of long paths as a tree of compact *cells*, on which classes.h counts its pairs.
 *
 * The nodes are put in a line, with those near each other together, and a cell is a stretch of that
 * line. So each node is a *target* of one leaf. The graph is contracted, and a node's distance is
 * worked out in its *home*: the smallest cell that holds it and all the nodes that have arcs up to
 * it. There it has a *row*. Rows are numbered down each branch of the tree, so a search holds only
 * some hundreds or thousands at once. The rows above a cell that anything within it reads are its
 * *boundary*. From outside, a cell is reached only through those.
 *
 * Any order and any cells give the right answer. Good ones give it sooner.
 */
#ifndef FA_CELLS_H
#define FA_CELLS_H

#include "hierarchy/contract.h"

enum {
    FA_STRIP = 16,               /* each list of rows is padded to a multiple of this */
    FA_MOST_TARGETS = 256,       /* of a leaf; half as many if distances are short */
    FA_CELL_LEVELS = 16,         /* enough for FA_MOST_RANKS nodes */
    FA_LONGEST_SHORT = 64 * 1000 /* which leaves room to count on past a leaf's last target */
};

typedef struct {
    /* Other cells, or 0 for none, since the root is no child. Each pair is for the two directions
     * along the line: the first child that way, and the next sibling. */
    int32_t parent, child[2], sibling[2];
    int32_t level;
    fa_range places;
    int32_t first_row, rows;
    int32_t first_list; /* that of its first row. The other rows' lists follow it */
    const int32_t *boundary;
    int32_t bounds;
    /* No target that is reached from outside is further than `depth` from the nearest row of the
     * boundary, or than `longest` from any row that reaches it by descending. */
    double depth, longest;
} fa_cell;

/* The arcs between each row and those above it. A short length is held twice in its 32 bits, so
 * that a plain load spreads it over a vector. */
typedef struct {
    const uint32_t *offsets;
    const int32_t *rows;
    const void *lengths;
} fa_cell_arcs;

typedef struct {
    const fa_cell *cells; /* each before its children */
    int32_t n, count;
    int32_t tallest, widest; /* the most rows down a branch, and the longest padded list of rows */
    const int32_t *target_row, *target_node; /* by place */
    int ways;                                /* 1 if undirected, or 2 */
    fa_cell_arcs arcs[2];                    /* out, and in at `ways` - 1 */
    bool is_short;  /* whether distances are hops that fit 16 bits, and not doubles */
    double unit;    /* a power of two: what a length of 1 stands for */
    double longest; /* no distance is greater */
    double work_ns; /* that of its order */
} fa_cells;

/* The graph's cells, which it keeps if it can. NULL if the run has stopped, if their order passes
 * `budget_ns`, or if the lengths differ by too many orders of magnitude. They are the same on every
 * machine. */
const fa_cells *fa_cells_of(fa_pool *pool, const fa_graph *graph, double budget_ns,
                            fa_trace *trace);

/* line.c: the place of each rank in the line. */
int32_t *fa_line_up(fa_pool *pool, const fa_graph *graph, fa_elimination_order order);

#endif
