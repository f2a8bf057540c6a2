/* Compiles the loops on lanes of doubles into a table named LOOPS, for the tier included. */
#include "simd/doubles.h"

#include "betweenness/path_loops.h"
#include "betweenness/step_loops.h"
#include "betweenness/tight_loops.h"
#include "hierarchy/lane_loops.h"
#include "measures/length_loops.h"

const fa_double_loops LOOPS = {&lane_loops, tally, &path_loops, &step_loops, &tight_loops};
