/* Compiles the features' loops into a table named LOOPS, for LANES lanes of the tier included. */
#include "simd/bitset.h"

#include "engine/sweep_loops.h"
#include "measures/loops.h"

#if LANES == FA_REPAIR_LANES
#include "knockout/repair_loops.h"
const fa_loops LOOPS = {&sweep_loops, &measure_loops, &repair_loops};
#else
const fa_loops LOOPS = {&sweep_loops, &measure_loops, NULL};
#endif
