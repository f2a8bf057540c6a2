/* Compiles the features' loops into a table named LOOPS, for LANES lanes of the tier included. */
#include "simd/bitset.h"

#include "sweep/sweep_loops.h"
#include "measures/loops.h"
#include "smallworld/triangle_loops.h"

/* Each method of knockouts has one width. */
#if LANES == FA_BALL_LANES
_Static_assert(LANES == FA_WORTH_LANES && LANES == FA_DOUBLED_LANES, "these share a width");
#include "critical/double_loops.h"
#include "critical/worth_loops.h"
#include "knockout/single_loops.h"
const fa_loops LOOPS = {&sweep_loops,        &measure_loops,
                        triangle_loop,       .singles = &single_loops,
                        .worth = worth_loop, .doubling = doubling_loop};
#elif LANES == FA_REPAIR_LANES
#include "knockout/repair_loops.h"
const fa_loops LOOPS = {&sweep_loops, &measure_loops, triangle_loop, .repair = &repair_loops};
#elif LANES == FA_SET_LANES
#include "knockout/set_loops.h"
const fa_loops LOOPS = {&sweep_loops, &measure_loops, triangle_loop, .sets = &set_loops};
#endif
