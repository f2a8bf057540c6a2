/* Compiles the walk over cells into a table named LOOPS, for the tier included. */
#include "simd/distances.h"

#include "hierarchy/walk_loops.h"
