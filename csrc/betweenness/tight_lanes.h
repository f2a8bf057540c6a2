/* Betweenness by lengths from a block of sources, with a lane for each.
 *
 * The distance lanes come first. They tell in which lanes each arc is *tight*, or on a shortest
 * path. Each lane needs its tight arcs in an order of its own, so they are scheduled as steps, on
 * bit masks alone: the tails are taken from far to near, by their mean distance, and an arc goes in
 * those lanes in which its head is finished. The rest waits for a later try. If too much waits, as
 * along a chain, it is scheduled depth first.
 *
 * Beyond a very long arc, rounding blurs the distances. That does no harm to a node with one tight
 * in-arc. A lane in which a blurred node has several is left to tight_arcs.h.
 */
#ifndef FA_TIGHT_LANES_H
#define FA_TIGHT_LANES_H

#include "betweenness/fewest_zeros.h"
#include "search/distances.h"

/* A tail whose arcs are being scheduled in some lanes, and the place of the next in `waiting`. */
typedef struct {
    uint32_t place, lanes;
} fa_scheduling;

/* An arc that may be tight, and the row of its head. */
typedef struct {
    uint32_t arc;
    int32_t head;
} fa_candidate;

typedef struct {
    fa_distance_lanes distances; /* its rows hold the dependencies, once the steps are known */
    fa_stepper stepper;
    const struct fa_tight_loops *loops;
    fa_zero_search zeros;
    bool caps_ties; /* whether FA_TIE of some distance in this block passes the widest tie */
    fa_candidate *candidates; /* those of each node lie together */
    uint32_t *first_candidate;
    /* These are per row. */
    double *remoteness; /* the mean of its lanes' distances */
    uint32_t *within;   /* the lanes that reach it within the cutoff */
    uint32_t *entered;  /* the lanes of its tight in-arcs */
    uint32_t *finished; /* the lanes in which all its tight out-arcs are scheduled */
    int32_t *order, *keys;
    uint32_t *first_waiting; /* the place of its first arc in `waiting` */
    fa_scheduling *stack;
    fa_step *waiting; /* the tight arcs that are not yet scheduled in all their lanes */
} fa_tight_lanes;

typedef struct fa_tight_loops {
    /* Fills in `within` and `remoteness`, and gives the greatest distance within the cutoff. */
    double (*survey)(fa_tight_lanes *lanes, fa_range rows);
    /* Lists the tight arcs of some rows in `order`, from `end` on, and gives their end. */
    fa_step *(*find_tight)(fa_tight_lanes *lanes, fa_range places, fa_step *end);
} fa_tight_loops;

/* Defined in tiers/. */
const fa_tight_loops *fa_tight_loops_for(fa_tier tier);

void fa_tight_lanes_init(fa_tight_lanes *lanes, fa_pool *pool, const fa_counting *counting,
                         const fa_length_search *search);

/* Adds to `credit` the betweenness from up to FA_DOUBLE_LANES distinct sources. Gives the lanes
 * that it left out: the blurred ones, or all if there are too many paths or steps. */
uint32_t fa_tight_lanes_from(fa_tight_lanes *lanes, fa_nodes sources, fa_credit *credit);

#endif
