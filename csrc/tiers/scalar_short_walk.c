#include "tiers/tiers.h"

#define SHORT_DISTANCES
#define LOOPS fa_scalar_short_walk
#include "simd/scalar.h"
#include "tiers/compile_walk.h"
