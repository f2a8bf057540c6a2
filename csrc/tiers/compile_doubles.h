/* Compiles the loops on lanes of doubles into a table named LOOPS, for the tier included. */
#include "simd/doubles.h"

#include "engine/lane_loops.h"
#include "measures/length_loops.h"

const fa_double_loops LOOPS = {&lane_loops, tally};
