/* The loops of every feature, as compiled for one tier and one width of bitset.
 *
 * Each other file here names a tier, and includes one of the compile headers. So the features know
 * nothing of the tiers but the functions in dispatch.c, and simd/ knows nothing of the features.
 */
#ifndef FA_TIERS_H
#define FA_TIERS_H

#include "betweenness/path_lanes.h"
#include "betweenness/tight_lanes.h"
#include "critical/doubles.h"
#include "critical/worth.h"
#include "hierarchy/walk.h"
#include "knockout/repair.h"
#include "knockout/set_lanes.h"
#include "knockout/singles.h"
#include "measures/length_measures.h"
#include "measures/measures.h"
#include "simd/simd.h"
#include "smallworld/triangles.h"

typedef struct {
    const fa_sweep_loops *sweep;
    const fa_measure_loops *measure;
    fa_triangle_loop *triangles;
    /* Each of these is NULL but at its own width. */
    const fa_single_loops *singles;
    fa_worth_loop *worth;
    fa_doubling_loop *doubling;
    const fa_repair_loops *repair;
    const fa_set_loops *sets;
} fa_loops;

/* Those on lanes of doubles, which have one width. Their files include compile_doubles.h. */
typedef struct {
    const fa_lane_loops *lanes;
    fa_tally_loop *tally;
    const fa_path_loops *paths;
    const fa_step_loops *steps;
    const fa_tight_loops *tight;
} fa_double_loops;

#endif
